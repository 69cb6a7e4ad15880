#' Plot a result
#'
#' Draws a panel for each quantity, with base graphics. Bands and bars are 95%
#' intervals, except in a closed loop, where they hold 90% of the replicates.
#' [hybrid_dashboard()] has many more views.
#'
#' | `type` | Shows |
#' |---|---|
#' | `"estimates"` | The stock over the years, for every variant. |
#' | `"fits"` | Observed against predicted values, on log scales. |
#' | `"retro"`, `"leave-out"` | The refits over the full fit and its interval. |
#' | `"residuals"` | One-step-ahead residuals. By age, blue is positive and red negative. |
#' | `"hindcast"` | Observed values against their predictions one year ahead. |
#' | `"profile"` | The rise in the negative log likelihood, part by part. |
#' | `"posterior"` | The posterior's intervals beside those of the fit. |
#' | `"status"` | The stock and F against their reference points. |
#' | `"projection"` | Each catch scenario. |
#' | `"closed-loop"` | Each procedure under one operating model. |
#' | `"study"` | Each estimator's scores, with two Monte Carlo errors. |
#'
#' A comparison shows its estimates. For another type, plot one of its
#' `variants`.
#'
#' @param x A [hybrid_result].
#' @param type What to draw. By default it follows the command that was run.
#' @param which The panels to draw, such as `"ssb"`. They are quantities,
#'   sources, parameters or metrics, as suits the type.
#' @param log Whether series over the years have a log scale.
#' @param operating_model The operating model of a closed loop. By default all
#'   are shown together by their weights.
#' @param ... Not used.
#' @return The rows that were drawn, invisibly.
#' @examples
#' plot(hybrid_fit(hybrid_example("pibkc.json")), log = TRUE)
#' @export
plot.hybrid_result <- function(x, type = NULL, which = NULL, log = FALSE, operating_model = NULL,
                               ...) {
  type <- if (is.null(type)) default_plot(x) else type
  if (!is_text(type) || !type %in% names(plot_types())) {
    fail("`type` must be one of ", toString(dQuote(names(plot_types()), FALSE)), ".")
  }
  if (!is.null(x$variants) && type != "estimates") {
    fail("This plot shows one fit. Choose it, as in plot(x$variants[[1]], \"", type, "\").")
  }
  warn_unless_converged(x)
  kind <- plot_types()[[type]]
  all <- kind$rows(x, operating_model)
  rows <- chosen_panels(all, which, kind$series)
  draw_panels(rows, kind$panel, log, plot_fault(x, type), attr(all, "caption"))
  invisible(rows)
}

plot_fault <- function(x, type) {
  if (has_failed(x)) {
    return("The fit did not converge")
  }
  drawn <- type %in% c("posterior", "projection")
  if (drawn && isFALSE(x$info[["sampling"]][["passed"]])) "The chains failed their checks"
}

default_plot <- function(x) {
  if (!is.null(x$trajectories) && !is.null(x$procedures)) {
    return("closed-loop")
  }
  if (!is.null(x$metrics)) {
    return("study")
  }
  if (is.null(x$variants)) analysis_plot(x) else "estimates"
}

analysis_plot <- function(x) {
  if (!is.null(x$reference_points) && is.null(x$catch_options)) {
    return("status")
  }
  own <- c(
    retro = "retro", "leave-out" = "leave_out", residuals = "residuals", hindcast = "hindcast",
    profile = "profile", posterior = "posterior", projection = "catch_options"
  )
  found <- names(own)[vapply(own, function(name) NROW(x[[name]]) > 0, NA)]
  if (length(found) == 1) found else "estimates"
}

chosen_panels <- function(rows, which, series) {
  panels <- unique(rows$panel)
  if (is.null(which)) {
    which <- intersect(c("ssb", "fbar", "recruitment", "catch"), panels)
    which <- if (series && "ssb" %in% which) which else panels
  }
  if (!all(which %in% panels)) {
    fail("`which` must be among ", toString(dQuote(panels, FALSE)), ".")
  }
  rows <- rows[rows$panel %in% which, ]
  rows[order(match(rows$panel, which)), ]
}

plot_types <- function() {
  kind <- function(rows, panel) {
    list(rows = rows, panel = panel, series = identical(panel, series_panel))
  }
  list(
    estimates = kind(estimate_rows, series_panel),
    fits = kind(fit_rows, agreement_panel),
    retro = kind(retro_rows, series_panel),
    "leave-out" = kind(leave_out_rows, series_panel),
    residuals = kind(residual_rows, residual_panel),
    hindcast = kind(hindcast_rows, agreement_panel),
    profile = kind(profile_rows, profile_panel),
    posterior = kind(posterior_rows, series_panel),
    status = kind(status_rows, series_panel),
    projection = kind(projection_rows, series_panel),
    "closed-loop" = kind(loop_rows, series_panel),
    study = kind(study_rows, score_panel)
  )
}
