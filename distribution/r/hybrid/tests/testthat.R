library(testthat)
library(hybrid)

test_check("hybrid")
