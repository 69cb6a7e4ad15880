#' Start from a fitted SAM model
#'
#' Turns the object that SAM's `sam.fit()` returns into data files and a spec
#' of the same model. Neither SAM nor TMB has to be installed.
#'
#' The spec has the model's catch fleets, sums of fleets, surveys, spawning
#' components, tags and observation weights, and the parameters that its `map`
#' holds or ties. If the object was saved without its `map`, those are found by
#' comparing `fit$pl` with `fit$opt$par`. SAM's estimates are not used as
#' starting values.
#'
#' Whatever can change the fit and cannot be carried over gives a warning, and
#' is written into the spec's `caveats`, which every later fit repeats.
#' Examples are correlation matrices attached to a fleet, an estimate that lies
#' on a bound, and fleets of a type that HYBRID does not have. A change to
#' SAM's own code leaves no trace in the object, so always compare the negative
#' log-likelihood of the new fit with the attribute `sam_nll`.
#'
#' SAM stores zero and negative observations as missing, so they are missing
#' here too. Catch fleets are named by their numbers. Surveys keep their names,
#' unless a name is empty, repeated or unreadable in a Lowestoft file; a
#' message then gives the new one.
#'
#' @param fit A fitted SAM model, or the path of an `.rds` or `.RData` file that
#'   holds one. Of several models in one file, the one named `fit` is taken.
#' @param dir A new or empty folder. It receives the Lowestoft files in `data`,
#'   SAM's configuration in `conf`, and the spec in `model`. The default is
#'   removed when R ends, so give a folder to keep the files.
#' @return A spec for [hybrid_fit()]. Its attribute `sam_nll` is SAM's own
#'   negative log-likelihood, or `NA` if the object has none.
#' @examples
#' \dontrun{
#' spec <- from_sam("model.RData", dir = "cod")
#' fit <- hybrid_fit(spec)
#' c(sam = attr(spec, "sam_nll"), hybrid = -as.numeric(logLik(fit)))
#' }
#' @export
from_sam <- function(fit, dir = tempfile("sam-")) {
  fit <- sam_object(fit)
  inputs <- sam_write(fit, dir)
  spec <- hybrid_init(inputs, out = file.path(dir, "model"))
  attr(spec, "sam_nll") <- sam_nll(fit)
  spec
}

# Writes what `hybrid init` reads, and returns the data folder and the
# configuration file.
sam_write <- function(fit, dir) {
  if (!is.character(dir) || length(dir) != 1 || is.na(dir) || !nzchar(dir)) {
    fail("`dir` must be the path of one folder.")
  }
  if (length(list.files(dir)) > 0) {
    fail(
      "The folder ", dir, " is not empty, and its files could be mistaken ",
      "for this model's. Give a new or empty folder as `dir`."
    )
  }
  cells <- sam_cells(fit[["data"]])
  fleets <- sam_fleets(fit[["data"]], cells)
  kept <- sam_kept_fleets(fleets)
  map <- sam_map(fit)
  conf <- fit[["conf"]]
  conf[["modelYears"]] <- sam_model_years(fit[["data"]], cells, kept)
  data_files <- c(
    sam_observation_files(fit[["data"]], cells, kept),
    sam_biology_files(fit)
  )
  conf_files <- list(
    model.cfg = sam_conf_lines(conf, kept, nrow(fleets)),
    fixed.csv = sam_fixed_lines(fit, map),
    caveats.txt = sam_caveats(fit, cells, fleets, map)
  )
  sam_write_files(data_files, file.path(dir, "data"))
  sam_write_files(conf_files, file.path(dir, "conf"))
  c(file.path(dir, "data"), file.path(dir, "conf", "model.cfg"))
}

sam_write_files <- function(files, folder) {
  dir.create(folder, recursive = TRUE, showWarnings = FALSE)
  if (!dir.exists(folder)) {
    fail("The folder ", folder, " cannot be made. Give another `dir`.")
  }
  for (name in names(files)[lengths(files) > 0]) {
    writeLines(
      enc2utf8(files[[name]]), file.path(folder, name),
      useBytes = TRUE
    )
  }
}
