#' Read, build and save specs
#'
#' A spec says which data a model is fitted to, and which option it takes for
#' each process. In R it is a plain list with the keys of the JSON file, and
#' you edit it as any list. Comparisons, scenario files, studies and closed
#' loops are lists in the same way.
#'
#' | In R | In JSON |
#' |---|---|
#' | A list or vector with names | An object |
#' | `list()` | The empty object, as for a variant that changes nothing |
#' | A list without names, or a vector of several values | An array |
#' | `list("2+")` or `I("2+")` | An array of one value |
#' | `character()` | The empty array |
#' | `list(eggs = NULL)` | `null`, which removes a key or leaves a survey out |
#'
#' `spec$surveys$eggs <- NULL` deletes the entry, so that `"*"` or a parent
#' spec covers that survey again. To leave the survey out, write
#' `spec$surveys["eggs"] <- list(NULL)`. Numbers keep their full precision.
#'
#' Paths in a list start from R's working directory, and those in a file start
#' from the file. `hybrid_spec()` makes them absolute, so they stay valid. The
#' key `data` can also hold tables, as [hybrid_data()] takes them.
#'
#' @param x The path of a JSON file, or a list.
#' @param ... For `hybrid_spec()`, keys to set. Each replaces the whole key.
#' @param file The JSON file to write. Tables in the spec, and data in R's
#'   temporary folder, go into a new folder beside it.
#' @return `hybrid_spec()` returns a list of class `hybrid_spec`, and
#'   `hybrid_write_spec()` the path of the file.
#' @examples
#' spec <- hybrid_spec(hybrid_example("pibkc.json"))
#' spec$surveys$trawl$sd <- "cv-plus-extra"
#' spec
#' hybrid_write_spec(spec, tempfile(fileext = ".json"))
#' @export
hybrid_spec <- function(x = list(), ...) {
  from <- getwd()
  if (is_text(x)) {
    from <- dirname(absolute_path(x))
    x <- read_json(absolute_path(x))
  }
  if (!is.list(x) || is.data.frame(x) || inherits(x, "hybrid_result")) {
    fail("A spec must be a list or the path of a JSON file, but this is a ", class(x)[1], ".")
  }
  x <- resolve_paths(unclass(x), from)
  x[["$schema"]] <- NULL
  if (...length() > 0) {
    changes <- resolve_paths(named(list(...), "..."), getwd())
    x[names(changes)] <- changes
  }
  structure(x, class = "hybrid_spec")
}

#' @rdname hybrid_spec
#' @export
hybrid_write_spec <- function(x, file) {
  file <- absolute_path(file)
  new_folder(dirname(file))
  store <- function(tables) basename(store_tables(tables, dirname(file)))
  spec <- map_tables(hybrid_spec(x), store)
  if (!is_temporary(file)) {
    spec <- map_references(spec, function(value, key) outlast(value, key, dirname(file)))
  }
  write_utf8(to_json(spec), file)
}

is_temporary <- function(path) {
  is_text(path) && startsWith(path, paste0(absolute_path(tempdir()), "/"))
}

# R removes its temporary folder when it ends, so data in there are copied beside a saved spec.
outlast <- function(value, key, folder) {
  if (key == "data" && is.list(value) && is_temporary(value[["path"]])) {
    value[["path"]] <- outlast(value[["path"]], key, folder)
  }
  if (!is_temporary(value)) {
    return(value)
  }
  if (key != "data" || !file.exists(value)) {
    caution("The spec names \"", value, "\", which R removes when it ends. Save that file too.")
    return(value)
  }
  copy_data(value, folder)
}

copy_data <- function(value, folder) {
  files <- if (dir.exists(value)) list.files(value, full.names = TRUE) else value
  name <- paste0("data-", text_checksum(c(basename(files), tools::md5sum(files))))
  if (!all(file.copy(files, new_folder(file.path(folder, name)), TRUE, recursive = TRUE))) {
    fail("The data could not be copied to \"", folder, "\". Choose a folder that you may write to.")
  }
  if (dir.exists(value)) name else file.path(name, basename(value))
}

#' @rdname hybrid_spec
#' @export
print.hybrid_spec <- function(x, ...) {
  describe <- function(tables) paste0("<tables: ", toString(names(as_tables(tables))), ">")
  cat(to_json(map_tables(x, describe)), "\n", sep = "")
  invisible(x)
}

