survey <- function(ages, ...) {
  structure(matrix(1, 2, length(ages), dimnames = list(2001:2002, ages)), ...)
}

written <- function(tables) read.csv(file.path(hybrid_data(tables), "indices.csv"))

test_that("a matrix of age -1 is an index of SSB", {
  rows <- written(list(indices = list(a = survey(1:2, time = 0:1), b = survey(-1, time = 0))))
  expect_equal(rows$measure, rep(c("", "ssb"), c(4, 2)))
  expect_equal(rows$timing, rep(c(0.5, 0), c(4, 2)))
})

test_that("what would be lost from the tables is a warning or an error", {
  expect_warning(written(list(indices = list(a = survey(1)))), "1 January")
  expect_warning(written(list(indices = list(a = survey(1, time = 0, weight = 2)))), "weight")
  expect_error(written(list(indices = list(a = survey(1, time = c(0.9, 0.1))))), "later end")
  expect_warning(hybrid_data(list(catch_wieght = survey(1))), "catch-weight")
  expect_warning(written(cbind(crab_survey(), time = 0.5)), "timing")
  expect_silent(hybrid_data(list(catch_weight = survey(1), tags = survey(1))))
})

test_that("temporary data are copied beside a saved spec", {
  data <- hybrid_data(crab_survey())
  folder <- new_folder()
  kept <- file.path(folder, outlast(data, "data", folder), "indices.csv")
  unlink(data, recursive = TRUE)
  expect_equal(read.csv(kept)$value, crab_survey()$value)
  expect_equal(outlast("/elsewhere", "data", folder), "/elsewhere")
})

test_that("a fit answers R's usual questions", {
  expect_equal(nobs(crab_fit()), nrow(fitted(crab_fit())))
  expect_error(residuals(crab_fit()), "hybrid_residuals")
})

test_that("the plot of reference points draws them", {
  points <- hybrid_reference_points(crab(), peels = 0, quiet = TRUE)
  rows <- drawn(points)
  expect_equal(unique(rows$y[rows$line == "Bloss"]), min(points$estimates$estimate))
})
