#' @rdname hybrid_result
#' @export
print.hybrid_result <- function(x, digits = 4, ...) {
  brief <- summary(x)
  own <- own_tables[[c(x$command, "report")[1]]]
  first <- intersect(c("comparison", "estimates", "procedures", "metrics"), names(brief))[1]
  brief[setdiff(names(brief), c(first, own))] <- NULL
  print(brief, digits = digits)
  say("It holds ", length(table_names(x)), " tables. See names(), summary() and plot().")
  invisible(x)
}

#' @rdname hybrid_result
#' @export
summary.hybrid_result <- function(object, ...) {
  names <- names(table_titles)[vapply(names(table_titles), function(n) NROW(object[[n]]) > 0, NA)]
  structure(
    sapply(names, main_rows, result = object, simplify = FALSE),
    heading = heading(object), warnings = object$warnings, class = "summary.hybrid_result"
  )
}

#' @export
print.summary.hybrid_result <- function(x, digits = 4, ...) {
  lapply(attr(x, "heading"), say)
  for (name in names(x)) {
    cat("\n", table_titles[[name]], "\n", sep = "")
    print(readable(utils::head(x[[name]], most_rows), digits), row.names = FALSE)
    if (nrow(x[[name]]) > most_rows) {
      say("The table `", name, "` has the other ", nrow(x[[name]]) - most_rows, " rows.")
    }
  }
  cat("\n")
  lapply(attr(x, "warnings"), function(warning) say("Warning: ", warning))
  invisible(x)
}

most_rows <- 40

table_titles <- c(
  comparison = "Variants. AIC ranks only within a group.",
  estimates = "Last estimates, with 95% intervals",
  parameters = "Parameters",
  posterior = "Posterior of the parameters",
  mohn = "Mohn's rho",
  residual_tests = "Residual tests",
  hindcast_skill = "Hindcast skill. A MASE under 1 beats the naive prediction.",
  leave_out_summary = "Last estimates without each survey",
  jitter = "Scattered starts",
  profile_intervals = "Profile intervals",
  self_test = "Self-test",
  reference_points = "Reference points",
  status = "Status",
  advice = "Catch options",
  ensemble_advice = "Catch options of the ensemble",
  procedures = "Management procedures",
  metrics = "Scores, with their Monte Carlo errors"
)

# What print() shows of each command, beyond the estimates.
own_tables <- list(
  retro = "mohn", residuals = "residual_tests", hindcast = "hindcast_skill", jitter = "jitter",
  "leave-out" = "leave_out_summary", profile = "profile_intervals", "self-test" = "self_test",
  sample = "posterior", "reference-points" = c("reference_points", "status"),
  project = c("advice", "ensemble_advice"), assess = "mohn"
)

advice_columns <- c(
  "variant", "ensemble", "scenario", "year", "catch", "fbar", "stock", "ssbYear", "ssb",
  "pUnderLimit", "converged"
)

main_columns <- list(
  comparison = c(
    "variant", "converged", "group", "deltaAic", "year", "ssb", "fbar", "biomass", "rhoSsb", "mase",
    "weight"
  ),
  estimates = c("variant", "quantity", "year", "estimate", "lower", "upper", "converged"),
  posterior = c("variant", "name", "median", "lower", "upper", "laplace", "rhat", "essBulk"),
  mohn = c("variant", "quantity", "rho", "lower", "upper", "peels"),
  leave_out_summary = c("variant", "without", "converged", "quantity", "estimate", "change"),
  reference_points = c("variant", "name", "quantity", "estimate", "lower", "upper"),
  advice = advice_columns,
  ensemble_advice = advice_columns,
  procedures = c("procedure", "period", "passesAll", "worstRisk3", "risk3", "yield", "seesTruth")
)

main_rows <- function(name, result) {
  table <- result[[name]]
  if (name == "estimates") {
    series <- paste(table[["variant"]], table$quantity)
    table <- table[table$year == stats::ave(table$year, series, FUN = max), ]
  } else if (name == "posterior") {
    table <- table[table$kind == "parameter", ]
  }
  if (name %in% names(main_columns)) {
    table <- table[intersect(main_columns[[name]], names(table))]
  }
  row.names(table) <- NULL
  Filter(function(column) !all(is.na(column)), table)
}

heading <- function(result) {
  info <- result$info
  fit <- info[["fit"]]
  title <- c(unlist(lapply(info[c("comparison", "mse", "study")], `[[`, "name")), "results")[1]
  c(
    if (is.null(fit)) paste0("HYBRID: ", title) else fit_heading(fit),
    if (isFALSE(info[["sampling"]][["passed"]])) "The MCMC chains FAILED their checks.",
    info[["scorecard"]][["sentences"]]
  )
}

fit_heading <- function(fit) {
  state <- if (isTRUE(fit$converged)) "converged" else paste0("FAILED (", fit$status, ")")
  c(
    sprintf("HYBRID fit \"%s\", %s-%s: %s", fit$name, fit$firstYear, fit$lastYear, state),
    if (!is.null(fit[["nll"]])) {
      sprintf(
        "nll %.4f, AIC %.2f; parameters %d, states %d, observations %d",
        fit$nll, fit$aic, fit$fixedEffects, fit$randomEffects, fit$observations
      )
    }
  )
}

# Each number is rounded by itself, since one column holds both tonnes and rates.
readable <- function(table, digits) {
  table[] <- lapply(table, function(column) {
    text <- vapply(column, format, "", digits = digits, scientific = 3, USE.NAMES = FALSE)
    ifelse(is.na(column), "", text)
  })
  table
}

say <- function(...) writeLines(strwrap(paste0(...), getOption("width"), exdent = 2))
