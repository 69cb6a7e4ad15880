test_that("observations and biology are written without loss", {
  sam <- simulated_sam()
  sam$data$natMor[] <- 1 / (3 + seq_along(sam$data$natMor))
  files <- sam_files(sam)
  expect_identical(sam_table_values(files$nm.dat), unname(sam$data$natMor))
  expect_equal(
    log(c(t(sam_table_values(files$cn.dat)))),
    sam$data$logobs[sam$data$aux[, "fleet"] == 1],
    tolerance = 1e-15
  )
  expect_identical(files$cw.dat[3:4], c("2001 2019", "1 4"))
  expect_identical(files$sw.dat[3:4], c("2001 2020", "1 4"))
  expect_identical(sam_numbers(log(c(32101, NA)), log = TRUE), c("32101", "NA"))
  expect_null(files$caveats.txt)
})

test_that("the layouts of older and newer versions give the same files", {
  sam <- simulated_sam()
  old <- sam
  names(old$data)[names(old$data) == "aux"] <- "obs"
  old$data$catchMeanWeight <- sam$data$catchMeanWeight[, , 1]
  old$data$propF <- sam$data$propF[, , 1]
  old$data$stockMeanWeight <- rbind(sam$data$stockMeanWeight, NA, NA)
  old$data[c("weight", "corList")] <- NULL
  expect_identical(sam_files(old), sam_files(sam))
  new <- sam
  new$data$sampleTimes <- NULL
  new$data$sampleTimesStart <- c(0, 0.25, 0)
  new$data$sampleTimesEnd <- c(1, 0.25, 0)
  new$data$recruitmentTimeOfYear <- -1
  expect_identical(sam_files(new), sam_files(sam))
})

test_that("weights go to the file of their fleet", {
  sam <- simulated_sam()
  sam$data$weight[sam$data$aux[, "fleet"] == 3] <- 1:20
  files <- sam_files(sam)
  expect_length(grep("^weights", names(files)), 1)
  expect_equal(c(sam_table_values(files$weights_00003.dat)), 1:20)
})

test_that("surveys get names that a Lowestoft file can hold", {
  given <- c("4Q-IBTS", "a #1", "", NA, "1 2", "Catch", "4q-ibts", "Eggs,")
  expect_identical(
    suppressMessages(sam_survey_names(given, 2:9)),
    c(
      "4Q-IBTS", "a _1", "Survey 4", "Survey 5", "Survey 1 2", "Survey Catch",
      "4q-ibts (8)", "Eggs"
    )
  )
  expect_message(sam_survey_names("a #1", 2), "is named \"a _1\"")
})

test_that("a fleet that is left out takes its rows of keys with it", {
  sam <- simulated_sam()
  sam$data$fleetTypes[2] <- 80L
  sam$conf$keyXtraSd <- rbind(c(2, 2003, 1, 0), c(3, 2004, 1, 1))
  files <- sam_files(sam)
  after <- function(name, n) files$model.cfg[match(name, files$model.cfg) + n]
  expect_match(files$caveats.txt, "fleet 2, Trawl .*type 80")
  expect_identical(after("$keyVarObs", 1:3), c("0 0 0 0", "2 -1 -1 -1", ""))
  expect_identical(after("$keyXtraSd", 1), "2 2004 1 1")
})

test_that("without its map, the held and tied parameters are worked out", {
  sam <- simulated_sam()
  sam$obj <- NULL
  expect_match(sam_files(sam)$caveats.txt, "held or tied")
  sam$pl <- list(logSdLogN = c(-1, -5), logSdLogObs = c(-2, -3, -2), logN = 1:9)
  sam$opt$par <- c(logSdLogN = -1, logSdLogObs = -2, logSdLogObs = -3)
  expect_identical(
    sam_files(sam)$fixed.csv,
    c("name,key,value,sameAs", "logSdLogN,1,-5,", "logSdLogObs,2,,0")
  )
})

test_that("each input without a counterpart has a caveat", {
  sam <- simulated_sam()
  sam$data$TAC <- matrix(100, 20)
  sam$data$recruitmentTimeOfYear <- 0
  sam$conf$predVarObsLink <- rbind(0, c(1, 1, 1, NA), NA)
  sam$data$logobs[sam$data$aux[, "year"] == 2020][1:3] <- NA
  sam$data$unused <- matrix(NA, 20)
  sam$data$sampleTimesStart <- c(0, 0.2, 0)
  sam$data$sampleTimesEnd <- c(0.5, 0.3, 0)
  rownames(sam$data$natMor) <- 2000:2019
  sam$conf$obsCorStruct <- factor(c("ID", "AR", "ID"))
  sam$obj$env$map <- list(logN = factor(c(1, NA)), logFpar = factor(NA))
  sam$opt[c("par", "convergence")] <- list(c(logSdLogFsta = -2), 1)
  sam$low <- list(logSdLogFsta = -2, sigmaObsParUS = numeric())
  caveats <- sam_files(sam)$caveats.txt
  expected <- c(
    "sampling period of .*Trawl", "fishing season", "TAC", "TimeOfYear",
    "obsCorStruct", "empty years .*Trawl", "natMor", "map of logN",
    "values of logFpar", "bound on logSdLogFsta", "convergence"
  )
  expect_length(caveats, length(expected))
  for (i in seq_along(expected)) expect_match(caveats[i], expected[i])
})

test_that("the model is found in an .rds or .RData file", {
  path <- tempfile()
  base <- simulated_sam()
  saveRDS(base, path)
  expect_identical(sam_object(path)$data, base$data)
  other <- 1
  save(base, other, file = path)
  expect_identical(sam_object(path)$data, base$data)
  other <- base
  save(base, other, file = path)
  expect_error(from_sam(path), "several SAM models: base, other")
  writeLines("version 1", path)
  expect_error(from_sam(path), "cannot read", class = "hybrid_input_error")
  expect_error(from_sam(tempfile()), "There is no file")
})

test_that("bad input is refused with its place", {
  expect_error(from_sam(list(1)), "not a fitted SAM model")
  sam <- simulated_sam()
  dir <- tempfile()
  sam_write(sam, dir)
  expect_error(from_sam(sam, dir), "is not empty")
  sam$data$logobs <- sam$data$logobs[-1]
  expect_error(from_sam(sam), "values of `logobs`")
  sam$conf$keyVarF <- NULL
  expect_error(from_sam(sam), "lacks keyVarF")
})
