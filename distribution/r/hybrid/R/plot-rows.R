# Each function turns a result's tables into the rows of one type of plot.

plot_rows <- function(panel, line, x, y, lower = NA_real_, upper = NA_real_) {
  rows <- data.frame(panel = panel, line = line, x = x, y = y, lower = lower, upper = upper)
  rows[!is.na(rows$y), ]
}

series_rows <- function(table, line, band = TRUE) {
  shown <- ifelse(band, 1, NA)
  plot_rows(
    table$quantity, line, table$year, table$estimate, table$lower * shown, table$upper * shown
  )
}

estimate_rows <- function(x, ...) {
  table <- needed_table(x, "estimates", "hybrid_fit()")
  if (is.null(x$variants)) {
    return(series_rows(table, "estimate"))
  }
  failed <- table$variant %in% names(Filter(has_failed, x$variants))
  series_rows(table, paste0(table$variant, ifelse(failed, " (not converged)", "")))
}

retro_rows <- function(x, ...) {
  table <- needed_table(x, "retro", "hybrid_retro()")
  table <- table[order(table$peel), ]
  full <- table$peel == 0
  series_rows(table, ifelse(full, "all years", paste("peel", table$peel)), band = full)
}

leave_out_rows <- function(x, ...) {
  table <- needed_table(x, "leave_out", "hybrid_leave_out()")
  refits <- series_rows(table, paste("without", table$without), band = FALSE)
  rbind(series_rows(x$estimates, "all surveys"), refits)
}

posterior_rows <- function(x, ...) {
  table <- needed_table(x, "posterior", "hybrid_sample()")
  table <- table[!is.na(table$year), ]
  rbind(
    plot_rows(table$name, "fit", table$year, table$laplace, table$laplaceLower, table$laplaceUpper),
    plot_rows(table$name, "posterior", table$year, table$median, table$lower, table$upper)
  )
}

status_rows <- function(x, ...) {
  points <- needed_table(x, "reference_points", "hybrid_reference_points()")
  points <- points[!is.na(points$estimate) & points$quantity %in% x$estimates$quantity, ]
  series <- x$estimates[x$estimates$quantity %in% points$quantity, ]
  rbind(
    series_rows(series, "estimate"),
    level_rows(points$quantity, points$name, points$estimate, series$year)
  )
}

level_rows <- function(panel, line, level, years) {
  ends <- lapply(range(years), function(year) plot_rows(panel, line, year, level))
  do.call(rbind, ends)
}

projection_rows <- function(x, ...) {
  table <- needed_table(x, "catch_options", "hybrid_project()")
  future <- lapply(c("ssb", "biomass", "fbar", "recruitment", "catch"), function(quantity) {
    limits <- table[paste0(quantity, c("Lower", "Upper"))]
    plot_rows(quantity, table$scenario, table$year, table[[quantity]], limits[[1]], limits[[2]])
  })
  past <- x$estimates[x$estimates$year >= min(table$year) - 10, ]
  do.call(rbind, c(list(series_rows(past, "estimate")), future))
}

loop_rows <- function(x, operating_model) {
  table <- needed_table(x, "trajectories", "hybrid_mse()")
  models <- unique(table$operatingModel)
  if (is.null(operating_model)) {
    operating_model <- c(intersect("weighted", models), models)[1]
  }
  if (!is_text(operating_model) || !operating_model %in% models) {
    fail("`operating_model` must be one of ", toString(dQuote(models, FALSE)), ".")
  }
  table <- table[table$operatingModel == operating_model, ]
  truths <- x$operating_models
  truths <- truths[operating_model == "weighted" | truths$operatingModel == operating_model, ]
  limit <- unique(truths[c("stock", "limit")])
  rows <- rbind(
    plot_rows(table$quantity, table$procedure, table$year, table$median, table$p05, table$p95),
    if (nrow(limit) == 1) level_rows(limit$stock, "limit", limit$limit, table$year)
  )
  under <- if (operating_model == "weighted") "all operating models" else operating_model
  structure(rows, caption = paste("Medians and 90% of the replicates, under", under))
}

study_rows <- function(x, ...) {
  table <- needed_table(x, "metrics", "hybrid_study()")
  table <- table[!grepl("decile", table$metric, fixed = TRUE), ]
  error <- 2 * table$se
  plot_rows(
    table$metric, table$estimator, table$scenario, table$value,
    table$value - error, table$value + error
  )
}

profile_rows <- function(x, ...) {
  table <- needed_table(x, "profile", "hybrid_profile()")
  table <- table[order(table$component != "total"), ]
  plot_rows(table$parameter, table$component, table$value, table$difference)
}

fit_rows <- function(x, ...) {
  table <- needed_table(x, "predictions", "hybrid_fit() on a model with a likelihood")
  plot_rows(source_labels(table), "observed", table$predicted, table$observed)
}

hindcast_rows <- function(x, ...) {
  table <- needed_table(x, "hindcast", "hybrid_hindcast()")
  table <- table[table$horizon == min(table$horizon), ]
  plot_rows(table$source, "observed", table$predicted, table$observed)
}

residual_rows <- function(x, ...) {
  table <- needed_table(x, "residuals", "hybrid_residuals()")
  table <- table[!is.na(table$osa), ]
  cbind(plot_rows(source_labels(table), "residual", table$year, table$osa), age = table$age)
}

# A source with several kinds of observation, or with strata, gets a panel for each.
source_labels <- function(table) {
  kinds <- stats::ave(table$kind, table$source, FUN = function(kind) length(unique(kind)))
  label <- ifelse(kinds == "1", table$source, paste(table$source, table$kind))
  ifelse(is.na(table$stratum), label, paste(label, table$stratum))
}
