package hybrid.plugins.starters;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.Landing;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import java.util.List;

/** Finds the years in which only the total of the catch is known. */
final class KnownCatch {
  private static final double FAR = 1.5;

  private KnownCatch() {}

  /** Returns those years from the first on, or none if the totals are not of the same catch. */
  static List<Integer> yearsWithoutAges(
      DataSet data, AgeTable caught, int first, List<String> notes) {
    List<Integer> years =
        data.landings().stream()
            .filter(row -> row.value() > 0 && row.year() >= first)
            .map(Landing::year)
            .filter(
                year -> caught.ages().toList().stream().noneMatch(age -> caught.get(year, age) > 0))
            .toList();
    if (years.isEmpty()) {
      return years;
    }
    if (!agree(data, caught)) {
      notes.add(
          Notes.warning(
              "the total catch of "
                  + Span.describe(years)
                  + " is not fitted, because the totals of other years are far from catch numbers"
                  + " times weights; check the units, and add \"landings\" to \"catch\""));
      return List.of();
    }
    notes.add(
        "the total catch is fitted in "
            + Span.describe(years)
            + ", where there is no catch at age");
    return years;
  }

  private static boolean agree(DataSet data, AgeTable caught) {
    AgeTable weights =
        data.tables().getOrDefault(Quantity.CATCH_WEIGHT, data.tables().get(Quantity.STOCK_WEIGHT));
    if (weights == null) {
      return true;
    }
    double[] logRatios =
        data.landings().stream()
            .mapToDouble(
                row ->
                    Math.log(
                        row.value()
                            / caught.ages().toList().stream()
                                .mapToDouble(
                                    age ->
                                        caught.get(row.year(), age) * weights.get(row.year(), age))
                                .sum()))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return logRatios.length == 0 || Math.abs(logRatios[logRatios.length / 2]) < Math.log(FAR);
  }
}
