#' Fit a model
#'
#' @param spec A spec or a comparison, as a list (see [hybrid_spec()]) or as the
#'   path of a JSON file. It can also be several specs, as a vector of paths or
#'   a list of specs, whose names then label the variants.
#' @param data Other data, in place of those that the spec names: a path, or
#'   tables as [hybrid_data()] takes them.
#' @param out The folder for the results. By default it is a temporary one,
#'   which R deletes when it ends.
#' @param seed The seed of all random numbers. The default is 1. R's own seed
#'   has no effect.
#' @param threads The number of threads. The default is all cores, and results
#'   do not depend on it.
#' @param plugins Folders of more plugin jars.
#' @param quiet Whether to hide progress and notes. Warnings still show.
#' @param verbose Whether to show the routine notes too, one by one.
#' @return A [hybrid_result].
#' @seealso [hybrid_conditions] for errors and warnings.
#' @examples
#' fit <- hybrid_fit(hybrid_example("pibkc.json"))
#' fit
#' @export
hybrid_fit <- function(spec, data = NULL, out = NULL, seed = NULL, threads = NULL, plugins = NULL,
                       quiet = FALSE, verbose = FALSE) {
  run_command("fit", own_arguments())
}

#' Fit variants, rank them and make their ensemble
#'
#' @inheritParams hybrid_fit
#' @inheritParams hybrid_retro
#' @inheritParams hybrid_hindcast
#' @param retro,hindcast,residuals Whether to add Mohn's rho, hindcast skill or
#'   residual tests for every variant.
#' @param weights The ensemble's weights: `"equal"` (the default), `"aic"`,
#'   `"hindcast"`, `"stacking"`, `"screened"`, or your own as numbers that are
#'   named after the variants.
#' @param threshold Limits of the scorecard, as in `c(rhoUpper = 0.3)`. They are
#'   `residualP` (0.01), `rhoLower` (-0.15), `rhoUpper` (0.2), `mase` (1) and
#'   `deltaAic` (10).
#' @return A [hybrid_result] with the tables `comparison`, `scorecard` and
#'   `ensemble`, and those of all variants stacked.
#' @examples
#' smoothers <- hybrid_compare(list(
#'   base = hybrid_example("pibkc.json"),
#'   variants = list(
#'     "known error" = list(),
#'     "extra error" = list(surveys = list(trawl = list(sd = "cv-plus-extra")))
#'   )
#' ))
#' smoothers
#' plot(smoothers, log = TRUE)
#' @export
hybrid_compare <- function(spec, retro = FALSE, hindcast = FALSE, residuals = FALSE, peels = NULL,
                           bootstrap = NULL, keep_catch = FALSE, unknown_covariates = FALSE,
                           weights = NULL, threshold = NULL, shard = NULL, merge = NULL,
                           data = NULL, out = NULL, seed = NULL, threads = NULL, plugins = NULL,
                           quiet = FALSE, verbose = FALSE) {
  run_command("compare", own_arguments())
}

#' Fit, diagnose and give advice in one go
#'
#' Runs the retrospective, residuals, hindcast, leave-outs, reference points
#' and projections, and says on a scorecard whether each model passes.
#'
#' @inheritParams hybrid_fit
#' @inheritParams hybrid_compare
#' @inheritParams hybrid_project
#' @param jitter The number of scattered starts to add.
#' @param self_test The number of self-test replicates to add.
#' @param profile The names of parameters whose profiles to add.
#' @return A [hybrid_result] with the tables of all those analyses.
#' @examples
#' \donttest{
#' hybrid_assess(hybrid_example("base.json"), peels = 3, quiet = TRUE)
#' }
#' @export
hybrid_assess <- function(spec, scenarios = NULL, years = NULL, replicates = NULL, peels = NULL,
                          bootstrap = NULL, jitter = NULL, self_test = NULL, profile = NULL,
                          keep_catch = FALSE, unknown_covariates = FALSE, long_term = FALSE,
                          weights = NULL, threshold = NULL, sample = FALSE, chains = NULL,
                          draws = NULL, warmup = NULL, acceptance = NULL, shard = NULL,
                          merge = NULL, data = NULL, out = NULL, seed = NULL, threads = NULL,
                          plugins = NULL, quiet = FALSE, verbose = FALSE) {
  run_command("assess", own_arguments())
}

#' Draw from the posterior by MCMC
#'
#' @inheritParams hybrid_fit
#' @param chains The number of MCMC chains. The default is 4.
#' @param draws The draws that each chain keeps. The default is 1000, and up to
#'   4000 if the checks need them.
#' @param warmup The transitions that tune each chain first. The default is 200.
#' @param acceptance The rate of acceptance to tune for. The default is 0.8.
#' @param states Whether to put the states in the table `draws` too.
#' @return A [hybrid_result] with the tables `posterior` and `draws`. The
#'   package posterior reads the latter with `as_draws_df()`.
#' @examples
#' \donttest{
#' plot(hybrid_sample(hybrid_example("pibkc.json")), log = TRUE)
#' }
#' @export
hybrid_sample <- function(spec, chains = NULL, draws = NULL, warmup = NULL, acceptance = NULL,
                          states = FALSE, data = NULL, out = NULL, seed = NULL, threads = NULL,
                          plugins = NULL, quiet = FALSE, verbose = FALSE) {
  run_command("sample", own_arguments())
}

#' Merge stored runs without refitting
#'
#' Joins analyses of the same fit, compares different fits, and builds their
#' dashboard.
#'
#' @param runs A result, the folder of an earlier run, or several of these in a
#'   list or vector.
#' @inheritParams hybrid_fit
#' @inheritParams hybrid_compare
#' @return A [hybrid_result].
#' @examples
#' \donttest{
#' spec <- hybrid_example("pibkc.json")
#' hybrid_report(list(hybrid_retro(spec), hybrid_residuals(spec)))
#' }
#' @export
hybrid_report <- function(runs, weights = NULL, threshold = NULL, out = NULL, threads = NULL,
                          plugins = NULL, quiet = FALSE, verbose = FALSE) {
  each <- if (inherits(runs, "hybrid_result")) list(runs) else runs
  run_command("report", own_arguments(), vapply(each, result_folder, ""))
}
