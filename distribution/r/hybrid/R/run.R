# Runs one command line, and returns its exit code and what it printed. Warnings wait until Java
# has ended, so that a handler that leaves at the first one does not cut the run short.
run_java <- function(args, quiet = FALSE) {
  java <- find_java()
  printed <- tempfile("hybrid-")
  on.exit(unlink(printed))
  process <- processx::process$new(
    java, java_arguments(java, hybrid_home(), args),
    stdout = printed, stderr = "|", env = java_environment(), encoding = "UTF-8",
    windows_hide_window = TRUE
  )
  # An interrupt leaves this function, and so ends Java.
  on.exit(process$kill(), add = TRUE, after = FALSE)
  said <- character()
  while (process$is_incomplete_error()) {
    process$poll_io(200)
    for (line in process$read_error_lines()) {
      said <- c(said, line)
      if (!quiet && !any(startsWith(said, "error: "))) relay(line)
    }
  }
  process$wait()
  run <- list(status = process$get_exit_status(), said = said, printed = read_utf8(printed))
  signal_outcome(run)
  run
}

relay <- function(line) {
  if (startsWith(line, "note: ")) {
    inform(line)
  } else if (nzchar(trimws(line)) && !startsWith(line, "warning: ")) {
    inform(line, class = "hybrid_progress")
  }
}

signal_outcome <- function(run) {
  for (line in unique(run$said[startsWith(run$said, "warning: ")])) {
    caution(sub("^warning: ", "", line))
  }
  errors <- sub("^error: ", "", run$said[cumsum(startsWith(run$said, "error: ")) > 0])
  errors <- paste(errors[!grepl("^See \"hybrid .*--help\"", errors)], collapse = "\n")
  if (grepl("in square brackets", errors, fixed = TRUE)) {
    errors <- paste0(errors, "\nIn R, write a list of one value as list(value).")
  }
  if (run$status == 3) {
    caution(
      "A fit did not converge or was refused, or the chains failed their checks. ",
      "The result is marked, and must not be used as it stands.",
      if (nzchar(errors)) "\n", errors,
      class = "hybrid_convergence_warning"
    )
  } else if (run$status != 0 && nzchar(errors)) {
    fail(errors, class = if (run$status == 2) "hybrid_input_error" else "hybrid_internal_error")
  } else if (run$status != 0) {
    fail(
      "Java stopped with the exit code ", run$status, ".\n",
      trimws(paste(c(utils::tail(run$said, 10), run$printed), collapse = "\n")),
      class = "hybrid_java_error"
    )
  }
}

# Turns named arguments into flags: keep_catch = TRUE is --keep-catch, and NULL is no flag.
as_flags <- function(arguments) {
  flags <- Map(function(name, value) {
    if (is.null(value) || isFALSE(value)) {
      return(NULL)
    }
    flag <- paste0("--", gsub("_", "-", name, fixed = TRUE))
    if (isTRUE(value)) flag else paste0(flag, "=", flag_values(name, value))
  }, names(arguments), arguments)
  as.character(unlist(flags, use.names = FALSE))
}

flag_values <- function(name, value) {
  if (name == "data") {
    return(data_path(value))
  }
  if (name == "scenarios") {
    return(json_file(value, "scenarios"))
  }
  if (name == "weights" && !is.character(value)) {
    text <- to_json(as.list(named(value, name)), place = name)
    return(write_utf8(text, tempfile("weights-", fileext = ".json")))
  }
  plain_flag_values(name, value)
}

plain_flag_values <- function(name, value) {
  value <- unlist(value)
  repeats <- name %in% c("plugins", "merge", "threshold", "file", "profile", "parameter")
  if (length(value) == 0 || anyNA(value) || (length(value) > 1 && !repeats)) {
    fail("`", name, "` must be one value, but it is ", deparse(value, nlines = 1), ".")
  }
  text <- if (is.numeric(value)) exact_numbers(value) else as.character(value)
  switch(name,
    out = ,
    plugins = ,
    merge = vapply(value, absolute_path, ""),
    threshold = ,
    file = paste0(names(named(value, name)), "=", text),
    text
  )
}

named <- function(value, name) {
  if (is.null(names(value)) || !all(nzchar(names(value)))) {
    fail("Every element of `", name, "` needs a name, as in c(name = value).")
  }
  value
}

# Runs a command that writes results. `arguments` are those of the R function, the inputs first.
run_command <- function(command, arguments, inputs = spec_files(arguments[[1]]),
                        read = hybrid_read) {
  flags <- arguments[-1]
  flags$out <- output_folder(flags$out)
  run_java(c(command, as_flags(flags), "--", inputs), isTRUE(flags$quiet))
  if (!is.null(flags[["shard"]])) {
    return(invisible(flags$out))
  }
  result <- read(flags$out)
  if (inherits(result, "hybrid_result")) {
    result$command <- command
  }
  result
}

output_folder <- function(out) absolute_path(if (is.null(out)) tempfile("hybrid-") else out)

# The arguments of the function that calls this, in their order.
own_arguments <- function(frame = parent.frame(), caller = sys.function(sys.parent())) {
  sapply(names(formals(caller)), get, envir = frame, simplify = FALSE)
}
