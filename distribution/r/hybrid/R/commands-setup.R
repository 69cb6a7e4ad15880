#' Make a first spec for your data
#'
#' Looks at the data, writes a spec that suits them, and tries to fit it. It
#' also writes `comparison.json`, a first set of alternatives, into `out`.
#'
#' @param data A folder or a file in any format that HYBRID reads, or tables as
#'   [hybrid_data()] takes them. A second path is taken as `config`.
#' @param config A SAM configuration file to translate.
#' @param out The folder for the new files. By default it is a temporary one,
#'   which R deletes when it ends.
#' @param format The format of the data. By default it is recognised.
#' @param file Which file of the folder is which, as in `c(cn = "numbers.txt")`.
#' @inheritParams hybrid_fit
#' @return A [hybrid_spec()]. Its attribute `comparison` is the path of the
#'   first comparison.
#' @examples
#' spec <- hybrid_init(hybrid_example("pibkc"))
#' spec
#' @export
hybrid_init <- function(data, config = NULL, out = NULL, format = NULL, file = NULL,
                        plugins = NULL, quiet = FALSE) {
  out <- output_folder(out)
  paths <- if (is.character(data)) data else data_path(data, out)
  flags <- as_flags(list(out = out, format = format, file = file, plugins = plugins))
  run_java(c("init", flags, "--", vapply(c(paths, config), absolute_path, "")), quiet)
  spec <- hybrid_spec(file.path(out, "spec.json"))
  structure(spec, comparison = file.path(absolute_path(out), "comparison.json"))
}

#' Check specs and data without fitting
#'
#' Says what was read, left out or filled, and lists the parameters' names.
#' A fault in a spec or in the data is an error.
#'
#' @inheritParams hybrid_fit
#' @return The lines of the report, which print as text.
#' @examples
#' hybrid_check(hybrid_example("pibkc.json"))
#' @export
hybrid_check <- function(spec, data = NULL, plugins = NULL) {
  printed_text(c("check", as_flags(list(data = data, plugins = plugins)), "--", spec_files(spec)))
}

#' Convert data to the native format
#'
#' @param data A folder or a file in any format that HYBRID reads.
#' @param out A new or empty folder. By default it is a temporary one.
#' @inheritParams hybrid_init
#' @return A named list of data frames, which every command takes as `data`.
#' @examples
#' head(hybrid_convert(hybrid_example("pibkc"))$indices)
#' @export
hybrid_convert <- function(data, out = NULL, format = NULL, file = NULL, plugins = NULL,
                           quiet = FALSE) {
  out <- output_folder(out)
  flags <- as_flags(list(out = out, format = format, file = file, plugins = plugins))
  run_java(c("convert", flags, "--", data_path(data)), quiet)
  read_tables(out, list.files(out))
}

#' List the options that a spec can choose
#'
#' @param name A slot, a type or both, such as `c("fishing", "logistic")`, to
#'   describe in full. By default all options are listed.
#' @param markdown Whether to give the full reference as Markdown.
#' @inheritParams hybrid_fit
#' @return The lines of the description, which print as text.
#' @examples
#' hybrid_plugins(c("fishing", "logistic"))
#' @export
hybrid_plugins <- function(name = NULL, markdown = FALSE, plugins = NULL) {
  printed_text(c("plugins", as_flags(list(markdown = markdown, plugins = plugins)), "--", name))
}

printed_text <- function(args) {
  structure(strsplit(run_java(args)$printed, "\r?\n")[[1]], class = "hybrid_text")
}

#' @export
print.hybrid_text <- function(x, ...) {
  writeLines(unclass(x))
  invisible(x)
}
