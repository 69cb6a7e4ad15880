# Finds SAM's fitted object, and reads the parts whose layout differs between
# SAM's versions. Entries are taken with [[, since $ also matches a prefix.

sam_object <- function(fit) {
  if (is.character(fit) && length(fit) == 1) {
    fit <- sam_load(fit)
  }
  if (!sam_is_fit(fit)) {
    fail(
      "`fit` is not a fitted SAM model: it must be a list with the entries ",
      "`data` and `conf`. Give one result of sam.fit(), or the path of a ",
      "file that holds one."
    )
  }
  needed <- list(
    data = c(
      "fleetTypes", "logobs", "propMat", "stockMeanWeight", "natMor",
      "catchMeanWeight"
    ),
    conf = c("keyLogFsta", "keyLogFpar", "keyVarF", "keyVarObs")
  )
  for (part in names(needed)) {
    absent <- needed[[part]][lengths(fit[[part]][needed[[part]]]) == 0]
    if (length(absent) > 0) {
      fail(
        "`fit$", part, "` lacks ", toString(absent),
        ". Give the whole object that sam.fit() returned."
      )
    }
  }
  fit
}

sam_is_fit <- function(x) {
  is.list(x) && is.list(x[["data"]]) && is.list(x[["conf"]])
}

sam_load <- function(path) {
  if (!utils::file_test("-f", path)) {
    fail("There is no file ", path, ". Check the path.")
  }
  # R warns of the packages that the object's functions came from, and that
  # are not installed. Those functions are never called.
  attempt <- function(read) {
    tryCatch(suppressWarnings(read), error = function(e) NULL)
  }
  objects <- attempt(list(fit = readRDS(path)))
  if (is.null(objects)) {
    place <- new.env()
    objects <- attempt(mget(load(path, place), place))
  }
  if (is.null(objects)) {
    fail(
      "R cannot read ", path, " as an .rds or .RData file. Check that it ",
      "was downloaded whole, and is not a web page or a Git LFS pointer."
    )
  }
  fits <- Filter(sam_is_fit, objects)
  if (length(fits) == 0) {
    fail(
      path, " holds no fitted SAM model. If the model is inside another ",
      "object, load the file and give the model itself."
    )
  }
  if (length(fits) == 1) {
    return(fits[[1]])
  }
  found <- paste0(path, " holds several SAM models: ", toString(names(fits)))
  if (!"fit" %in% names(fits)) {
    fail(found, ". Load the file, and give one of them.")
  }
  inform(found, ". The one named fit is used.")
  fits[["fit"]]
}

sam_nll <- function(fit) {
  nll <- sam_entry(fit, "opt", "objective")
  if (is.numeric(nll) && length(nll) == 1) as.numeric(nll) else NA_real_
}

# Follows names through lists and environments. NULL if one is absent.
sam_entry <- function(x, ...) {
  for (name in c(...)) {
    x <- if (is.list(x) || is.environment(x)) x[[name]]
  }
  x
}

# Returns the first argument that is not empty.
sam_first <- function(...) {
  Find(function(x) length(x) > 0, list(...))
}

# One row for each observation: year, fleet, age, the columns of tags, logobs
# and weight.
sam_cells <- function(data) {
  index <- sam_first(data[["aux"]], data[["obs"]])
  count <- length(data[["logobs"]])
  weight <- sam_first(data[["weight"]], rep(NA_real_, count))
  if (NCOL(index) < 3 || NROW(index) != count || length(weight) != count) {
    fail(
      "`fit$data` must have a row of `aux` (year, fleet and age) and a ",
      "`weight` for each of its ", count, " values of `logobs`. Give the ",
      "object as sam.fit() returned it."
    )
  }
  cells <- as.data.frame(index)
  names(cells)[1:3] <- c("year", "fleet", "age")
  if (NROW(data[["auxData"]]) == count) {
    cells <- cbind(cells, as.data.frame(data[["auxData"]]))
  }
  cells$logobs <- as.numeric(data[["logobs"]])
  cells$weight <- as.numeric(weight)
  cells
}

sam_years <- function(data) {
  years <- sam_first(data[["years"]], sam_cells(data)$year)
  seq(min(years), max(years))
}

sam_ages <- function(fit) {
  first <- sam_first(
    fit[["conf"]][["minAge"]],
    min(Filter(function(age) age >= 0, sam_cells(fit[["data"]])$age))
  )
  last <- sam_first(
    fit[["conf"]][["maxAge"]],
    first + NCOL(fit[["conf"]][["keyLogFsta"]]) - 1
  )
  seq(first, last)
}

sam_kinds <- c(
  "0" = "catch", "2" = "survey", "3" = "index", "6" = "component",
  "7" = "sum", "5" = "tags"
)
sam_survey_kinds <- c("survey", "index", "component")

# One row for each of SAM's fleets. The kind is NA where HYBRID has none.
sam_fleets <- function(data, cells) {
  type <- as.vector(data[["fleetTypes"]])
  row <- seq_along(type)
  time <- function(name) {
    as.numeric(sam_first(data[[name]], data[["sampleTimes"]], NA))[row]
  }
  data.frame(
    row = row,
    type = type,
    kind = unname(sam_kinds[as.character(type)]),
    name = sam_text(as.character(attr(data, "fleetNames"))[row]),
    start = time("sampleTimesStart"),
    end = time("sampleTimesEnd"),
    observed = row %in% cells$fleet[!is.na(cells$logobs)],
    stringsAsFactors = FALSE
  )
}

# Old objects hold Latin-1 text without saying so.
sam_text <- function(text) {
  latin <- !is.na(text) & !validUTF8(text)
  text[latin] <- iconv(text[latin], "latin1", "UTF-8")
  Encoding(text) <- "UTF-8"
  trimws(gsub("[[:cntrl:]]", " ", text))
}

# The fleets that are written, in the order that the files imply. A catch fleet
# without data still fishes, so it stays.
sam_kept_fleets <- function(fleets) {
  if (!"catch" %in% fleets$kind) {
    fail("`fit` has no catch fleet (type 0), and HYBRID needs one.")
  }
  place <- c(
    catch = 1, survey = 2, index = 2, component = 2, sum = 3, tags = 4
  )[fleets$kind]
  place[!fleets$observed & !fleets$kind %in% "catch"] <- NA
  kept <- fleets[order(place, na.last = NA), ]
  surveys <- kept$kind %in% sam_survey_kinds
  kept$name[surveys] <- sam_survey_names(kept$name[surveys], kept$row[surveys])
  kept
}

# In a Lowestoft file # starts a comment, and a line of numbers is data. HYBRID
# ignores case and spaces in names, and has its own names for the catch.
sam_survey_names <- function(given, rows) {
  names <- trimws(sub("[, ]+$", "", gsub("#", "_", given, fixed = TRUE)))
  names[is.na(names)] <- ""
  names[!nzchar(names)] <- paste("Survey", rows[!nzchar(names)])
  reserved <- grepl(
    "^([-+.0-9e]*|na|nan)([ ,]|$)|^(catch|sum[0-9]*)$", names,
    ignore.case = TRUE
  ) & !grepl("^e+([ ,]|$)", names, ignore.case = TRUE)
  names[reserved] <- paste("Survey", names[reserved])
  repeat {
    again <- duplicated(tolower(gsub("[[:space:]]", "", names)))
    if (!any(again)) break
    names[again] <- paste0(names[again], " (", rows[again], ")")
  }
  for (i in which(!is.na(given) & names != given)) {
    inform(
      "SAM's fleet ", rows[i], ", \"", given[i], "\", is named \"", names[i],
      "\" here."
    )
  }
  names
}
