# The lines of SAM's configuration file. Every entry is written, known or not,
# so that the translator can warn of those that it does not know.

sam_fleet_entries <- c(
  "keyLogFsta", "keyLogFpar", "keyQpow", "keyVarF", "keyVarObs", "keyCorObs",
  "predVarObsLink", "maxAgePlusGroup", "obsCorStruct", "keyBiomassTreat",
  "obsLikelihoodFlag", "fixVarToWeight", "fracMixObs"
)

# SAM's likelihood reads these factors by the number of the level.
sam_levels <- list(
  obsCorStruct = c("ID", "AR", "US"),
  obsLikelihoodFlag = c("LN", "ALN", "Dirichlet")
)

sam_conf_lines <- function(conf, fleets, count) {
  # These two only steer SAM's simulations and residuals.
  conf <- Filter(is.atomic, conf[!names(conf) %in% c("simFlag", "resFlag")])
  for (name in intersect(names(sam_levels), names(conf))) {
    conf[[name]] <- sam_level_words(conf[[name]], name)
  }
  for (name in intersect(sam_fleet_entries, names(conf))) {
    value <- conf[[name]]
    if (is.matrix(value) && nrow(value) == count) {
      conf[[name]] <- value[fleets$row, , drop = FALSE]
    } else if (!is.matrix(value) && length(value) == count) {
      conf[[name]] <- value[fleets$row]
    }
  }
  conf[["obsCorStruct"]] <- sam_structures(conf[["obsCorStruct"]], fleets$kind)
  if (length(conf[["keyXtraSd"]]) > 0) {
    extra <- matrix(conf[["keyXtraSd"]], ncol = 4)
    extra[, 1] <- match(extra[, 1], fleets$row)
    conf[["keyXtraSd"]] <- extra[!is.na(extra[, 1]), , drop = FALSE]
  }
  entries <- Map(
    function(name, value) c("", paste0("$", name), sam_value_lines(value)),
    make.names(names(conf)), conf
  )
  c("# The configuration of a fitted SAM model", unlist(entries, FALSE, FALSE))
}

# The first and last year, where HYBRID would not find them: it takes its years
# from the catches and surveys that are not missing.
sam_model_years <- function(data, cells, fleets) {
  years <- range(sam_years(data))
  seen <- !is.na(cells$logobs) &
    cells$fleet %in% fleets$row[fleets$kind != "tags"]
  if (!all(years %in% cells$year[seen])) years
}

sam_level_words <- function(value, name) {
  if (is.character(value)) {
    return(value)
  }
  number <- if (is.factor(value)) as.integer(value) else value + 1
  words <- sam_levels[[name]][match(number, seq_along(sam_levels[[name]]))]
  ifelse(is.na(words), as.character(value), words)
}

# The translator knows the rows of sums and tags by their structure NA.
sam_structures <- function(given, kinds) {
  words <- as.character(given)[seq_along(kinds)]
  words[is.na(words)] <- "ID"
  words[kinds %in% c("sum", "tags")] <- NA
  words
}

sam_value_lines <- function(value) {
  if (length(value) == 0) {
    return(NULL)
  }
  words <- if (is.character(value) || is.factor(value)) {
    paste0("\"", gsub("[\"[:cntrl:]]", " ", as.character(value)), "\"")
  } else {
    sam_numbers(value)
  }
  sam_rows(matrix(words, nrow = if (is.matrix(value)) nrow(value) else 1))
}