# Text under these keys is a path, and so is text under any label of these collections.
path_keys <- c(
  "data", "extends", "base", "spec", "assumptions", "operatingModel", "operatingModels"
)
path_collections <- c("variants", "estimators", "operatingModels")

# The keys of these are the user's own names, so a survey that is called "data" is only a survey.
labelled <- c(
  path_collections, "surveys", "fleets", "covariates", "parameters", "procedures", "scenarios",
  "periods", "tuning", "weights"
)

# Calls change(value, key) on each member that may name a file or hold tables.
map_references <- function(x, change, parent = "") {
  for (i in seq_along(x)) {
    key <- if (is.null(names(x)) || parent %in% labelled) "" else names(x)[i]
    x[i] <- list(map_member(x[[i]], key, parent, change))
  }
  x
}

map_member <- function(value, key, parent, change) {
  if (parent == "grid" && is.list(value)) {
    return(lapply(value, map_member, key, "", change))
  }
  if (key %in% path_keys || parent %in% path_collections) {
    value <- change(value, key)
  }
  nested <- is.list(value) && key != "data" && !is.data.frame(value)
  if (nested) map_references(value, change, key) else value
}

resolve_paths <- function(x, from) {
  map_references(x, function(value, key) {
    if (is_text(value)) {
      return(absolute_path(value, from))
    }
    if (key == "data" && is.list(value) && is_text(value[["path"]])) {
      value[["path"]] <- absolute_path(value[["path"]], from)
    }
    value
  })
}

map_tables <- function(x, change) {
  map_references(x, function(value, key) {
    if (key == "data" && holds_tables(value)) change(value) else value
  })
}

# A list is written under a name that follows its content, so that a study finds its checkpoints.
json_file <- function(x, stem) {
  if (is_text(x)) {
    return(absolute_path(x))
  }
  text <- to_json(map_tables(hybrid_spec(x), data_path), place = stem)
  folder <- new_folder(file.path(tempdir(), paste0("hybrid-", text_checksum(text))))
  write_utf8(text, file.path(folder, paste0(stem, ".json")))
}

spec_files <- function(spec) {
  if (inherits(spec, "hybrid_result")) {
    fail("This is a result, but the command takes a spec. Give it the spec that was fitted.")
  }
  if (!is_several_specs(spec)) {
    return(json_file(spec, if ("base" %in% names(spec)) "comparison" else "spec"))
  }
  vapply(seq_along(spec), function(i) {
    each <- spec[[i]]
    label <- c(names(spec)[i], "")[1]
    if (nzchar(label)) {
      each <- hybrid_spec(if (is_text(each)) list(extends = each) else each, name = label)
    }
    json_file(each, paste0("spec-", i))
  }, "")
}

is_several_specs <- function(spec) {
  if (length(spec) == 0 || any(c("grid", "variants") %in% names(spec))) {
    return(FALSE)
  }
  whole <- function(x) is.list(x) && any(c("population", "extends") %in% names(x))
  unnamed <- is.list(spec) && is.null(names(spec))
  is.character(spec) || unnamed || (is.list(spec) && all(vapply(spec, whole, NA)))
}

#' Find the bundled examples
#'
#' The cod stock of the examples is simulated. The survey of blue king crab,
#' `pibkc`, is real.
#'
#' @param name The name of a spec, such as `"base.json"`, or of a data folder,
#'   such as `"simulated-cod"`.
#' @return The path of the example, or without `name` the names of all.
#' @examples
#' hybrid_example("pibkc.json")
#' head(hybrid_example())
#' @export
hybrid_example <- function(name = NULL) {
  roots <- file.path(hybrid_home(), c("model-configs", "examples/data"))
  if (is.null(name)) {
    files <- list.files(roots[1], recursive = TRUE)
    data <- list.dirs(roots[2], full.names = FALSE, recursive = FALSE)
    return(c(data, files[order(grepl("/", files, fixed = TRUE))]))
  }
  paths <- if (is_text(name)) c(file.path(roots, name), file.path(roots[1], paste0(name, ".json")))
  if (!any(file.exists(as.character(paths)))) {
    fail("There is no example ", deparse(name, nlines = 1), ". hybrid_example() lists them.")
  }
  paths[file.exists(paths)][1]
}
