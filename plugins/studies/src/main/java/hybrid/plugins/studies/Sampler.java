package hybrid.plugins.studies;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import hybrid.api.data.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Observes a true stock, with error. */
record Sampler(AgeHistory.Settings settings, TrueStock stock, RandomGenerator random) {
  DataSet data() {
    int outlier = stock.years.first() + (int) (random.nextDouble() * stock.years.size());
    List<Survey> surveys = new ArrayList<>();
    settings.surveys().forEach((name, gear) -> surveys.add(survey(name, gear, outlier)));
    Map<Quantity, AgeTable> tables = new EnumMap<>(Quantity.class);
    Map.of(
            Quantity.STOCK_WEIGHT,
            settings.weights(),
            Quantity.MATURITY,
            settings.maturity(),
            Quantity.NATURAL_MORTALITY,
            List.of(settings.naturalMortality()))
        .forEach(
            (quantity, byAge) ->
                tables.put(
                    quantity,
                    new AgeTable(
                        stock.years, stock.ages, (year, age) -> TrueStock.at(byAge, age))));
    List<Landing> landings = new ArrayList<>();
    AgeHistory.Sampling sampling = settings.catches();
    if (sampling != null) {
      List<double[]> rows = new ArrayList<>();
      for (int year : stock.years) {
        double[] row = sample(age -> stock.caught(year, age), sampling.sampleSize());
        double total =
            stock.weight(age -> stock.caught(year, age))
                * Math.exp(sampling.sd() * random.nextGaussian());
        double scale = total / stock.weight(age -> row[age - 1]);
        rows.add(Arrays.stream(row).map(value -> value * scale).toArray());
        landings.add(new Landing(year, total, Double.NaN, Double.NaN));
      }
      if (sampling.sampleSize() != null) {
        tables.put(
            Quantity.CATCH,
            new AgeTable(
                stock.years,
                stock.ages,
                (year, age) -> rows.get(year - stock.years.first())[age - 1]));
      }
    }
    return new DataSet(tables, surveys, landings, Map.of(), List.of(), List.of(), Map.of());
  }

  private Survey survey(String name, AgeHistory.Gear gear, int outlier) {
    List<IndexValue> values = new ArrayList<>();
    for (int year : stock.years) {
      double[] row =
          sample(
              age -> TrueStock.at(gear.q(), age) * stock.numbers(year, age, gear.timing()),
              gear.sampleSize());
      double error =
          Math.exp(
              gear.sd() * (year == outlier ? settings.outlierFactor() : 1) * random.nextGaussian());
      double cv = Math.sqrt(Math.expm1(gear.sd() * gear.sd()));
      if (gear.sampleSize() == null) {
        values.add(
            new IndexValue(
                year, null, "", error * stock.weight(age -> row[age - 1]), gear.timing(), cv));
      } else {
        stock.ages.forEach(
            age ->
                values.add(new IndexValue(year, age, "", error * row[age - 1], gear.timing(), cv)));
      }
    }
    return new Survey(name, values, null);
  }

  /**
   * Returns numbers at age with the true total, in the proportions of a sample; or the true ones,
   * if no fish are aged.
   */
  private double[] sample(IntToDoubleFunction byAge, @Nullable Integer size) {
    double[] exact = IntStream.rangeClosed(1, stock.ages.last()).mapToDouble(byAge).toArray();
    if (size == null) {
      return exact;
    }
    double total = Arrays.stream(exact).sum();
    double[] sampled = new double[exact.length];
    for (int fish = 0; fish < size; fish++) {
      int index = 0;
      for (double left = total * random.nextDouble() - exact[0];
          left > 0 && index < exact.length - 1; ) {
        left -= exact[++index];
      }
      sampled[index] += total / size;
    }
    return sampled;
  }
}
