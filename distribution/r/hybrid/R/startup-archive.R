# Returns the class-data archive that shortens Java's start, or NULL if there can be none.
# It is made once for each runtime and installation. An empty file records that this failed.
startup_archive <- function(java, home) {
  if (!isTRUE(getOption("hybrid.cache", TRUE))) {
    return(NULL)
  }
  cache <- tools::R_user_dir("hybrid", "cache")
  dir.create(cache, recursive = TRUE, showWarnings = FALSE)
  stamps <- file.info(c(java, file.path(home, "lib", "framework-core.jar")))
  owner <- paste0("startup-", text_checksum(c(java, home)), "-")
  build <- text_checksum(as.character(c(stamps$size, as.numeric(stamps$mtime))))
  archive <- file.path(absolute_path(cache), paste0(owner, build, ".jsa"))
  if (!file.exists(archive) && file.access(cache, 2) == 0) {
    unlink(list.files(cache, paste0("^", owner, ".*\\.jsa$"), full.names = TRUE), force = TRUE)
    write_startup_archive(java, home, archive)
  }
  if (isTRUE(file.size(archive) > 0)) archive
}

write_startup_archive <- function(java, home, archive) {
  draft <- paste0(archive, ".", Sys.getpid())
  scratch <- tempfile("hybrid-")
  on.exit(unlink(c(draft, scratch), recursive = TRUE, force = TRUE))
  processx::run(
    java,
    c(
      option_files(home, c("always", "collector", "short")),
      paste0("-XX:ArchiveClassesAtExit=", draft), "-cp", class_path(home), main_class,
      "fit", file.path(home, "model-configs", "base.json"), "--out", scratch
    ),
    env = java_environment(HYBRID_PLUGINS = ""), error_on_status = FALSE,
    stdout = NULL, stderr = NULL, windows_hide_window = TRUE
  )
  if (!file.exists(draft) || !suppressWarnings(file.rename(draft, archive))) {
    file.create(archive, showWarnings = FALSE)
  }
}
