# The parameters that SAM's `map` holds or ties.

# SAM holds these itself. They serve its forecasts and spline recruitment, or
# follow from an entry of the configuration, which the translator checks.
sam_internal <- c(
  "logFScaleMSY", "implicitFunctionDelta", "splinePenalty",
  "logFecundityScaling"
)
sam_states <- c(
  "logN", "logF", "missing", "logP", "logSW", "logCW", "logitMO", "logNM",
  "logitFseason"
)

# A list with a vector for each parameter that is held or tied somewhere: NA
# where it is held, and equal numbers where it is tied. NULL if it is unknown.
sam_map <- function(fit) {
  map <- sam_entry(fit, "obj", "env", "map")
  if (is.null(map)) {
    map <- sam_implied_map(fit)
  }
  if (is.null(map)) {
    return(NULL)
  }
  map <- lapply(map[!names(map) %in% sam_internal], as.integer)
  Filter(function(level) anyNA(level) || anyDuplicated(level) > 0, map)
}

# `pl` has every value and `opt$par` only the estimated ones, each once.
sam_implied_map <- function(fit) {
  values <- fit[["pl"]]
  estimates <- sam_entry(fit, "opt", "par")
  if (!is.list(values) || is.null(names(estimates))) {
    return(if (is.environment(sam_entry(fit, "obj", "env"))) list())
  }
  map <- list()
  for (name in setdiff(names(values), sam_states)) {
    own <- estimates[names(estimates) == name]
    if (length(own) < length(values[[name]])) {
      map[[name]] <- match(values[[name]], own)
      if (!all(seq_along(own) %in% map[[name]])) {
        return(NULL)
      }
    }
  }
  map
}

# A parameter's values, held ones included. NULL if the object lacks them.
sam_values <- function(fit, name, count) {
  start <- attr(sam_entry(fit, "obj", "env", "parameters", name), "shape")
  Find(function(x) length(x) == count, list(sam_entry(fit, "pl", name), start))
}

sam_fixed_lines <- function(fit, map) {
  # Early versions had a vector for each parameter of the recruitment curve.
  old_keys <- c(rec_loga = 0, rec_logb = 1)
  lines <- character()
  for (name in setdiff(names(map), sam_states)) {
    level <- map[[name]]
    key <- seq_along(level) - 1
    first <- match(level, level) - 1
    values <- sam_values(fit, name, length(level))
    held <- is.na(level) & !is.null(values)
    tied <- !is.na(level) & first != key
    if (name %in% names(old_keys)) {
      key <- key + old_keys[[name]]
      name <- "rec_pars"
    }
    name <- make.names(name)
    lines <- c(
      lines,
      sprintf("%s,%d,%s,", name, key[held], sam_numbers(values[held])),
      sprintf("%s,%d,,%d", name, key[tied], first[tied])
    )
  }
  if (length(lines) > 0) c("name,key,value,sameAs", lines)
}
