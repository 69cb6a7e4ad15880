package hybrid.core.internal.diagnostics;

import hybrid.api.internal.Special;
import hybrid.api.internal.Unary;
import hybrid.core.internal.results.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** Tests of whether residuals are independent and standard normal. */
final class ResidualTests {
  private static final int FEWEST = 8;

  private ResidualTests() {}

  static Table table() {
    return new Table("source", "test", "n", "statistic", "p");
  }

  static void add(
      Table table, String source, List<Table.Row> all, String groupColumn, String column) {
    List<Table.Row> rows = all.stream().filter(row -> Double.isFinite(row.number(column))).toList();
    double[] x = rows.stream().mapToDouble(row -> row.number(column)).sorted().toArray();
    int n = x.length;
    if (n < FEWEST) {
      return;
    }
    double mean = StatUtils.mean(x);
    double sd = Math.sqrt(StatUtils.variance(x));
    table.add(source, "bias", n, mean, twoSided(mean / sd * Math.sqrt(n), n - 1));
    double below =
        new ChiSquaredDistribution(null, n - 1.0).cumulativeProbability((n - 1) * sd * sd);
    table.add(source, "sd", n, sd, 2 * Math.min(below, 1 - below));
    double distance = andersonDarling(x, mean, sd);
    table.add(source, "normality", n, distance, andersonDarlingP(distance));
    Map<List<Object>, Double> byPlace = new LinkedHashMap<>();
    rows.forEach(
        row ->
            byPlace.put(
                List.of(row.text(groupColumn), row.number("year"), row.number("age")),
                (row.number(column) - mean) / sd));
    correlation(table, source, "year", byPlace, 1, 0);
    correlation(table, source, "age", byPlace, 0, 1);
    correlation(table, source, "cohort", byPlace, 1, 1);
  }

  /** The correlation of neighbours, which under independence has variance 1 / pairs. */
  private static void correlation(
      Table table,
      String source,
      String over,
      Map<List<Object>, Double> scores,
      int years,
      int ages) {
    double sum = 0;
    int pairs = 0;
    for (Map.Entry<List<Object>, Double> entry : scores.entrySet()) {
      double year = (Double) entry.getKey().get(1);
      double age = (Double) entry.getKey().get(2);
      Double next = scores.get(List.of(entry.getKey().get(0), year + years, age + ages));
      if (next != null && !(years > 0 && Double.isNaN(year)) && !(ages > 0 && Double.isNaN(age))) {
        sum += entry.getValue() * next;
        pairs++;
      }
    }
    if (pairs >= FEWEST) {
      table.add(
          source,
          over + " correlation",
          pairs,
          sum / pairs,
          2 * Special.phi(-Math.abs(sum) / Math.sqrt(pairs)));
    }
  }

  private static double twoSided(double t, int freedom) {
    return Double.isFinite(t)
        ? 2 * new TDistribution(null, freedom).cumulativeProbability(-Math.abs(t))
        : Double.NaN;
  }

  private static double andersonDarling(double[] sorted, double mean, double sd) {
    int n = sorted.length;
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum +=
          (2 * i + 1)
              * (Unary.LOG_PHI.apply((sorted[i] - mean) / sd)
                  + Unary.LOG_PHI.apply((mean - sorted[n - 1 - i]) / sd));
    }
    return (-n - sum / n) * (1 + 0.75 / n + 2.25 / n / n);
  }

  /** The approximation of D'Agostino and Stephens (1986), for an estimated mean and sd. */
  private static double andersonDarlingP(double a) {
    if (a >= 0.34) {
      return a >= 0.6
          ? Math.exp(1.2937 - 5.709 * a + 0.0186 * Math.min(a, 100) * a)
          : Math.exp(0.9177 - 4.279 * a - 1.38 * a * a);
    }
    return 1
        - (a >= 0.2
            ? Math.exp(-8.318 + 42.796 * a - 59.938 * a * a)
            : Math.exp(-13.436 + 101.14 * a - 223.73 * a * a));
  }
}
