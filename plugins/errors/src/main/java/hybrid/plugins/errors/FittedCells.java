package hybrid.plugins.errors;

import hybrid.api.data.AgeTable;
import hybrid.api.data.StockData;
import hybrid.api.data.Uncertainty;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a series that can be fitted on the log scale, and what the table "uncertainty" says
 * of them.
 */
final class FittedCells {
  /** What the table "uncertainty" gives. Variances stand in its column of weights. */
  enum Given {
    SDS,
    WEIGHTS,
    VARIANCES
  }

  static final String KNOWN =
      "Whether to take known sds, weights or variances from the uncertainty table. Weights and"
          + " variances both stand in its column \"weight\". A value that the table does not list"
          + " keeps the estimated sd, and one with a weight of 0 is left out.";

  private final AgeSeries series;
  private final @Nullable Given given;
  private final AgeTable.Cells table;
  private final Set<Integer> years;

  FittedCells(AgeSeries series, @Nullable Given given, StockData data) {
    this.series = series;
    this.given = given;
    years = Set.copyOf(series.years());
    if (given == null) {
      table = (year, age) -> Double.NaN;
    } else {
      Uncertainty uncertainty = data.uncertainty(series.source());
      table = given == Given.SDS ? uncertainty::sd : uncertainty::weight;
    }
  }

  /** Tells the user what is left out, and refuses known values that cannot be used. */
  void check(Model model) {
    int zeros = 0;
    int gaps = 0;
    int weightless = 0;
    int listed = 0;
    int unlisted = 0;
    String what = given == Given.SDS ? "sd" : given == Given.WEIGHTS ? "weight" : "variance";
    for (int year : series.years()) {
      for (int age : series.ages()) {
        double value = series.observed(year, age);
        double known = table.get(year, age);
        if (!(value > 0)) {
          zeros += value == 0 ? 1 : 0;
          gaps += value == 0 ? 0 : 1;
        } else if (known == 0 && given != Given.WEIGHTS) {
          throw model.refuse(
              "known",
              "the table \"uncertainty\" gives \""
                  + series.source()
                  + (given == Given.SDS ? "\" an " : "\" a ")
                  + what
                  + " of 0 at age "
                  + age
                  + " in "
                  + year
                  + ". Give a positive "
                  + what
                  + ", or leave it empty.");
        } else if (known == 0) {
          weightless++;
        } else {
          listed += known > 0 ? 1 : 0;
          unlisted += known > 0 ? 0 : 1;
        }
      }
    }
    if (zeros + gaps > 0) {
      model.note(zeros + " zeros and " + gaps + " gaps are left out");
    }
    if (weightless > 0) {
      model.note(weightless + " values with a weight of 0 are left out");
    }
    if (given != null && unlisted > 0) {
      if (listed + weightless == 0) {
        throw model.refuse(
            "known",
            "the table \"uncertainty\" has no "
                + (given == Given.SDS ? "sd" : "weight")
                + " for any fitted value of the source \""
                + series.source()
                + "\". Add them, or remove \"known\".");
      }
      model.note(unlisted + " values have no known " + what + ", and take the estimated sd");
    }
  }

  boolean isFitted(int year, int age) {
    return years.contains(year) && series.observed(year, age) > 0 && table.get(year, age) != 0;
  }

  /** Returns whether a cell has no value to fit, and the table does not leave it out with a 0. */
  boolean isMissing(int year, int age) {
    return !isFitted(year, age) && table.get(year, age) != 0;
  }

  boolean isListed(int year, int age) {
    return table.get(year, age) > 0;
  }

  /** Returns whether a cell's sd is a number from the table. */
  boolean hasKnownSd(int year, int age) {
    return isListed(year, age) && given != Given.WEIGHTS;
  }

  /** Returns the ages at which some fitted cell passes a test of its year and age. */
  List<Integer> agesWhere(BiPredicate<Integer, Integer> test) {
    return series.ages().stream()
        .filter(
            age ->
                series.years().stream()
                    .anyMatch(year -> isFitted(year, age) && test.test(year, age)))
        .toList();
  }

  /** Returns the sd of a listed cell, given the sd that a weight of 1 would have. */
  Expr listedSd(int year, int age, Supplier<Expr> unweighted) {
    double known = table.get(year, age);
    return given == Given.WEIGHTS
        ? unweighted.get().dividedBy(Math.sqrt(known))
        : Expr.of(given == Given.SDS ? known : Math.sqrt(known));
  }

  /** Declares the log of a cell: as an observation if it is fitted, and otherwise as missing. */
  Expr declare(int year, int age, Distribution distribution, Model model) {
    return isFitted(year, age)
        ? model.observe(
            Observation.log(series.cell(year, age), series.observed(year, age)), distribution)
        : model.missing(Key.of("missing").atAge(age).inYear(year), distribution);
  }
}
