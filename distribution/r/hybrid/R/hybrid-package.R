#' Fish stock assessment with HYBRID
#'
#' Start with [hybrid_init()], which makes a spec for your data. Edit it as a
#' list (see [hybrid_spec()]), fit it with [hybrid_fit()], and set alternatives
#' beside it with [hybrid_compare()]. [hybrid_assess()] adds the diagnostics and
#' the advice. Each returns a [hybrid_result].
#'
#' The package needs Java 17 or newer; see [hybrid_home()].
#'
#' @keywords internal
"_PACKAGE"
