#' Project the stock under catch scenarios
#'
#' @inheritParams hybrid_fit
#' @inheritParams hybrid_compare
#' @inheritParams hybrid_sample
#' @param scenarios A scenario file, as a list or a path. By default the usual
#'   set of scenarios is run.
#' @param years The number of years to project. The default is the scenario
#'   file's, or 3.
#' @param replicates The number of replicates. The default is the scenario
#'   file's, or 2000.
#' @param long_term Whether to add reference points from a long-term simulation,
#'   such as Fp05 and Flim.
#' @param sample Whether to take uncertainty from posterior draws by MCMC, in
#'   place of the normal approximation.
#' @return A [hybrid_result] with the tables `advice`, `catch_options`, `risks`,
#'   `assumptions`, `reference_points` and `status`.
#' @examples
#' \donttest{
#' options <- list(scenarios = list("F 0.2" = list(fbar = 0.2), closed = "no-fishing"))
#' plot(hybrid_project(hybrid_example("base.json"), options, years = 5))
#' }
#' @export
hybrid_project <- function(spec, scenarios = NULL, years = NULL, replicates = NULL,
                           long_term = FALSE, weights = NULL, threshold = NULL, keep_catch = FALSE,
                           unknown_covariates = FALSE, sample = FALSE, chains = NULL, draws = NULL,
                           warmup = NULL, acceptance = NULL, data = NULL, out = NULL, seed = NULL,
                           threads = NULL, plugins = NULL, quiet = FALSE, verbose = FALSE) {
  run_command("project", own_arguments())
}

#' Give reference points, and the stock's status against them
#'
#' @inheritParams hybrid_project
#' @param peels The peels behind the status that is adjusted for Mohn's rho, or
#'   0 for none. The default is 7.
#' @return A [hybrid_result] with the tables `reference_points`, `status` and
#'   `per_recruit`.
#' @examples
#' \donttest{
#' hybrid_reference_points(hybrid_example("base.json"), peels = 0)$status
#' }
#' @export
hybrid_reference_points <- function(spec, scenarios = NULL, years = NULL, replicates = NULL,
                                    peels = NULL, long_term = FALSE, sample = FALSE, chains = NULL,
                                    draws = NULL, warmup = NULL, acceptance = NULL, data = NULL,
                                    out = NULL, seed = NULL, threads = NULL, plugins = NULL,
                                    quiet = FALSE, verbose = FALSE) {
  run_command("reference-points", own_arguments())
}
