# Runs a comparison and reads its tables. From the project's root:
#   Rscript examples/r/compare.R [LAUNCHER] [OUT]
args <- commandArgs(trailingOnly = TRUE)
hybrid <- if (length(args) > 0) args[1] else "./hybrid"
out <- if (length(args) > 1) args[2] else "results/from-r"

command <- c("compare", "model-configs/hypotheses.json", "--quiet", "--out", shQuote(out))
status <- system2(hybrid, command, stdout = FALSE)
# Exit code 3 means that some variant did not converge; the tables say which.
stopifnot(status %in% c(0, 3))

variants <- subset(read.csv(file.path(out, "comparison.csv")), converged)
print(variants[c("variant", "group", "deltaAic", "ssb", "fbar")], digits = 3)

ssb <- do.call(rbind, Map(function(name, folder) {
  estimates <- read.csv(file.path(out, folder, "estimates.csv"))
  cbind(variant = name, estimates[estimates$quantity == "ssb", ])
}, variants$variant, variants$folder))
print(xtabs(round(estimate) ~ variant + year, subset(ssb, year > max(year) - 3)))
