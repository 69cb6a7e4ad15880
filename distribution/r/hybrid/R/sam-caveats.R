# What the object holds that the files cannot. `hybrid init` reads these lines
# from caveats.txt, warns of each, and puts it into the spec.

sam_caveats <- function(fit, cells, fleets, map) {
  c(
    sam_fleet_caveats(fit[["data"]], fleets),
    sam_entry_caveats(fit, cells),
    sam_gap_caveats(fit[["conf"]], cells, fleets),
    sam_label_caveats(fit),
    sam_field_caveats(fit),
    sam_map_caveats(fit, map),
    sam_optimum_caveats(fit)
  )
}

# One caveat for each of `what`, which may be none.
sam_lost <- function(what, instead) {
  sprintf("not translated: %s (%s)", what, instead)
}

sam_fleet_labels <- function(fleets) {
  paste0(
    "SAM's fleet ", fleets$row,
    ifelse(is.na(fleets$name), "", paste0(", ", fleets$name))
  )
}

# A missing observation is a random effect in both programs, but HYBRID has none
# in the years before a series begins or after it ends. That matters unless the
# errors are normal, with a variance that no state changes.
sam_gap_caveats <- function(conf, cells, fleets) {
  links <- conf[["predVarObsLink"]]
  linked <- if (is.matrix(links)) which(rowSums(links >= 0, na.rm = TRUE) > 0)
  flags <- sam_level_words(conf[["obsLikelihoodFlag"]], "obsLikelihoodFlag")
  at_age <- c(linked, which(flags == "ALN"), which(conf[["fracMixObs"]] > 0))
  totals <- which(conf[["keyBiomassTreat"]] %in% 3:4)
  special <- fleets$kind %in% "sum" |
    fleets$kind %in% c("catch", "survey") & fleets$row %in% at_age |
    fleets$kind %in% "index" & fleets$row %in% totals
  has_empty_end <- function(row) {
    own <- cells[cells$fleet == row, ]
    !all(range(own$year) %in% own$year[!is.na(own$logobs)])
  }
  rows <- Filter(has_empty_end, fleets$row[special & fleets$observed])
  sam_lost(
    sprintf(
      "the empty years at the start or end of %s",
      sam_fleet_labels(fleets)[rows]
    ),
    paste(
      "they are left out here, which with this fleet's errors can shift the",
      "nll and the estimates a little"
    )
  )
}

sam_fleet_caveats <- function(data, fleets) {
  label <- sam_fleet_labels(fleets)
  correlated <- integer()
  if (length(data[["corList"]]) > 0) {
    index <- sam_first(data[["idxCor"]], matrix(0, nrow(fleets)))
    correlated <- intersect(which(rowSums(!is.na(index)) > 0), fleets$row)
  }
  spread <- fleets$kind %in% c("survey", "index") & fleets$start != fleets$end
  seasonal <- fleets$kind %in% "catch" & !is.null(data[["sampleTimesEnd"]]) &
    (fleets$start != 0 | fleets$end != 1)
  empty <- !fleets$observed & !fleets$kind %in% c("catch", NA)
  c(
    sam_lost(
      label[is.na(fleets$kind)],
      sprintf(
        "HYBRID has no fleet of type %s, so it is left out",
        fleets$type[is.na(fleets$kind)]
      )
    ),
    sam_lost(label[empty], "it has no observations, so it is left out"),
    sam_lost(
      sprintf("the correlation matrices attached to %s", label[correlated]),
      "its errors have the correlation that $obsCorStruct gives them"
    ),
    sam_lost(
      sprintf("the sampling period of %s", label[which(spread)]),
      "it samples at the middle of that period here"
    ),
    sam_lost(
      sprintf("the fishing season of %s", label[which(seasonal)]),
      "it fishes all year here"
    )
  )
}

sam_data_entries <- c(
  "noFleets", "fleetTypes", "sampleTimes", "sampleTimesStart",
  "sampleTimesEnd", "noYears", "years", "minAgePerFleet", "maxAgePerFleet",
  "nobs", "idx1", "idx2", "idxCor", "corList", "aux", "auxData", "obs",
  "minWeek", "maxWeek", "logobs", "weight", "sumKey", "simFlag", "resFlag"
)

