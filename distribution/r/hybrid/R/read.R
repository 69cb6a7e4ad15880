#' Open stored results
#'
#' Reads the folder of an earlier run, whether it was made from R or on the
#' command line. It does not need Java.
#'
#' @param folder The folder that the run wrote.
#' @return A [hybrid_result].
#' @examples
#' folder <- tempfile()
#' hybrid_fit(hybrid_example("pibkc.json"), out = folder)
#' hybrid_read(folder)
#' @export
hybrid_read <- function(folder) {
  folder <- absolute_path(folder)
  read_run(folder, result_files(folder))
}

# The manifest tells a run's files from any that the user keeps beside them.
result_files <- function(folder) {
  path <- file.path(folder, "manifest.json")
  if (!file.exists(path)) {
    fail("\"", folder, "\" holds no finished run: it has no manifest.json. Give the run's `out`.")
  }
  manifest <- read_json(path)
  if (!isTRUE(manifest$formatVersion <= 1)) {
    fail("\"", folder, "\" was written by a later HYBRID. Install that release's R package.")
  }
  files <- names(manifest$files)
  lost <- files[grepl("\\.(csv|json)$", files) & !file.exists(file.path(folder, files))]
  if (length(lost) > 0) {
    fail("\"", folder, "\" has lost its file ", lost[1], ". Run the command again.")
  }
  files
}

read_run <- function(folder, files) {
  own <- files[dirname(files) == "."]
  documents <- grep("\\.json$", own, value = TRUE)
  info <- lapply(file.path(folder, documents), read_json)
  names(info) <- gsub("-", "_", sub("\\.json$", "", documents), fixed = TRUE)
  result <- read_tables(folder, own)
  variants <- read_variants(folder, files, info[["comparison"]][["variants"]])
  for (name in setdiff(unlist(lapply(variants, table_names)), names(result))) {
    result[[name]] <- stack_tables(variants, name)
  }
  result$variants <- variants
  result$warnings <- remarks("warnings", info, variants)
  result$notes <- remarks("notes", info, variants)
  structure(c(result, list(info = info, folder = folder)), class = "hybrid_result")
}

read_variants <- function(folder, files, entries) {
  if (length(entries) == 0) {
    return(NULL)
  }
  variants <- lapply(entries, function(entry) {
    inside <- startsWith(files, paste0(entry$folder, "/"))
    if (any(inside)) {
      read_run(file.path(folder, entry$folder), substring(files[inside], nchar(entry$folder) + 2))
    }
  })
  Filter(Negate(is.null), stats::setNames(variants, vapply(entries, `[[`, "", "name")))
}

remarks <- function(kind, info, variants) {
  labelled <- Map(function(x, name) sprintf("[%s] %s", name, x[[kind]]), variants, names(variants))
  unique(as.character(unlist(c(lapply(info, `[[`, kind), labelled))))
}

table_names <- function(result) names(Filter(is.data.frame, unclass(result)))

converged <- function(result) isTRUE(result$info[["fit"]][["converged"]])

result_folder <- function(x) {
  folder <- absolute_path(if (inherits(x, "hybrid_result")) x$folder else x)
  if (!dir.exists(folder)) {
    fail("The folder \"", folder, "\" is gone. To keep results after R ends, run with `out`.")
  }
  folder
}

#' Open a run's dashboard in the browser
#'
#' The dashboard is one file that works offline, so you can send it to others.
#'
#' @param x A [hybrid_result], or the folder of a run.
#' @param browse Whether to open it. By default it opens in an interactive R.
#' @return The path of `report.html`, invisibly.
#' @examples
#' hybrid_dashboard(hybrid_fit(hybrid_example("pibkc.json")))
#' @export
hybrid_dashboard <- function(x, browse = interactive()) {
  page <- file.path(result_folder(x), "report.html")
  if (!file.exists(page)) {
    fail("There is no \"", page, "\". The variants of a comparison share its dashboard.")
  }
  if (browse) {
    utils::browseURL(page)
  }
  invisible(page)
}
