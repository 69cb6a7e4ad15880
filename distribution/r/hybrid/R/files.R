is_text <- function(x) is.character(x) && length(x) == 1 && !is.na(x)

# Unlike normalizePath(), this also completes a path that does not exist yet.
absolute_path <- function(path, from = getwd()) {
  if (!is_text(path) || !nzchar(path)) {
    fail("A path must be one piece of text, but this is ", deparse(path, nlines = 1), ".")
  }
  path <- path.expand(path)
  if (!grepl(if (on_windows()) "^([/\\\\]|[A-Za-z]:)" else "^/", path)) {
    path <- file.path(from, path)
  }
  normalizePath(path, winslash = "/", mustWork = FALSE)
}

new_folder <- function(path = tempfile("hybrid-")) {
  if (!dir.exists(path) && !dir.create(path, recursive = TRUE, showWarnings = FALSE)) {
    fail("The folder \"", path, "\" cannot be made. Choose one that you may write to.")
  }
  absolute_path(path)
}

# In the C locale, R does not know what its bytes mean, and enc2utf8() would spell them out.
as_utf8 <- function(text) {
  if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) {
    Encoding(text)[Encoding(text) == "unknown" & validUTF8(text)] <- "UTF-8"
  }
  enc2utf8(text)
}

write_utf8 <- function(lines, path) {
  connection <- file(path, "wb")
  on.exit(close(connection))
  writeLines(as_utf8(lines), connection, useBytes = TRUE)
  invisible(path)
}

read_utf8 <- function(path) {
  bytes <- readBin(path, "raw", file.size(path))
  start <- paste(utils::head(bytes, 3), collapse = "")
  if (grepl("^(fffe|feff)", start)) {
    from <- if (startsWith(start, "fffe")) "UTF-16LE" else "UTF-16BE"
    return(iconv(list(bytes[-(1:2)]), from, "UTF-8"))
  }
  text <- rawToChar(if (start == "efbbbf") bytes[-(1:3)] else bytes)
  iconv(text, if (validUTF8(text)) "UTF-8" else "CP1252", "UTF-8")
}

text_checksum <- function(lines) {
  path <- write_utf8(lines, tempfile())
  on.exit(unlink(path))
  substr(unname(tools::md5sum(path)), 1, 12)
}

# Seventeen digits always give the same number back, and fifteen are kept where they do too.
exact_numbers <- function(x) {
  text <- sprintf("%.15g", as.double(x))
  finite <- which(is.finite(x))
  back <- jsonlite::parse_json(paste0("[", toString(text[finite]), "]"))
  rounded <- finite[as.double(unlist(back)) != x[finite]]
  text[rounded] <- sprintf("%.17g", as.double(x[rounded]))
  text
}
