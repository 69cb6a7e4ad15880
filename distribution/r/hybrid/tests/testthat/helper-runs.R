# Keeps the start-up archive out of the user's own cache.
if (!nzchar(Sys.getenv("R_USER_CACHE_DIR"))) {
  Sys.setenv(R_USER_CACHE_DIR = tempfile("cache-"))
}

crab <- function(...) hybrid_spec(hybrid_example("pibkc.json"), ...)

crab_survey <- function() read.csv(file.path(hybrid_example("pibkc"), "indices.csv"))

once <- function(make) {
  value <- NULL
  function() {
    if (is.null(value)) value <<- make()
    value
  }
}

crab_fit <- once(function() hybrid_fit(crab(), quiet = TRUE))

with_variables <- function(variables, code) {
  before <- Sys.getenv(names(variables), NA, names = TRUE)
  on.exit({
    Sys.unsetenv(names(before))
    if (!all(is.na(before))) do.call(Sys.setenv, as.list(before[!is.na(before)]))
  })
  do.call(Sys.setenv, as.list(variables))
  code
}

drawn <- function(...) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  plot(...)
}
