# Writes a list as JSON. ?hybrid_spec gives the rules.
to_json <- function(x, indent = "", place = "spec") {
  if (is.null(x)) {
    return("null")
  }
  if (!is.list(x) && !is.atomic(x)) {
    fail(place, " is a ", class(x)[1], ", but a spec holds only lists, text and numbers.")
  }
  if (is.data.frame(x) || is.matrix(x)) {
    row <- function(i) if (is.list(x)) as.list(x[i, , drop = FALSE]) else I(unname(x[i, ]))
    x <- lapply(seq_len(nrow(x)), row)
  }
  json_value(x, indent, place)
}

json_value <- function(x, indent, place) {
  if (!is.null(names(x)) || identical(unclass(x), list())) {
    return(json_object(x, indent, place))
  }
  if (is.list(x)) {
    members <- json_members(x, indent, sprintf("%s[[%d]]", place, seq_along(x)))
    return(json_block("[", members, "]", indent))
  }
  values <- json_scalars(x, place)
  if (length(x) == 1 && !inherits(x, "AsIs")) values else paste0("[", toString(values), "]")
}

json_object <- function(x, indent, place) {
  if (length(x) == 0) {
    return("{}")
  }
  keys <- names(named(x, place))
  x <- as.list(x)
  arrays <- keys %in% c("caveats", "sumOf") & vapply(x, is.character, NA)
  x[arrays] <- lapply(x[arrays], I)
  members <- json_members(x, indent, paste0(place, "$", keys))
  json_block("{", paste0(json_scalars(keys), ": ", members), "}", indent)
}

json_members <- function(x, indent, places) {
  vapply(seq_along(x), function(i) to_json(x[[i]], paste0(indent, "  "), places[i]), "")
}

json_block <- function(open, members, close, indent) {
  if (length(members) == 0) {
    return(paste0(open, close))
  }
  paste0(open, "\n", paste0(indent, "  ", members, collapse = ",\n"), "\n", indent, close)
}

json_scalars <- function(x, place) {
  # A gap that became null would remove a setting without a word.
  if (anyNA(x) || any(is.infinite(x))) {
    fail(place, " holds NA, NaN or Inf. Give a value, or NULL to remove the setting.")
  }
  if (is.numeric(x)) {
    return(exact_numbers(x))
  }
  if (is.logical(x)) {
    return(ifelse(x, "true", "false"))
  }
  quote <- function(text) as.character(jsonlite::toJSON(text, auto_unbox = TRUE))
  vapply(as_utf8(as.character(x)), quote, "", USE.NAMES = FALSE)
}

# Reads JSON as HYBRID does, with comments and trailing commas, so that to_json() gives it back.
read_json <- function(path) {
  if (!utils::file_test("-f", path)) {
    fail("There is no file \"", path, "\".")
  }
  outside_text <- "\"(?:[^\"\\\\]++|\\\\.)*+\"(*SKIP)(*FAIL)|"
  text <- gsub(paste0(outside_text, "//[^\n]*|(?s:/\\*.*?\\*/)"), " ", read_utf8(path), perl = TRUE)
  text <- gsub(paste0(outside_text, ",(?=\\s*[]}])"), "", text, perl = TRUE)
  simplify_json(tryCatch(jsonlite::parse_json(text), error = function(e) {
    fail("\"", path, "\" is not valid JSON: ", conditionMessage(e))
  }))
}

simplify_json <- function(x) {
  if (!is.list(x)) {
    return(x)
  }
  if (!is.null(names(x))) {
    return(lapply(x, simplify_json))
  }
  modes <- unique(vapply(x, mode, ""))
  if (length(modes) == 1 && modes %in% c("character", "numeric", "logical")) {
    return(if (length(x) == 1) I(x[[1]]) else unlist(x))
  }
  if (length(x) == 0) character() else lapply(x, simplify_json)
}
