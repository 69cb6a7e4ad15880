package hybrid.plugins.population;

import hybrid.api.data.IndexValue;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A steady stock of about the right size, in the data's own units, from which a fit can start. */
final class RoughStock {
  private static final double M = 0.25;
  private static final double F = 0.25;

  private final StockData data;
  private final Span ages;
  private final double[] numbers;

  RoughStock(StockData data, boolean plusGroup) {
    this.data = data;
    ages = data.ages();
    numbers = new double[ages.size()];
    double[] caught = ages.toList().stream().mapToDouble(this::meanCatch).toArray();
    int last = numbers.length - 1;
    double dying = 1 - Math.exp(-F - M);
    double natural = Math.min(M, 2.5 / numbers.length);
    // Cohort analysis of the mean catch, from the oldest age back. Without a catch it gives the
    // shape alone.
    double smallest = Arrays.stream(caught).filter(value -> value > 0).min().orElse(1);
    numbers[last] = Math.max(caught[last], smallest) * (F + M) / F / dying;
    boolean anyCatch = Arrays.stream(caught).anyMatch(value -> value > 0);
    for (int i = last - 1; i >= 0; i--) {
      double next = numbers[i + 1] * (plusGroup && i + 1 == last ? dying : 1);
      numbers[i] = next * Math.exp(anyCatch ? natural : F + M) + caught[i] * Math.exp(natural / 2);
    }
    if (!anyCatch) {
      double scale = scaleWithoutCatchAtAge();
      Arrays.setAll(numbers, i -> numbers[i] * scale);
    }
  }

  double logN(int age) {
    return Math.log(numbers[age - ages.first()]);
  }

  /** Returns the biomass, with each age weighted by a table of proportions if one is given. */
  double weighted(@Nullable Quantity proportions) {
    double sum = 0;
    for (int year : data.fittedYears()) {
      for (int age : ages) {
        sum +=
            numbers[age - ages.first()]
                * data.valueAt(Quantity.STOCK_WEIGHT, year, age).start()
                * (proportions == null ? 1 : data.valueAt(proportions, year, age).start());
      }
    }
    return sum / data.fittedYears().size();
  }

  private double meanCatch(int age) {
    return data.fleets().stream()
        .mapToDouble(
            fleet ->
                data.fittedYears().toList().stream()
                    .mapToDouble(year -> fleet.numbers().get(year, age))
                    .filter(value -> value >= 0)
                    .average()
                    .orElse(0))
        .sum();
  }

  private double scaleWithoutCatchAtAge() {
    double landings =
        data.fleets().stream()
            .mapToDouble(
                fleet ->
                    fleet.landings().stream()
                        .mapToDouble(Landing::value)
                        .filter(value -> value > 0)
                        .average()
                        .orElse(0))
            .sum();
    double index =
        data.surveys().stream()
            .flatMap(survey -> survey.values().stream())
            .mapToDouble(IndexValue::value)
            .filter(value -> value > 0)
            .average()
            .orElse(1);
    return (landings > 0 ? landings / F : index) / weighted(null);
  }
}
