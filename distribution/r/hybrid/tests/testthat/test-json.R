compact <- function(x) as.character(jsonlite::minify(to_json(x)))

test_that("arrays of one value, nulls and empty objects keep their shapes", {
  text <- '{"a":["2+"],"b":null,"c":{},"d":[],"e":[{"f":true}],"g":[1,"2+"],"h":"x\\"\\\\y"}'
  expect_identical(compact(read_json(write_utf8(text, tempfile()))), text)
  expect_identical(
    compact(list(a = list("2+"), b = list(), c = c(x = 1), caveats = "One.")),
    '{"a":["2+"],"b":{},"c":{"x":1},"caveats":["One."]}'
  )
})

test_that("numbers keep every bit", {
  numbers <- c(0.1, 1 / 3, pi * 1e-300, exp(seq(-30, 30, length.out = 500)), 1e5)
  expect_identical(jsonlite::fromJSON(to_json(numbers)), numbers)
  expect_identical(to_json(c(0.1, 1e5)), "[0.1, 100000]")
})

test_that("a gap is refused with its place", {
  expect_error(hybrid_fit(list(years = list(to = NA))), "years\\$to", class = "hybrid_input_error")
})

test_that("files may have comments, trailing commas and UTF-16", {
  text <- '{"name": "a // b, }", // it\'s "one"\n "years": [1, 2,], /* two */ }'
  path <- tempfile()
  writeBin(c(as.raw(c(255, 254)), iconv(text, "UTF-8", "UTF-16LE", toRaw = TRUE)[[1]]), path)
  expect_identical(compact(hybrid_spec(path)), '{"name":"a // b, }","years":[1,2]}')
})

test_that("paths start from the file, and other text is left alone", {
  folder <- new_folder()
  spec <- hybrid_spec(write_utf8(
    '{"base": "a.json", "variants": {"x": "b.json", "data": {"data": {"path": "c"}}},
      "grid": {"data": {"old": "d"}, "years": {"base": "1990-2000"}},
      "scenarios": {"base": "status-quo"}}',
    file.path(folder, "spec.json")
  ))
  expect_identical(
    unname(unlist(spec)),
    c(file.path(folder, c("a.json", "b.json", "c", "d")), "1990-2000", "status-quo")
  )
})

test_that("every bundled file survives the way through R", {
  for (name in grep("\\.json$", hybrid_example(), value = TRUE)) {
    spec <- hybrid_spec(hybrid_example(name))
    expect_equal(hybrid_spec(hybrid_write_spec(spec, tempfile())), spec, label = name)
  }
})
