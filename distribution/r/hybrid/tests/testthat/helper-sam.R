# Objects with the layout of SAM's fitted model, for the tests of from_sam().

sam_reference <- function(...) {
  folder <- file.path(Sys.getenv("HYBRID_SHARED"), "reference", "sam")
  if (!nzchar(Sys.getenv("HYBRID_SHARED")) || !dir.exists(folder)) {
    absent <- "HYBRID_SHARED does not name a folder with reference/sam"
    if (nzchar(Sys.getenv("CI"))) stop(absent) else testthat::skip(absent)
  }
  file.path(folder, ...)
}

# A simulated stock with ages 1 to 4: catch to 2019, and to 2020 a survey at
# ages 1 to 3 and an index of SSB. Its nll is made up.
simulated_sam <- function() {
  set.seed(1)
  years <- 2001:2020
  by_age <- function(values, rows = years) {
    matrix(values, length(rows), 4, byrow = TRUE, dimnames = list(rows, 1:4))
  }
  f <- by_age(c(0.1, 0.3, 0.5, 0.5)) *
    exp(apply(matrix(stats::rnorm(80, 0, 0.15), 20), 2, cumsum))
  f[, 4] <- f[, 3]
  z <- f + 0.2
  n <- by_age(c(1000, 700, 400, 400))
  for (y in 2:20) {
    left <- n[y - 1, ] * exp(-z[y - 1, ])
    n[y, ] <- c(n[y - 1, 1], left[1:2], sum(left[3:4])) *
      exp(stats::rnorm(4, 0, c(0.3, 0.15, 0.15, 0.15)))
  }
  weight <- by_age(c(0.1, 0.4, 0.9, 1.5))
  mature <- by_age(c(0, 0.5, 1, 1))
  expected <- list(
    (n * f / z * (1 - exp(-z)))[-20, ],
    (0.01 * n * exp(-z * 0.25))[, 1:3],
    matrix(rowSums(n * weight * mature), dimnames = list(years, -1))
  )
  cells <- do.call(rbind, Map(function(x, fleet) {
    cbind(
      year = as.integer(rownames(x))[row(x)], fleet = fleet,
      age = as.integer(colnames(x))[col(x)],
      logobs = log(c(x)) + stats::rnorm(length(x), 0, 0.2)
    )
  }, expected, 1:3))
  cells <- cells[order(cells[, "year"], cells[, "fleet"], cells[, "age"]), ]
  cells[cells[, "year"] == 2005 & cells[, "fleet"] == 2, "logobs"] <- NA
  data <- list(
    fleetTypes = c(0L, 2L, 3L), sampleTimes = c(0, 0.25, 0), years = years,
    aux = cells[, 1:3], logobs = cells[, 4], weight = rep(NA, nrow(cells)),
    propMat = mature, stockMeanWeight = weight, natMor = by_age(0.2),
    catchMeanWeight = array(weight[-20, ], c(19, 4, 1)),
    propF = array(0, c(20, 4, 1)), propM = by_age(0), corList = list()
  )
  data <- structure(data, fleetNames = c("Residual catch", "Trawl", "Eggs"))
  none <- rep(-1, 4)
  conf <- list(
    minAge = 1, maxAge = 4, maxAgePlusGroup = c(1, 0, 0),
    keyLogFsta = rbind(c(0, 1, 2, 2), none, none), corFlag = 0,
    keyLogFpar = rbind(none, c(0, 1, 2, -1), c(3, -1, -1, -1)),
    keyVarF = rbind(rep(0, 4), none, none), keyVarLogN = c(0, 1, 1, 1),
    keyVarObs = rbind(rep(0, 4), c(1, 1, 1, -1), c(2, -1, -1, -1)),
    obsCorStruct = factor(rep("ID", 3), c("ID", "AR", "US")),
    fbarRange = c(2, 3), keyBiomassTreat = c(-1, -1, 0)
  )
  obj <- list(env = list2env(list(map = list())))
  structure(
    list(data = data, conf = conf, opt = list(objective = 12.5), obj = obj),
    class = "sam"
  )
}

# The lines of each file that from_sam() writes, by the file's name.
sam_files <- function(fit) {
  dir <- tempfile()
  on.exit(unlink(dir, recursive = TRUE))
  sam_write(sam_object(fit), dir)
  files <- list.files(dir, recursive = TRUE, full.names = TRUE)
  lines <- lapply(files, readLines, encoding = "UTF-8")
  stats::setNames(lines, basename(files))
}

sam_table_values <- function(lines) {
  unname(as.matrix(utils::read.table(text = lines, skip = 5)))
}
