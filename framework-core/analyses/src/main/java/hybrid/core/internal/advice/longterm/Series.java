package hybrid.core.internal.advice.longterm;

import hybrid.core.internal.results.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The simulated years at a few levels of fishing: their quantiles, and one single run a batch. */
final class Series implements Simulator.Tally {
  private static final int SINGLE_RUNS = 3;

  /** One year, by quantity and lane. */
  private static final class Year {
    final Histogram[][] histograms;
    final double[][] single;

    Year(double[][] values) {
      histograms =
          Arrays.stream(values)
              .map(
                  lanes ->
                      Stream.generate(Histogram::new).limit(lanes.length).toArray(Histogram[]::new))
              .toArray(Histogram[][]::new);
      single = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
    }
  }

  private final NavigableMap<Integer, Year> years = new TreeMap<>();

  @Override
  public void add(Member member, double weight, int year, int yearsLeft, double[][] values) {
    Year into = years.computeIfAbsent(year, key -> new Year(values));
    for (int quantity = 0; quantity < values.length; quantity++) {
      for (int lane = 0; lane < values[quantity].length; lane++) {
        into.histograms[quantity][lane].add(values[quantity][lane], weight);
      }
    }
  }

  /** Returns the table of some batches, given each lane's name and each quantity's index. */
  static Table table(List<Series> batches, List<String> points, Map<String, Integer> quantities) {
    Table table =
        new Table("point", "quantity", "year", "median", "p05", "p95", "run1", "run2", "run3");
    for (int lane = 0; lane < points.size(); lane++) {
      for (Map.Entry<String, Integer> quantity : quantities.entrySet()) {
        for (int year : batches.get(0).years.keySet()) {
          Histogram all = new Histogram();
          double[] singles = new double[SINGLE_RUNS];
          Arrays.fill(singles, Double.NaN);
          for (int k = 0; k < batches.size(); k++) {
            Year each = Objects.requireNonNull(batches.get(k).years.get(year));
            all.addAll(each.histograms[quantity.getValue()][lane]);
            if (k < SINGLE_RUNS) {
              singles[k] = each.single[quantity.getValue()][lane];
            }
          }
          table.add(
              points.get(lane),
              quantity.getKey(),
              year,
              all.quantile(0.5),
              all.quantile(0.05),
              all.quantile(0.95),
              singles[0],
              singles[1],
              singles[2]);
        }
      }
    }
    return table;
  }
}
