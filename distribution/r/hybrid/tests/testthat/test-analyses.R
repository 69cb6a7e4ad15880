test_that("variants are stacked, and their names stay text", {
  names <- c("NA", "1", "=2+2", "'-x")
  held <- function(sd) list(parameters = list(population.sd = list(fixed = sd)))
  variants <- lapply(1:4 / 10, held)
  result <- suppressWarnings(hybrid_compare(
    list(base = crab(), variants = setNames(variants, names)),
    weights = c("NA" = 3, "1" = 1), threshold = c(mase = 2), quiet = TRUE
  ))
  expect_setequal(result$comparison$variant, names)
  expect_identical(unique(result$estimates$variant), names)
  expect_equal(coef(result)[, "population.sd"], setNames(1:4 / 10, names))
  weights <- setNames(result$comparison$weight, result$comparison$variant)
  expect_equal(weights[names[1:2]], c("NA" = 0.75, "1" = 0.25))
  expect_equal(result$info$scorecard$thresholds$mase, 2)
  expect_identical(unique(drawn(result)$line), names)
  expect_error(logLik(result), "comparison", class = "hybrid_input_error")
})

test_that("AIC warns of fits to different data", {
  both <- hybrid_compare(list(all = crab(), late = crab(years = "1980-2021")), quiet = TRUE)
  expect_named(both$variants, c("all", "late"))
  all <- both$variants$all
  expect_warning(same <- AIC(all, crab_fit()), NA)
  expect_equal(same$AIC, rep(all$info$fit$aic, 2))
  said <- capture_warnings(AIC(all, both$variants$late))
  expect_match(said, "cannot rank", all = FALSE)
})

test_that("an assessment takes its flags and scenarios, and draws each diagnostic", {
  result <- suppressWarnings(hybrid_assess(
    hybrid_example("base.json"),
    scenarios = list(scenarios = list(low = list(fbar = 0.1), closed = "no-fishing")),
    peels = 2, replicates = 100, years = 2, quiet = TRUE
  ))
  expect_identical(result$advice$scenario, c("low", "closed"))
  expect_equal(result$advice$fbar, c(0.1, 0))
  expect_equal(result$peels$peel, 1:2)
  expect_type(result$scorecard$threshold, "double")
  expect_setequal(drawn(result, "retro")$line, c("all years", "peel 1", "peel 2"))
  for (type in c("estimates", "fits", "leave-out", "residuals", "hindcast", "projection")) {
    expect_gt(nrow(drawn(result, type)), 10)
  }
  expect_output(print(summary(result)), "Mohn's rho.*Catch options")
})

test_that("runs of one fit are merged", {
  profile <- hybrid_profile(crab(), "population.sd", from = 0.3, to = 0.6, points = 4, quiet = TRUE)
  expect_equal(range(drawn(profile)$x), c(0.3, 0.6))
  merged <- hybrid_report(list(profile, hybrid_retro(crab(), 2, quiet = TRUE)), quiet = TRUE)
  expect_equal(merged$profile, profile$profile)
  expect_equal(merged$mohn$peels, 2)
})

test_that("simulated data come with their truth and a spec", {
  sets <- hybrid_simulate(crab(), replicates = 2, quiet = TRUE)
  expect_length(sets, 2)
  expect_equal(sets[[1]]$data$indices$year, crab_survey()$year)
  expect_false(identical(sets[[1]]$truth, sets[[2]]$truth))
  expect_true(hybrid_fit(sets[[2]]$spec, quiet = TRUE)$info$fit$converged)
})

test_that("a study can be a list, and be run in shards", {
  study <- hybrid_spec(hybrid_example("studies/survey-smoothing.json"), replicates = 2)
  study$scenarios <- study$scenarios[1]
  shards <- vapply(c("1/2", "2/2"), function(i) hybrid_study(study, shard = i, quiet = TRUE), "")
  result <- hybrid_study(study, merge = shards, quiet = TRUE)
  expect_equal(unique(result$failures$replicates), 2)
  expect_setequal(drawn(result)$line, names(study$estimators))
})

test_that("a closed loop can be a list", {
  loop <- hybrid_spec(hybrid_example("mse.json"), years = 3, tuning = NULL, measures = NULL)
  loop$operatingModels <- loop$operatingModels["base"]
  loop$procedures <- list(fixed = list(type = "constant-catch", catch = 10000))
  result <- suppressWarnings(hybrid_mse(loop, replicates = 2, quiet = TRUE))
  expect_equal(tail(drawn(result, which = "catch")$y, 1), 10000, tolerance = 1e-6)
})
