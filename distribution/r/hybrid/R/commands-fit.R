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
#' @return A [hybrid_result].
#' @seealso [hybrid_conditions] for errors and warnings.
#' @examples
#' fit <- hybrid_fit(hybrid_example("pibkc.json"))
#' fit
#' @export
hybrid_fit <- function(spec, data = NULL, out = NULL, seed = NULL, threads = NULL,
                       plugins = NULL, quiet = FALSE) {
  run_command("fit", own_arguments())
}
