#' Conditions that HYBRID signals
#'
#' Everything that HYBRID has to say arrives as an R condition with a class,
#' so that a script can catch one kind and let the others through.
#'
#' | Class | Also of class | Meaning |
#' |---|---|---|
#' | `hybrid_input_error` | `hybrid_error` | A spec, the data or an argument is wrong. |
#' | `hybrid_java_error` | `hybrid_error` | Java or the installation is missing or cannot run. |
#' | `hybrid_internal_error` | `hybrid_error` | A bug in HYBRID or in a plugin. |
#' | `hybrid_warning` | `warning` | Something that can change the advice. |
#' | `hybrid_convergence_warning` | `hybrid_warning` | A fit or the MCMC chains failed. |
#' | `hybrid_note` | `message` | What was read, left out or filled. |
#' | `hybrid_progress` | `message` | How far a long run has come. |
#'
#' @name hybrid_conditions
#' @examples
#' tryCatch(hybrid_fit("no-such-spec.json"), hybrid_input_error = conditionMessage)
NULL

new_condition <- function(text, class) {
  structure(list(message = text, call = NULL), class = c(class, "condition"))
}

fail <- function(..., class = "hybrid_input_error") {
  stop(new_condition(paste0(...), c(class, "hybrid_error", "error")))
}

caution <- function(..., class = NULL) {
  warning(new_condition(paste0(...), c(class, "hybrid_warning", "warning")))
}

inform <- function(..., class = "hybrid_note") {
  message(new_condition(paste0(..., "\n"), c(class, "message")))
}
