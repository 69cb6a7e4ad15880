#' Results and their methods
#'
#' A result is a list with a data frame for each CSV file of the run, named
#' with underscores: `estimates`, `parameters`, `at_age`, `catch_options` and so
#' on. `names()` lists them. Columns keep the names that the manual gives, and
#' intervals are 95%. In a comparison, each table holds all variants, and has a
#' column `variant`.
#'
#' | Element | Holds |
#' |---|---|
#' | `warnings`, `notes` | What the run said, as text. |
#' | `info` | The JSON files, as in `info$fit$converged` or `info$fit$spec`. |
#' | `variants` | In a comparison, the result of each variant, by name. |
#' | `folder` | Where the files are. |
#'
#' AIC can rank only fits to the same observations on the same scale, with the
#' same diffuse states, and `AIC()` warns where these differ.
#' [hybrid_compare()] sorts the variants into groups that it can rank.
#'
#' @param x,object A result.
#' @param digits The number of significant digits to print.
#' @param k The penalty for each parameter.
#' @param ... For `AIC()`, more results. Otherwise it is not used.
#' @return `coef()` gives the fixed effects on the natural scale, and for a
#'   comparison a matrix with a row for each variant. `logLik()` gives the log
#'   marginal likelihood of one fit. `summary()` gives the main tables as a list,
#'   and `as.data.frame()` gives `estimates`. `fitted()` and `residuals()` give
#'   the tables `predictions` and `residuals`.
#' @seealso [plot.hybrid_result()], [hybrid_dashboard()]
#' @name hybrid_result
#' @examples
#' fit <- hybrid_fit(hybrid_example("pibkc.json"))
#' tail(fit$estimates)
#' summary(fit)
#' coef(fit)
#' AIC(fit)
NULL

# A name must match whole, or x$ensemble could be another table where there is no ensemble.
#' @export
`$.hybrid_result` <- function(x, name) .subset2(x, name)

#' @rdname hybrid_result
#' @importFrom stats coef
#' @export
coef.hybrid_result <- function(object, ...) {
  table <- needed_table(object, "parameters", "hybrid_fit() on a model with a likelihood")
  warn_unless_converged(object)
  if (is.null(object$variants)) {
    return(stats::setNames(table$estimate, table$parameter))
  }
  tapply(table$estimate, lapply(table[c("variant", "parameter")], in_order), identity)
}

#' @rdname hybrid_result
#' @importFrom stats logLik
#' @export
logLik.hybrid_result <- function(object, ...) {
  if (!is.null(object$variants)) {
    fail("This is a comparison. See its table `comparison`, or take one fit from its `variants`.")
  }
  fit <- object$info[["fit"]]
  if (is.null(fit[["nll"]])) {
    fail("This result has no likelihood.")
  }
  warn_unless_converged(object)
  structure(-fit$nll, df = fit$fixedEffects, nobs = fit$observations, class = "logLik")
}

#' @rdname hybrid_result
#' @importFrom stats AIC
#' @export
AIC.hybrid_result <- function(object, ..., k = 2) {
  basis <- lapply(list(object, ...), function(x) {
    fit <- x$info[["fit"]]
    list(sort(vapply(fit[["fitted"]], to_json, ""), method = "radix"), fit[["diffuseStates"]])
  })
  if (length(unique(basis)) > 1) {
    caution(
      "These fits differ in their observations, their scale or their diffuse states, so these ",
      "AICs cannot rank them. Use hybrid_compare()."
    )
  }
  NextMethod()
}

#' @rdname hybrid_result
#' @importFrom stats nobs
#' @export
nobs.hybrid_result <- function(object, ...) attr(logLik(object), "nobs")

#' @rdname hybrid_result
#' @importFrom stats fitted
#' @export
fitted.hybrid_result <- function(object, ...) {
  needed_table(object, "predictions", "hybrid_fit() on a model with a likelihood")
}

#' @rdname hybrid_result
#' @importFrom stats residuals
#' @export
residuals.hybrid_result <- function(object, ...) {
  needed_table(object, "residuals", "hybrid_residuals()")
}

#' @export
as.data.frame.hybrid_result <- function(x, ...) needed_table(x, "estimates", "hybrid_fit()")

in_order <- function(x) factor(x, unique(x))

needed_table <- function(x, name, maker) {
  if (NROW(x[[name]]) == 0) {
    fail("This result has no table `", name, "`. It comes from ", maker, ".")
  }
  x[[name]]
}

has_failed <- function(x) {
  !is.null(x$info[["fit"]]) && !converged(x)
}

warn_unless_converged <- function(x) {
  failed <- names(Filter(has_failed, x$variants))
  if (has_failed(x) || length(failed) > 0) {
    caution(
      "The fit", if (length(failed) > 0) paste0(" of ", toString(dQuote(failed, FALSE))),
      " did not converge, so its numbers are not estimates.",
      class = "hybrid_convergence_warning"
    )
  }
}
