# These columns hold names, which stay text even if they read "1", "NA" or "TRUE".
label_columns <- c(
  "variant", "source", "survey", "stratum", "fleet", "member", "group", "scenario", "estimator",
  "procedure", "operatingModel", "ensemble", "advice", "truth", "worstOperatingModel", "without",
  "name", "parameter", "component", "subject", "period", "slot", "option", "against", "covariate",
  "under", "threshold", "reference", "limitName", "basis", "note", "warnings", "folder"
)

# In these tables, a column with one of those names is a number.
number_columns <- list(scorecard = "threshold", examples = "truth")

read_tables <- function(folder, files) {
  files <- grep("\\.csv$", files, value = TRUE)
  names <- gsub("-", "_", sub("\\.csv$", "", basename(files)), fixed = TRUE)
  stats::setNames(Map(read_table, file.path(folder, files), names), names)
}

read_table <- function(path, name) {
  table <- utils::read.csv(
    path,
    colClasses = "character", na.strings = character(), check.names = FALSE, encoding = "UTF-8"
  )
  labels <- if (name != "covariates") setdiff(label_columns, number_columns[[name]])
  names(table) <- unguard(names(table))
  table[] <- Map(typed_column, table, names(table) %in% labels)
  table
}

# HYBRID guards a leading apostrophe too, so taking one off gives exactly the original text.
unguard <- function(text) sub("^'([-=+@\t\r'])", "\\1", text)

typed_column <- function(text, is_label) {
  text[!nzchar(text)] <- NA
  given <- text[!is.na(text)]
  if (!is_label && all(grepl("^-?[0-9]+(\\.[0-9]+)?([Ee][-+]?[0-9]+)?$", given))) {
    as.numeric(text)
  } else if (!is_label && all(given %in% c("TRUE", "FALSE"))) {
    as.logical(text)
  } else {
    unguard(text)
  }
}

# Puts the variants' tables of one name under each other, with the variant in front.
stack_tables <- function(variants, name) {
  variants <- Filter(function(variant) !is.null(variant[[name]]), variants)
  columns <- unique(unlist(lapply(variants, function(variant) names(variant[[name]]))))
  parts <- Map(function(variant, label) {
    table <- variant[[name]]
    for (column in setdiff(columns, names(table))) {
      # Only the tables of a fit that failed have this column.
      table[[column]] <- rep(if (column == "converged") converged(variant) else NA, nrow(table))
    }
    cbind(variant = rep(label, nrow(table)), table[setdiff(columns, "variant")])
  }, variants, names(variants))
  do.call(rbind, c(unname(parts), make.row.names = FALSE))
}
