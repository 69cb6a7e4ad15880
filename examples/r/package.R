# Fits the simulated cod stock with the R package, and asks whether M follows the fish's condition.
# docs/r.md says how to install the package.
library(hybrid)

spec <- hybrid_spec(hybrid_example("base.json"))
condition <- list(naturalMortality = list(type = "index-scaled", covariate = "condition"))
models <- hybrid_compare(
  list(base = spec, variants = list("fixed M" = list(), "M follows condition" = condition)),
  quiet = TRUE
)
print(models)
print(subset(models$estimates, quantity == "ssb" & year == max(year)))
