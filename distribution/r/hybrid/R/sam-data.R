# The lines of each Lowestoft file, by the file's name.

# Numbers with as few digits as give back `x` exactly. With `log = TRUE`, `x`
# holds logs, and the numbers are those whose logs they are.
sam_numbers <- function(x, log = FALSE) {
  x <- as.numeric(x)
  value <- if (log) exp(x) else x
  back <- if (log) base::log else identity
  text <- sprintf("%.17g", value)
  finite <- which(is.finite(value))
  for (format in c("%.15g", "%.12g")) {
    short <- sprintf(format, value[finite])
    exact <- back(as.numeric(short)) == x[finite]
    text[finite[exact]] <- short[exact]
  }
  text[is.na(x)] <- "NA"
  text
}

sam_rows <- function(text) {
  apply(text, 1, paste, collapse = " ")
}

# `text` is a matrix of words, with years and ages as its dimnames.
sam_span_lines <- function(text) {
  vapply(
    dimnames(text), function(x) paste(x[1], x[length(x)]), character(1)
  )
}

sam_table_lines <- function(title, text) {
  c(title, "1 2", sam_span_lines(text), "1", sam_rows(text))
}

# One fleet's observations or weights, by year and age.
sam_grid <- function(cells, fleet, column = "logobs") {
  own <- cells[cells$fleet == fleet$row, ]
  if (fleet$kind == "index") {
    own$age <- -1
  }
  if (nrow(own) == 0 || anyDuplicated(own[c("year", "age")]) > 0) {
    fail(
      "Fleet ", fleet$row, " in `fit$data$aux` must have rows, and at most ",
      "one for each year and age. Correct the data, and fit SAM again."
    )
  }
  years <- seq(min(own$year), max(own$year))
  ages <- seq(if (fleet$kind == "component") 0 else min(own$age), max(own$age))
  text <- matrix(
    "NA", length(years), length(ages),
    dimnames = list(years, ages)
  )
  text[cbind(match(own$year, years), match(own$age, ages))] <-
    sam_numbers(own[[column]], log = column == "logobs")
  text
}

sam_observation_files <- function(data, cells, fleets) {
  files <- list()
  catches <- fleets$row[fleets$kind == "catch"]
  sums <- fleets$row[fleets$kind == "sum"]
  for (i in seq_len(nrow(fleets))) {
    fleet <- fleets[i, ]
    if (fleet$kind == "tags") {
      next
    }
    text <- sam_grid(cells, fleet)
    if (fleet$kind == "catch") {
      files[[sam_file_name("cn", i, length(catches))]] <-
        sam_table_lines("Catch in numbers", text)
    } else if (fleet$kind == "sum") {
      number <- if (length(sums) > 1) sprintf("%02d", match(fleet$row, sums))
      files[[paste0("cn_sum", number, ".dat")]] <- c(
        sam_table_lines("Catch in numbers of a sum of fleets", text),
        paste0("# c(", toString(sam_members(data, fleet$row, catches)), ")")
      )
    } else {
      files[["survey.dat"]] <- c(
        sam_first(
          files[["survey.dat"]],
          c("Surveys", 100 + sum(fleets$kind %in% sam_survey_kinds))
        ),
        sam_survey_lines(fleet, text, sam_periods(data, fleet))
      )
    }
    weights <- sam_grid(cells, fleet, "weight")
    if (any(weights != "NA")) {
      files[[sprintf("weights_%05d.dat", i)]] <-
        sam_table_lines("Weights of observations", weights)
    }
  }
  tags <- cells[cells$fleet %in% fleets$row[fleets$kind == "tags"], ]
  files[["tag.dat"]] <- sam_tag_lines(tags)
  files[["parts.txt"]] <- fleets$name[fleets$kind == "component"]
  files
}

sam_file_name <- function(stem, number, count) {
  if (count == 1) paste0(stem, ".dat") else sprintf("%s_%05d.dat", stem, number)
}

sam_members <- function(data, row, catches) {
  key <- data[["sumKey"]]
  members <- if (NROW(key) >= row) match(which(key[row, ] > 0), catches)
  if (length(members) == 0 || anyNA(members)) {
    fail(
      "Fleet ", row, " is a sum of fleets, but `fit$data$sumKey` does not ",
      "list catch fleets for it. Give the object as sam.fit() returned it."
    )
  }
  members
}

