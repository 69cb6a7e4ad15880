test_that("the crab smoother has the likelihood of a Kalman filter", {
  fit <- crab_fit()
  survey <- crab_survey()
  variance <- log(1 + survey$cv^2)
  level <- log(survey$value[1])
  spread <- variance[1]
  likelihood <- 0
  for (i in seq_len(nrow(survey))[-1]) {
    spread <- spread + coef(fit)[["population.sd"]]^2 * (survey$year[i] - survey$year[i - 1])
    error <- log(survey$value[i]) - level
    likelihood <- likelihood + dnorm(error, 0, sqrt(spread + variance[i]), log = TRUE)
    gain <- spread / (spread + variance[i])
    level <- level + gain * error
    spread <- spread * (1 - gain)
  }
  expect_equal(as.numeric(logLik(fit)), likelihood, tolerance = 1e-8)
  expect_equal(AIC(fit), 2 - 2 * likelihood, tolerance = 1e-8)
  expect_equal(tail(as.data.frame(fit)$estimate, 1), exp(level), tolerance = 1e-6)
})

test_that("a result prints, plots, and is read again", {
  fit <- crab_fit()
  expect_output(print(fit), "converged.*biomass 2021 +200.8")
  expect_output(print(summary(fit)), "population.sd")
  expect_equal(drawn(fit, log = TRUE)$upper, fit$estimates$upper)
  expect_error(drawn(fit, "retro"), "hybrid_retro", class = "hybrid_input_error")
  expect_identical(hybrid_read(fit$folder)$estimates, fit$estimates)
  expect_true(file.exists(hybrid_dashboard(fit, browse = FALSE)))
  expect_error(hybrid_read(tempdir()), "no finished run", class = "hybrid_input_error")
  expect_null(fit$estim)
})

test_that("a data frame gives the same fit, in a folder with spaces and accents", {
  out <- file.path(tempfile(), if (l10n_info()$`UTF-8`) "t\u00f8rsk \u00e9t\u00e9" else "a b")
  spec <- hybrid_init(crab_survey(), out = out, quiet = TRUE)
  expect_true(startsWith(spec$data, absolute_path(out)))
  fit <- hybrid_fit(spec, out = file.path(out, "fit"), quiet = TRUE)
  expect_equal(logLik(fit), logLik(crab_fit()))
})

test_that("matrices give the same data as the files", {
  cod <- hybrid_convert(hybrid_example("simulated-cod"), quiet = TRUE)
  file <- file.path(hybrid_example("simulated-cod"), "catch.csv")
  catch <- as.matrix(read.csv(file, row.names = 1))
  index <- structure(matrix(1:4 / 3, 2, dimnames = list(2001:2002, 2:3)), time = c(0.25, 0.75))
  tables <- replace(cod, c("catch", "indices"), list(catch, list("NA" = index, "=a" = index)))
  back <- hybrid_convert(tables, quiet = TRUE)
  expect_equal(back$catch, cod$catch)
  expect_equal(back$stock_weight, cod$stock_weight)
  expect_setequal(back$indices$survey, c("NA", "=a"))
  cell <- back$indices[back$indices$year == 2001 & back$indices$age == 3, ]
  expect_equal(c(cell$value, cell$timing), c(1, 1, 0.5, 0.5))
  expect_error(hybrid_data(list(catch = unname(catch))), "row names", class = "hybrid_input_error")
})

test_that("errors, warnings and notes are conditions", {
  expect_error(hybrid_fit(crab(popultion = 1)), "popultion", class = "hybrid_input_error")
  expect_error(hybrid_retro(crab(), peels = 1:2), "peels", class = "hybrid_input_error")
  caveat <- "The n\u00e9t was changed."
  expect_warning(
    expect_message(fit <- hybrid_fit(crab(caveats = caveat)), class = "hybrid_note"),
    caveat,
    class = "hybrid_warning"
  )
  expect_match(fit$warnings, caveat)
})

test_that("a fit that fails gives a marked result and a warning", {
  spec <- crab(surveys = list(trawl = list(type = "aggregate-index", sd = "estimate")))
  spec$data <- crab_survey()[1, ]
  spec$years <- "1975-1980"
  classes <- character()
  fit <- withCallingHandlers(hybrid_fit(spec, quiet = TRUE), hybrid_warning = function(w) {
    classes <<- c(classes, class(w))
    invokeRestart("muffleWarning")
  })
  expect_true("hybrid_convergence_warning" %in% classes)
  expect_output(print(fit), "FAILED")
  expect_warning(coef(fit), class = "hybrid_convergence_warning")
})
