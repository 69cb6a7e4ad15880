fitted_nll <- function(spec) {
  -as.numeric(logLik(suppressWarnings(suppressMessages(hybrid_fit(spec)))))
}

translate <- function(...) suppressMessages(from_sam(...))

# The expected values are those of SAM 0.12.0 in expected/fit.json.
for (case in c("stock-mackerel", "fleets-baltic-herring-sum")) {
  test_that(paste("the fitted object of", case, "gives SAM's nll"), {
    expected <- jsonlite::read_json(sam_reference(case, "expected", "fit.json"))
    spec <- translate(sam_reference(case, "fit.rds"))
    expect_null(spec$caveats)
    expect_lt(abs(attr(spec, "sam_nll") - expected$nll), 1e-5)
    fit <- suppressWarnings(suppressMessages(hybrid_fit(spec)))
    expect_lt(abs(-as.numeric(logLik(fit)) - expected$nll), 0.002)
    expect_equal(attr(logLik(fit), "df"), expected$fixedEffects)
  })
}

test_that("a simulated object comes back as the same data and model", {
  sam <- simulated_sam()
  dir <- file.path(tempfile(), "a folder")
  spec <- translate(sam, dir)
  expect_s3_class(spec, "hybrid_spec")
  expect_identical(attr(spec, "sam_nll"), 12.5)
  expect_null(spec$caveats)
  expect_named(spec$surveys, c("Trawl", "Eggs"))
  expect_identical(spec$surveys$Eggs$of, "ssb")
  expect_identical(unlist(spec$fishing$ages), c("1", "2", "3-4"))

  tables <- suppressMessages(hybrid_convert(file.path(dir, "data")))
  trawl <- tables$indices[tables$indices$survey == "Trawl", ]
  trawl <- trawl[order(trawl$year, trawl$age), ]
  given <- sam$data$logobs[sam$data$aux[, "fleet"] == 2]
  expect_equal(log(trawl$value), given[!is.na(given)], tolerance = 1e-13)
  expect_equal(unique(trawl$timing), 0.25)
})

test_that("held and tied parameters give the model that keys would", {
  mapped <- simulated_sam()
  mapped$pl <- list(logSdLogN = c(-1, log(0.15)))
  mapped$obj$env$map <- list(
    logSdLogN = factor(c(1, NA)), logSdLogObs = factor(c("b", "a", "b"))
  )
  keyed <- simulated_sam()
  keyed$conf$keyVarObs[3, 1] <- 0
  keyed <- translate(keyed)
  keyed$parameters[["population.sd[2-4]"]] <- list(fixed = 0.15)
  expect_equal(fitted_nll(translate(mapped)), fitted_nll(keyed))
})

test_that("a last year without any observation stays in the model", {
  sam <- simulated_sam()
  sam$data$logobs[sam$data$aux[, "year"] == 2020] <- NA
  spec <- translate(sam)
  expect_identical(spec$years, "2001-2020")
  # A year without data adds nothing to the likelihood.
  shorter <- hybrid_spec(spec, years = "2001-2019")
  expect_equal(fitted_nll(spec), fitted_nll(shorter), tolerance = 1e-6)
})

test_that("what is not carried over is a warning and a caveat", {
  sam <- simulated_sam()
  sam$data$corList <- list(diag(3))
  sam$data$idxCor <- matrix(NA, 3, 20)
  sam$data$idxCor[2, 1] <- 0
  sam$conf$seasonTimes <- c(0, 0.5, 1)
  expect_warning(
    expect_warning(spec <- translate(sam), "matrices attached to .* Trawl"),
    "seasonTimes"
  )
  expect_length(spec$caveats, 2)
  expect_match(unlist(spec$caveats), "correlation matrices|seasonTimes")
})
