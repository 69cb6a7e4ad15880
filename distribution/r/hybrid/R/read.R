#' Open stored results
#'
#' @param folder The folder of an earlier run.
#' @return A result.
#' @export
hybrid_read <- function(folder) {
  fit <- read_json(file.path(folder, "fit.json"))
  structure(c(list(folder = folder, fit = fit), read_tables(folder, list.files(folder))), class = "hybrid_result")
}

read_tables <- function(folder, files) {
  files <- grep("\\.csv$", files, value = TRUE)
  stats::setNames(lapply(file.path(folder, files), utils::read.csv), gsub("-", "_", sub("\\.csv$", "", files)))
}

#' @export
logLik.hybrid_result <- function(object, ...) {
  structure(-object$fit$nll, df = object$fit$fixedEffects, class = "logLik")
}
