#' Simulate new data and their truth
#'
#' @inheritParams hybrid_fit
#' @param spec A spec, as a list or the path of a JSON file.
#' @param replicates The number of data sets.
#' @param states `"new"` (the default) draws the processes too, and `"fitted"`
#'   draws only the observations.
#' @param no_fit Whether to take the spec's fixed values and starts as the truth.
#' @return A list with an element for each data set. Each is a list of the
#'   `spec` that fits it, its tables as `data`, and the tables of its `truth`.
#' @examples
#' simulated <- hybrid_simulate(hybrid_example("pibkc.json"), seed = 7)[[1]]
#' head(simulated$data$indices)
#' coef(hybrid_fit(simulated$spec))
#' @export
hybrid_simulate <- function(spec, replicates = NULL, states = NULL, no_fit = FALSE, data = NULL,
                            out = NULL, seed = NULL, threads = NULL, plugins = NULL, quiet = FALSE,
                            verbose = FALSE) {
  run_command("simulate", own_arguments(), read = read_simulations)
}

read_simulations <- function(folder) {
  files <- result_files(folder)
  lapply(dirname(files[basename(files) == "spec.json"]), function(set) {
    truth <- if (set == ".") "truth" else file.path(set, "truth")
    list(
      spec = hybrid_spec(file.path(folder, set, "spec.json")),
      data = read_tables(folder, files[dirname(files) == set]),
      truth = read_tables(folder, files[dirname(files) == truth])
    )
  })
}

#' Run a simulation study
#'
#' Simulates stocks whose truth is known, and scores estimators on them. Each
#' replicate is saved, so a call with the same `out` resumes where it stopped.
#'
#' @inheritParams hybrid_retro
#' @param study A study, as a list or the path of a JSON file.
#' @param replicates The number of replicates of each scenario or operating
#'   model. The default is the file's.
#' @param seed The seed. The default is the file's.
#' @return A [hybrid_result] with the tables `metrics`, `failures` and `examples`.
#' @examples
#' \donttest{
#' hybrid_study(hybrid_example("studies/survey-smoothing.json"), replicates = 5)
#' }
#' @export
hybrid_study <- function(study, replicates = NULL, shard = NULL, merge = NULL, data = NULL,
                         out = NULL, seed = NULL, threads = NULL, plugins = NULL, quiet = FALSE,
                         verbose = FALSE) {
  run_command("study", own_arguments(), json_file(study, "study"))
}

#' Test management procedures in a closed loop
#'
#' Runs every procedure against every operating model. Each replicate is saved,
#' so a call with the same `out` resumes where it stopped.
#'
#' @inheritParams hybrid_study
#' @inheritParams hybrid_sample
#' @param loop The operating models and procedures, as a list or the path of a
#'   JSON file.
#' @param sample Whether each replicate starts from a posterior draw of its
#'   operating model, by MCMC.
#' @return A [hybrid_result] with the tables `procedures`, `measures` and
#'   `trajectories`.
#' @examples
#' \donttest{
#' plot(hybrid_mse(hybrid_example("mse.json"), replicates = 5))
#' }
#' @export
hybrid_mse <- function(loop, replicates = NULL, sample = FALSE, chains = NULL, draws = NULL,
                       warmup = NULL, acceptance = NULL, shard = NULL, merge = NULL, data = NULL,
                       out = NULL, seed = NULL, threads = NULL, plugins = NULL, quiet = FALSE,
                       verbose = FALSE) {
  run_command("mse", own_arguments(), json_file(loop, "loop"))
}
