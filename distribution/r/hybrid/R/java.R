#' Find the installation that the package runs
#'
#' The package carries its own copy of HYBRID. To run another, such as one
#' that holds your plugins, set `options(hybrid.home = )` or the environment
#' variable `HYBRID_HOME` to its folder. The option wins over the variable.
#'
#' Java 17 or newer is looked for in `JAVA_HOME`, or else on the `PATH`.
#' `HYBRID_JAVA_OPTS` adds options for it, such as `-Xmx8g` for more memory.
#' The first run writes an archive that shortens Java's start into
#' `tools::R_user_dir("hybrid", "cache")`. It can be deleted at any time, and
#' `options(hybrid.cache = FALSE)` does without it.
#'
#' @return The folder of the installation.
#' @examples
#' hybrid_home()
#' @export
hybrid_home <- function() {
  home <- getOption("hybrid.home", Sys.getenv("HYBRID_HOME"))
  if (!nzchar(home)) {
    home <- file.path(system.file(package = "hybrid"), "java")
  }
  if (!all(file.exists(file.path(home, c("lib/framework-core.jar", "jvm/always.options"))))) {
    fail(
      "\"", home, "\" is not an installation of HYBRID 1.1 or later. Set options(hybrid.home = ) ",
      "or HYBRID_HOME to the folder that holds lib/ and jvm/, or unset them to run the copy in ",
      "the built package.",
      class = "hybrid_java_error"
    )
  }
  absolute_path(home)
}

oldest_java <- 17L
main_class <- "hybrid.core.internal.cli.Main"
checked_javas <- new.env(parent = emptyenv())

on_windows <- function() .Platform$OS.type == "windows"

find_java <- function() {
  home <- gsub("\"", "", Sys.getenv("JAVA_HOME"), fixed = TRUE)
  program <- if (on_windows()) "java.exe" else "java"
  java <- if (nzchar(home)) file.path(home, "bin", program) else unname(Sys.which(program))
  remedy <- paste0(
    "Install Java ", oldest_java, " or newer and restart R, or name its folder with ",
    "Sys.setenv(JAVA_HOME = )."
  )
  if (!file.exists(java)) {
    place <- if (nzchar(home)) paste0("in JAVA_HOME, which is \"", home, "\"") else "on the PATH"
    fail("No Java was found ", place, ". ", remedy, class = "hybrid_java_error")
  }
  java <- absolute_path(java)
  if (is.null(checked_javas[[java]])) {
    said <- tryCatch(
      processx::run(java, "-version", error_on_status = FALSE, stderr_to_stdout = TRUE)$stdout,
      error = conditionMessage
    )
    version <- java_version(said)
    if (is.na(version)) {
      fail("\"", java, "\" does not run: ", trimws(said), "\n", remedy, class = "hybrid_java_error")
    }
    if (version < oldest_java) {
      fail(
        "\"", java, "\" is Java ", version, ", which is too old. ", remedy,
        class = "hybrid_java_error"
      )
    }
    checked_javas[[java]] <- version
  }
  java
}

# Java 8 calls itself "1.8.0", and later ones "17.0.2".
java_version <- function(text) {
  as.integer(regmatches(text, regexec("version \"(1\\.)?([0-9]+)", text))[[1]][3])
}

java_words <- function(variables) {
  words <- unlist(strsplit(Sys.getenv(variables), "[[:space:]]+"), use.names = FALSE)
  words[nzchar(words)]
}

# Ours give way to the user's collector and heap, and to a file of options that may name either.
option_sets <- function(args) {
  own <- java_words(c("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "HYBRID_JAVA_OPTS"))
  collector <- !any(grepl("-XX:[+-]Use.*GC[\"']?$|^[\"']?@|-XX:(VMOptionsFile|Flags)=", own))
  heap <- collector && args[1] != "fit" && !any(grepl("-Xm[xsn]|-XX:.*(RAM|(Heap|New)Size=)", own))
  long <- args[1] %in% c("study", "mse", "self-test", "sample") ||
    any(grepl("^--(sample|bootstrap|self-test|long-term)(=|$)", args))
  c("always", if (collector) "collector", if (heap) "heap", if (long) "long" else "short")
}

option_files <- function(home, sets) paste0("@", file.path(home, "jvm", paste0(sets, ".options")))

# The built-in plugins join the class path, because only there can the archive hold their lambdas.
class_path <- function(home) {
  plugins <- list.files(file.path(home, "plugins"), "^hybrid-.*\\.jar$", full.names = TRUE)
  jars <- c(file.path(home, "lib", "framework-core.jar"), sort(plugins, method = "radix"))
  paste(jars, collapse = .Platform$path.sep)
}

# In the C locale, Java cannot open a path that has accents.
java_environment <- function(...) {
  set <- Sys.getenv(c("LC_ALL", "LC_CTYPE", "LANG"))
  plain <- c(c(set[nzchar(set)], "C")[1], Sys.getlocale("LC_CTYPE")) %in% c("C", "POSIX")
  changes <- c(..., if (any(plain) && !on_windows()) c(LC_ALL = "C.UTF-8"))
  if (length(changes) == 0) {
    return(NULL)
  }
  current <- unclass(Sys.getenv())
  c(current[!names(current) %in% names(changes)], changes)
}

java_arguments <- function(java, home, args) {
  sets <- option_sets(args)
  archive <- if ("collector" %in% sets) startup_archive(java, home)
  c(
    option_files(home, sets), if (!is.null(archive)) paste0("-XX:SharedArchiveFile=", archive),
    java_words("HYBRID_JAVA_OPTS"), "-cp", class_path(home), main_class, args
  )
}
