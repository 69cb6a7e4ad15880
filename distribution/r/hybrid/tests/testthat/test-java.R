test_that("missing and old Java get a clear message", {
  home <- new_folder()
  with_variables(c(JAVA_HOME = home), {
    expect_error(hybrid_fit(crab()), "No Java was found in JAVA_HOME", class = "hybrid_java_error")
    skip_on_os("windows")
    java <- file.path(new_folder(file.path(home, "bin")), "java")
    writeLines(c("#!/bin/sh", "echo 'java version \"1.8.0_392\"' >&2"), java)
    Sys.chmod(java)
    expect_error(hybrid_fit(crab()), "is Java 8, which is too old", class = "hybrid_java_error")
  })
})

test_that("the option names an installation before the variable does", {
  home <- hybrid_home()
  with_variables(c(HYBRID_HOME = tempdir()), {
    expect_error(hybrid_home(), "is not an installation", class = "hybrid_java_error")
    before <- options(hybrid.home = home)
    expect_identical(hybrid_home(), home)
    options(before)
  })
})

test_that("our options give way to the user's", {
  sets <- function(own, ...) with_variables(c(HYBRID_JAVA_OPTS = own), option_sets(c(...)))
  expect_identical(sets("", "retro"), c("always", "collector", "heap", "short"))
  expect_identical(sets("", "fit"), c("always", "collector", "short"))
  expect_identical(sets("-Xmx1g", "retro", "--bootstrap=5"), c("always", "collector", "long"))
  expect_identical(sets("-Da=b -XX:+UseG1GC", "mse"), c("always", "long"))
})

test_that("Java's own refusal is passed on", {
  with_variables(c(HYBRID_JAVA_OPTS = "-Xmx1k"), {
    expect_error(hybrid_fit(crab()), "heap", class = "hybrid_java_error")
  })
})

test_that("an interrupt stops Java", {
  skip_on_os("windows")
  # The package ps comes with processx.
  children <- function() {
    running <- Filter(ps::ps_is_running, ps::ps_children(ps::ps_handle()))
    Filter(function(child) ps::ps_name(child) == "java", running)
  }
  java <- NULL
  interrupt_once <- function(condition) {
    if (is.null(java)) {
      java <<- children()
      tools::pskill(Sys.getpid(), tools::SIGINT)
    }
    invokeRestart("muffleMessage")
  }
  outcome <- tryCatch(
    withCallingHandlers(
      hybrid_self_test(crab(), replicates = 10000, threads = 1),
      hybrid_progress = interrupt_once
    ),
    interrupt = function(condition) "interrupted"
  )
  expect_identical(outcome, "interrupted")
  expect_length(java, 1)
  expect_false(ps::ps_is_running(java[[1]]))
})

test_that("every flag of every command is an argument", {
  listing <- printed_text("--help")
  commands <- sub("^  ([a-z-]+) .*", "\\1", grep("^  [a-z][a-z-]+  ", listing, value = TRUE))
  commands <- setdiff(commands, c("new-plugin", "schema", "completion"))
  expect_gt(length(commands), 20)
  for (command in commands) {
    help <- printed_text(c(command, "--help"))
    flags <- sub("^ +--", "", regmatches(help, regexpr("^ {6}--[a-z-]+", help)))
    arguments <- names(formals(paste0("hybrid_", chartr("-", "_", command))))
    expect_identical(setdiff(chartr("-", "_", flags), arguments), character(), label = command)
  }
})
