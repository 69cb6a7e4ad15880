#' Write tables as a data folder
#'
#' Wherever a command takes data, it takes a path or a named list of tables,
#' so you need this function only to keep the tables as files.
#'
#' The names are those of HYBRID's native format: `catch`, `catch-weight`,
#' `stock-weight`, `maturity`, `natural-mortality`, `prop-f`, `prop-m`,
#' `indices`, `landings`, `covariates` and so on. An underscore can stand for
#' the hyphen. A table is a data frame with that format's columns, or a matrix
#' with years as row names and ages as column names. `NA` is a gap.
#'
#' `indices` has the columns `survey`, `year` and `value`, and optionally `age`,
#' `timing`, `cv`, `stratum` and `measure`. It can also be a named list with a
#' matrix for each survey, whose attribute `time` gives the time of year, or
#' the start and end of sampling, as fractions. A matrix whose one column is
#' named `-1` is an index of SSB, as in SAM. A data frame that stands alone is
#' taken as `indices`.
#'
#' @param tables A named list of data frames and matrices.
#' @param out A new or empty folder. By default it is a temporary one.
#' @return The path of the folder.
#' @examples
#' simulated <- data.frame(survey = "trawl", year = 2001:2004, value = c(9, 7, 8, 5), cv = 0.2)
#' list.files(hybrid_data(list(indices = simulated)))
#' @export
hybrid_data <- function(tables, out = NULL) {
  files <- table_files(tables)
  out <- output_folder(out)
  if (length(list.files(out)) > 0) {
    fail("The folder \"", out, "\" already holds files. Choose a new or empty one.")
  }
  write_files(files, out)
}

write_files <- function(files, out) {
  out <- new_folder(out)
  Map(write_utf8, files, file.path(out, names(files)))
  out
}

# The folder's name follows its content, so other tables never replace these.
store_tables <- function(tables, parent) {
  files <- table_files(tables)
  name <- paste0("data-", text_checksum(c(names(files), unlist(files))))
  write_files(files, file.path(parent, name))
}

holds_tables <- function(x) {
  is.data.frame(x) || is.matrix(x) || (is.list(x) && !any(c("type", "path") %in% names(x)))
}

data_path <- function(data, parent = tempdir()) {
  if (holds_tables(data)) store_tables(data, parent) else absolute_path(data)
}

as_tables <- function(tables) {
  if (is.data.frame(tables)) {
    return(list(indices = tables))
  }
  if (!is.list(tables)) {
    fail("The data must be a named list of tables, as in list(catch = , indices = ).")
  }
  named(tables, "data")
}

table_files <- function(tables) {
  tables <- as_tables(tables)
  names <- gsub("_", "-", names(tables), fixed = TRUE)
  wrong <- !grepl("^[[:alnum:]][[:alnum:] .-]*$", names) | duplicated(tolower(names))
  if (any(wrong)) {
    fail(
      "The table name \"", names[wrong][1], "\" is repeated, or is not made of letters, digits ",
      "and hyphens. Rename it."
    )
  }
  warn_of_misspelling(names)
  stats::setNames(Map(csv_lines, Map(as_frame, tables, names), names), paste0(names, ".csv"))
}

as_frame <- function(table, name) {
  if (is.data.frame(table)) {
    # Row names that are text may be the years, which HYBRID then recognises.
    labels <- attr(table, "row.names")
    if (name == "indices" && "time" %in% tolower(names(table))) {
      caution("The column `time` of `indices` is not read. Name it `timing`.")
    }
    years <- !"year" %in% tolower(names(table)) && all(grepl("^[0-9]{4}$", labels))
    return(if (years) data.frame(year = labels, table, check.names = FALSE) else table)
  }
  if (name == "indices" && is.list(table)) {
    return(do.call(rbind, Map(survey_rows, named(table, name), names(table))))
  }
  check_matrix(table, name)
  frame <- as.data.frame(unclass(table), optional = TRUE)
  if ("year" %in% tolower(colnames(table))) frame else cbind(year = rownames(table), frame)
}

check_matrix <- function(table, name) {
  years <- "year" %in% tolower(colnames(table)) || !is.null(rownames(table))
  if (!is.matrix(table) || !years || is.null(colnames(table))) {
    fail(
      "The table \"", name, "\" must be a data frame, or a matrix with years as row names and ",
      "ages as column names."
    )
  }
}

survey_rows <- function(table, survey) {
  if (is.data.frame(table)) {
    fail(
      "The survey \"", survey, "\" is a data frame, but a list of surveys takes matrices. ",
      "Use as.matrix(), or give all surveys in one data frame with a column `survey`."
    )
  }
  check_matrix(table, survey)
  unread <- intersect(c("weight", "cor", "cov", "cov-weight", "part"), names(attributes(table)))
  if (length(unread) > 0) {
    caution(
      "The survey \"", survey, "\" has the attribute ", toString(unread), ", which is not read. ",
      "Give weights in a table `uncertainty`, or start from SAM's fit with from_sam()."
    )
  }
  data.frame(
    survey = survey, year = rownames(table)[row(table)], age = colnames(table)[col(table)],
    timing = survey_time(table, survey), value = as.vector(table),
    measure = if (identical(colnames(table), "-1")) "ssb" else NA
  )
}

survey_time <- function(table, survey) {
  time <- attr(table, "time", exact = TRUE)
  if (is.null(time)) {
    caution(
      "The survey \"", survey, "\" has no attribute `time`, so it is taken on 1 January. ",
      "Subsetting a matrix removes that attribute."
    )
    return(NA)
  }
  fractions <- is.numeric(time) && length(time) %in% 1:2 && isTRUE(all(time >= 0 & time <= 1))
  if (!fractions || is.unsorted(time)) {
    fail(
      "The `time` of the survey \"", survey, "\" is ", toString(time), ". Give one fraction of ",
      "the year, or a start and a later end, from 0 to 1."
    )
  }
  mean(time)
}

# A plugin can read a table of any name, so only a near miss of a usual name is suspect.
warn_of_misspelling <- function(names) {
  usual <- c(
    "catch", "catch-weight", "stock-weight", "maturity", "natural-mortality", "prop-f", "prop-m",
    "indices", "landings", "covariates", "landed-fraction", "landings-weight", "discard-weight",
    "fleets", "uncertainty"
  )
  plain <- function(text) gsub("[^a-z]", "", tolower(text))
  for (name in names) {
    distance <- utils::adist(plain(name), plain(usual))
    if (min(distance) %in% 1:2) {
      caution(
        "No built-in option reads a table \"", name, "\". Did you mean \"",
        usual[which.min(distance)], "\"?"
      )
    }
  }
}

csv_lines <- function(frame, name) {
  quoted <- function(text) sprintf("\"%s\"", gsub("\"", "\"\"", as_utf8(text), fixed = TRUE))
  cells <- Map(function(column, heading) {
    if (!is.atomic(column) || NCOL(column) > 1) {
      fail("The column \"", heading, "\" of \"", name, "\" must hold one value in each row.")
    }
    numbers <- is.numeric(column) || is.logical(column)
    text <- if (numbers) exact_numbers(column) else quoted(as.character(column))
    ifelse(is.na(column), "", text)
  }, frame, names(frame))
  c(paste(quoted(names(frame)), collapse = ","), do.call(paste, c(unname(cells), sep = ",")))
}
