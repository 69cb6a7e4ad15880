package hybrid.plugins.formats;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** The catch and discards of an ASAP3 file: proportions at age, scaled to total weights. */
final class AsapCatch {
  private AsapCatch() {}

  /**
   * Reads from the release mortalities on. The weights are those of catch and discards, fleet by
   * fleet.
   */
  static void read(AsapStream in, Span years, Span ages, List<AgeTable> weights, Reading into) {
    int fleets = weights.size() / 2;
    double[] releaseMortality = in.amounts(fleets);
    List<AgeTable> numbers = new ArrayList<>();
    List<AgeTable> usedWeights = new ArrayList<>();
    double[] totals = new double[years.size()];
    for (int part = 0; part < 2 * fleets; part++) {
      boolean discards = part >= fleets;
      AgeTable rows = in.table(years, new Span(1, ages.last() + 1));
      IntToDoubleFunction total =
          year -> rows.get(year, ages.last() + 1) > 0 ? rows.get(year, ages.last() + 1) : 0;
      if (discards && years.toList().stream().allMatch(year -> total.applyAsDouble(year) == 0)) {
        continue;
      }
      if (discards) {
        into.notes.add(
            "the discards of fleet "
                + (part - fleets + 1)
                + " are added to the catch as dead discards"
                + (releaseMortality[part - fleets] > 0
                    ? ""
                    : ", although their release mortality is 0"));
      }
      AgeTable weight = weights.get(2 * (part % fleets) + (discards ? 1 : 0));
      numbers.add(scaled(rows, ages, weight, total, into));
      usedWeights.add(weight);
      years.forEach(year -> totals[year - years.first()] += total.applyAsDouble(year));
    }
    in.skip((long) fleets * years.size() * ages.size());
    into.addCatch(numbers, usedWeights, in.place());
    AgeTable sum = requireNonNull(into.tables.get(Quantity.CATCH));
    into.tables.put(
        Quantity.CATCH,
        new AgeTable(
            years,
            ages,
            (year, age) -> totals[year - years.first()] > 0 ? sum.get(year, age) : Double.NaN));
    years.toList().stream()
        .filter(year -> totals[year - years.first()] > 0)
        .forEach(
            year ->
                into.landings.add(
                    new Landing(year, totals[year - years.first()], Double.NaN, Double.NaN)));
  }

  private static AgeTable scaled(
      AgeTable rows, Span ages, AgeTable weight, IntToDoubleFunction total, Reading into) {
    Map<Integer, Double> factors = new HashMap<>();
    for (int year : rows.years()) {
      double products =
          ages.toList().stream()
              .mapToDouble(age -> rows.get(year, age) * weight.get(year, age))
              .sum();
      factors.put(
          year,
          total.applyAsDouble(year) == 0
              ? 0
              : products > 0 ? total.applyAsDouble(year) / products : Double.NaN);
    }
    double typical =
        factors.values().stream()
            .filter(factor -> factor > 0)
            .mapToDouble(Math::log10)
            .average()
            .orElse(0);
    into.notes.add(
        Math.abs(Math.abs(typical) - 3) < 0.3
            ? "catch numbers times weights differ from the total catch by a factor of about 1,000,"
                + " so the file mixes units; the numbers are scaled to the totals"
            : "catch numbers are scaled so that, times their weights, they give the total catch");
    return new AgeTable(
        rows.years(),
        ages,
        (year, age) ->
            total.applyAsDouble(year) == 0
                ? 0
                : rows.get(year, age) * factors.getOrDefault(year, Double.NaN));
  }
}