sam_entry_caveats <- function(fit, cells) {
  in_use <- function(entries, known) {
    unknown <- entries[!names(entries) %in% known]
    used <- function(x) {
      x <- unlist(x)
      length(x) > 0 && (!is.atomic(x) || any(x != 0, na.rm = TRUE))
    }
    make.names(names(Filter(used, unknown)))
  }
  data <- fit[["data"]]
  conf <- fit[["conf"]]
  # This entry acts at any time from 0 to 1, and is off at other values.
  timing <- data[["recruitmentTimeOfYear"]]
  data[["recruitmentTimeOfYear"]] <- timing >= 0 & timing <= 1
  known <- c(sam_data_entries, sam_stock_tables, sam_catch_tables)
  columns <- c("year", "fleet", "age", "logobs", "weight", sam_tag_columns)
  relabelled <- Filter(
    function(name) {
      words <- sam_level_words(conf[[name]], name)
      is.factor(conf[[name]]) && any(words != conf[[name]], na.rm = TRUE)
    },
    names(sam_levels)
  )
  counts <- unlist(cells[intersect(c("Nscan", "R"), names(cells))])
  fractions <- !is.null(data[["auxData"]]) && any(counts %% 1 > 0, na.rm = TRUE)
  c(
    sam_lost(
      c(
        sprintf("fit$data$%s", in_use(data, known)),
        sprintf("the column %s of fit$data$aux", in_use(cells, columns)),
        sprintf("fit$conf$%s", in_use(Filter(Negate(is.atomic), conf), NULL))
      ),
      "HYBRID has no such input"
    ),
    sprintf(
      paste(
        "the levels of fit$conf$%s are not in SAM's order; as in SAM, their",
        "numbers count and not their labels"
      ),
      relabelled
    ),
    if (fractions) {
      sam_lost("fractions of tagged or scanned fish", "they are cut off here")
    }
  )
}

sam_label_caveats <- function(fit) {
  first <- c(sam_years(fit[["data"]])[1], sam_ages(fit)[1])
  shifted <- function(entries, side) {
    Filter(
      function(entry) {
        isTRUE(sam_first_label(fit[["data"]][[entry]], side) != first[side])
      },
      unname(entries)
    )
  }
  conf <- fit[["conf"]]
  catch_weights_fitted <- any(conf[["keyBiomassTreat"]] %in% 1:4) ||
    any(conf[["catchWeightModel"]] > 0)
  c(
    sprintf(
      paste(
        "the labels of fit$data$%s do not start with the model's first year",
        "and age; as in SAM, the table is read by position"
      ),
      union(
        shifted(sam_stock_tables, 1),
        shifted(c(sam_stock_tables, sam_catch_tables), 2)
      )
    ),
    if (catch_weights_fitted) {
      sprintf(
        paste(
          "fit$data$%s does not start in the model's first year; it is read",
          "by its years here, and SAM may have read it by position"
        ),
        shifted(sam_catch_tables, 1)
      )
    }
  )
}

# A model of the biology runs ten years past its table, and its likelihood
# depends on that number.
sam_field_caveats <- function(fit) {
  tables <- c(
    logSW = "stockMeanWeight", logCW = "catchMeanWeight", logitMO = "propMat",
    logNM = "natMor"
  )
  differs <- function(field) {
    states <- sam_entry(fit, "pl", field)
    length(states) > 1 &&
      NROW(states) != nrow(sam_biology(fit, tables[[field]])[[1]]) + 10
  }
  sam_lost(
    sprintf("the years of fit$pl$%s", Filter(differs, names(tables))),
    "that model runs ten years past its table here"
  )
}

sam_map_caveats <- function(fit, map) {
  if (is.null(map)) {
    return(sam_lost(
      "any parameters that SAM held or tied",
      "the object does not say which they are, so all are estimated here"
    ))
  }
  states <- intersect(names(map), sam_states)
  valueless <- Filter(
    function(name) {
      anyNA(map[[name]]) && is.null(sam_values(fit, name, length(map[[name]])))
    },
    setdiff(names(map), sam_states)
  )
  c(
    sam_lost(
      sprintf("the map of %s", states),
      "states cannot be held or tied here"
    ),
    sam_lost(
      sprintf("the held values of %s", make.names(valueless)),
      "the object lacks them, so they are estimated here"
    )
  )
}

sam_optimum_caveats <- function(fit) {
  estimates <- sam_entry(fit, "opt", "par")
  # Bounds are a list by name, or in some versions a vector like the estimates.
  on_bound <- function(bounds) {
    if (is.list(bounds)) {
      touches <- function(name) {
        values <- sam_first(
          sam_entry(fit, "pl", name), estimates[names(estimates) == name]
        )
        any(abs(values - rep_len(bounds[[name]], length(values))) < 1e-4)
      }
      Filter(touches, names(bounds))
    } else if (length(bounds) == length(estimates)) {
      names(estimates)[which(abs(estimates - bounds) < 1e-4)]
    }
  }
  bounded <- unique(c(on_bound(fit[["low"]]), on_bound(fit[["hig"]])))
  c(
    sam_lost(
      sprintf("the bound on %s", make.names(bounded)),
      "SAM's estimate lies on it, and there is no such bound here"
    ),
    if (isTRUE(sam_entry(fit, "opt", "convergence") != 0)) {
      "SAM did not report convergence, so its nll may not be the minimum"
    }
  )
}