# The number of periods of a spawning component, counting those without data.
sam_periods <- function(data, fleet) {
  counts <- data[["maxWeek"]] - data[["minWeek"]] + 1
  components <- which(data[["fleetTypes"]] == 6)
  counts[match(fleet$row, components)]
}

sam_survey_lines <- function(fleet, text, periods) {
  if (isTRUE(periods > ncol(text))) {
    text <- cbind(text, matrix("NA", nrow(text), periods - ncol(text)))
    colnames(text) <- seq_len(periods) - 1
  }
  # An age without data can still be the plus group, or a period. A zero is
  # not fitted either, and unlike NA it keeps the age in the survey.
  edges <- unique(c(1, ncol(text)))
  text[1, edges[colSums(text[, edges, drop = FALSE] != "NA") == 0]] <- "0"
  times <- c(fleet$start, fleet$end)
  if (anyNA(times) && fleet$kind == "survey") {
    fail(
      "`fit$data$sampleTimes` has no time of year for the survey ",
      fleet$name, ". Give the object as sam.fit() returned it."
    )
  }
  times[is.na(times)] <- 0
  spans <- sam_span_lines(text)
  c(
    fleet$name, spans[1], paste(c(1, 1, sam_numbers(times)), collapse = " "),
    spans[2], paste(1, sam_rows(text))
  )
}

sam_tag_columns <- c("RecaptureY", "Yearclass", "Nscan", "R", "Type")

# For tags, logobs holds the count of recaptures itself, by way of log(exp(r)).
sam_tag_lines <- function(tags) {
  if (nrow(tags) == 0) {
    return(NULL)
  }
  absent <- setdiff(sam_tag_columns, names(tags))
  if (length(absent) > 0) {
    fail(
      "The tags in `fit$data$aux` lack the columns ", toString(absent),
      ". Give the object as sam.fit() returned it."
    )
  }
  columns <- c(
    list(ReleaseY = tags$year), tags[sam_tag_columns],
    list(r = round(tags$logobs, 12))
  )
  c(
    paste(names(columns), collapse = "\t"),
    do.call(paste, c(unname(lapply(columns, sam_numbers)), sep = "\t"))
  )
}

sam_stock_tables <- c(
  sw = "stockMeanWeight", mo = "propMat", nm = "natMor", pm = "propM",
  pf = "propF"
)
sam_catch_tables <- c(
  cw = "catchMeanWeight", lf = "landFrac", lw = "landMeanWeight",
  dw = "disMeanWeight"
)

sam_biology_files <- function(fit) {
  files <- list()
  entries <- c(sam_stock_tables, sam_catch_tables)
  for (stem in names(entries)) {
    tables <- sam_biology(fit, entries[[stem]])
    if (length(unique(tables)) == 1) {
      tables <- tables[1]
    }
    for (i in seq_along(tables)) {
      text <- tables[[i]]
      text[] <- sam_numbers(text)
      files[[sam_file_name(stem, i, length(tables))]] <-
        sam_table_lines(entries[[stem]], text)
    }
  }
  files
}

# A list of matrices by year and age: one for each catch fleet, or one for all.
# SAM reads these tables by position, whatever their labels say. Only those of
# the catch may start after the model's first year.
sam_biology <- function(fit, entry) {
  given <- fit[["data"]][[entry]]
  if (length(given) == 0) {
    return(list())
  }
  if (length(dim(given)) < 3) {
    given <- as.matrix(given)
  }
  years <- sam_years(fit[["data"]])
  first <- years[1]
  if (entry %in% sam_catch_tables) {
    first <- sam_first(sam_first_label(given, 1), first)
  }
  size <- dim(given)[1:2]
  ages <- utils::head(sam_ages(fit), size[2])
  all <- array(as.numeric(given), c(size, length(given) / prod(size)))
  rows <- seq(first, length.out = size[1])
  # Some versions pad a table with empty years for their forecasts.
  last <- max(years, rows[apply(!is.na(all), 1, any)])
  lapply(seq_len(dim(all)[3]), function(fleet) {
    matrix(
      all[rows <= last, seq_along(ages), fleet],
      ncol = length(ages), dimnames = list(rows[rows <= last], ages)
    )
  })
}

# The first year (side 1) or age (side 2) in a table's labels, or NULL.
sam_first_label <- function(table, side) {
  label <- dimnames(table)[[side]][1]
  if (isTRUE(grepl(c("^[0-9]{4}$", "^[0-9]+$")[side], label))) as.numeric(label)
}
