package hybrid.plugins.errors;

import hybrid.api.data.AgeTable;
import hybrid.api.data.StockData;
import hybrid.api.data.Uncertainty;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Grouping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The cells of a series that can be fitted on the log scale, and the sd of each. */
final class CellSds {
  /** What the table "uncertainty" gives. */
  enum Given {
    SDS,
    WEIGHTS
  }

  private final @Nullable Given given;
  private final AgeTable.Cells table;
  private final Map<Integer, List<Integer>> fitted = new HashMap<>();
  private final IntFunction<Expr> estimated;

  CellSds(
      AgeSeries series,
      @Nullable Given given,
      Grouping sdAges,
      Model model,
      Parameters parameters,
      StockData data) {
    this.given = given;
    if (given == null) {
      table = (year, age) -> Double.NaN;
    } else {
      Uncertainty uncertainty = data.uncertainty(series.source());
      table = given == Given.SDS ? uncertainty::sd : uncertainty::weight;
    }
    SortedSet<Integer> needSd = new TreeSet<>();
    int zeros = 0;
    int gaps = 0;
    int weightless = 0;
    int listed = 0;
    int unlisted = 0;
    for (int year : series.years()) {
      for (int age : series.ages()) {
        double value = series.observed(year, age);
        double known = table.get(year, age);
        if (!(value > 0)) {
          zeros += value == 0 ? 1 : 0;
          gaps += value == 0 ? 0 : 1;
        } else if (known == 0 && given == Given.SDS) {
          throw model.refuse(
              "known",
              "the table \"uncertainty\" gives \""
                  + series.source()
                  + "\" an sd of 0 at age "
                  + age
                  + " in "
                  + year
                  + ". Give a positive sd, or leave it empty.");
        } else if (known == 0) {
          weightless++;
        } else {
          fitted.computeIfAbsent(year, key -> new ArrayList<>()).add(age);
          listed += known > 0 ? 1 : 0;
          unlisted += known > 0 ? 0 : 1;
          if (!(given == Given.SDS && known > 0)) {
            needSd.add(age);
          }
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
      String column = given == Given.SDS ? "sd" : "weight";
      if (listed + weightless == 0) {
        throw model.refuse(
            "known",
            "the table \"uncertainty\" has no "
                + column
                + " for any fitted value of the source \""
                + series.source()
                + "\". Add them, or remove \"known\".");
      }
      model.note(unlisted + " values have no known " + column + ", and take the estimated sd");
    }
    estimated = parameters.positive("sd", sdAges, needSd, 0.35);
  }

  List<Integer> fittedAges(int year) {
    return fitted.getOrDefault(year, List.of());
  }

  Expr at(int year, int age) {
    double known = table.get(year, age);
    if (Double.isNaN(known)) {
      return estimated.apply(age);
    }
    return given == Given.SDS ? Expr.of(known) : estimated.apply(age).dividedBy(Math.sqrt(known));
  }
}
