#' Refit with years removed, and give Mohn's rho
#'
#' @inheritParams hybrid_fit
#' @param peels The number of years to remove in turn. The default is 7.
#' @param bootstrap The number of bootstrap replicates for the interval of
#'   Mohn's rho. By default there is no interval.
#' @param shard Text such as `"2/8"`, to run and save only that part of the
#'   variants or replicates. The function then returns only the folder.
#' @param merge The folders of saved shards, from which to finish the run.
#' @return A [hybrid_result] with the tables `mohn`, `retro` and `peels`.
#' @examples
#' plot(hybrid_retro(hybrid_example("pibkc.json"), peels = 5), log = TRUE)
#' @export
hybrid_retro <- function(spec, peels = NULL, bootstrap = NULL, shard = NULL, merge = NULL,
                         data = NULL, out = NULL, seed = NULL, threads = NULL, plugins = NULL,
                         quiet = FALSE, verbose = FALSE) {
  run_command("retro", own_arguments())
}

#' Give one-step-ahead and process residuals, and test them
#'
#' @inheritParams hybrid_fit
#' @return A [hybrid_result] with the tables `residuals`, `process_residuals`
#'   and `residual_tests`.
#' @examples
#' hybrid_residuals(hybrid_example("pibkc.json"))$residual_tests
#' @export
hybrid_residuals <- function(spec, data = NULL, out = NULL, seed = NULL, threads = NULL,
                             plugins = NULL, quiet = FALSE, verbose = FALSE) {
  run_command("residuals", own_arguments())
}

#' Refit to earlier years, and predict the surveys that came next
#'
#' @inheritParams hybrid_fit
#' @param peels The number of years from which to predict. The default is 7.
#' @param horizon The most years ahead to predict. The default is 3.
#' @param keep_catch Whether each hindcast prediction knows the catch up to its
#'   own year.
#' @param unknown_covariates Whether hindcasts forecast the later covariates,
#'   and do not read them.
#' @return A [hybrid_result] with the tables `hindcast` and `hindcast_skill`.
#' @examples
#' hybrid_hindcast(hybrid_example("pibkc.json"))$hindcast_skill
#' @export
hybrid_hindcast <- function(spec, peels = NULL, horizon = NULL, keep_catch = FALSE,
                            unknown_covariates = FALSE, data = NULL, out = NULL, seed = NULL,
                            threads = NULL, plugins = NULL, quiet = FALSE, verbose = FALSE) {
  run_command("hindcast", own_arguments())
}

#' Refit without each survey in turn
#'
#' @inheritParams hybrid_fit
#' @return A [hybrid_result] with the tables `leave_out` and `leave_out_summary`.
#' @examples
#' \donttest{
#' plot(hybrid_leave_out(hybrid_example("base.json")))
#' }
#' @export
hybrid_leave_out <- function(spec, data = NULL, out = NULL, seed = NULL, threads = NULL,
                             plugins = NULL, quiet = FALSE, verbose = FALSE) {
  run_command("leave-out", own_arguments())
}

#' Search again from scattered starts
#'
#' @inheritParams hybrid_fit
#' @param starts The number of starts. The default is 20.
#' @param sd Their scatter, on the working scale. The default is 0.75.
#' @return A [hybrid_result] with the table `jitter`.
#' @examples
#' hybrid_jitter(hybrid_example("pibkc.json"), starts = 3)$jitter
#' @export
hybrid_jitter <- function(spec, starts = NULL, sd = NULL, data = NULL, out = NULL, seed = NULL,
                          threads = NULL, plugins = NULL, quiet = FALSE, verbose = FALSE) {
  run_command("jitter", own_arguments())
}

#' Give the likelihood over a range of a parameter
#'
#' @inheritParams hybrid_fit
#' @param parameter One or more of the names that `coef()` gives.
#' @param from,to The range. By default it reaches three standard errors to
#'   each side of the estimate.
#' @param points The number of values. The default is 13.
#' @return A [hybrid_result] with the tables `profile` and `profile_intervals`.
#' @examples
#' plot(hybrid_profile(hybrid_example("pibkc.json"), "population.sd"))
#' @export
hybrid_profile <- function(spec, parameter, from = NULL, to = NULL, points = NULL, data = NULL,
                           out = NULL, seed = NULL, threads = NULL, plugins = NULL, quiet = FALSE,
                           verbose = FALSE) {
  run_command("profile", own_arguments())
}

#' Simulate from the fit and refit, for bias and coverage
#'
#' @inheritParams hybrid_fit
#' @param replicates The number of simulated data sets. The default is 50.
#' @return A [hybrid_result] with the tables `self_test` and `self_test_years`.
#' @examples
#' hybrid_self_test(hybrid_example("pibkc.json"), replicates = 10)$self_test
#' @export
hybrid_self_test <- function(spec, replicates = NULL, data = NULL, out = NULL, seed = NULL,
                             threads = NULL, plugins = NULL, quiet = FALSE, verbose = FALSE) {
  run_command("self-test", own_arguments())
}
