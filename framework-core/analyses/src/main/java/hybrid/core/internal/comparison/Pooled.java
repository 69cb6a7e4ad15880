package hybrid.core.internal.comparison;

import hybrid.api.internal.Special;
import hybrid.core.internal.results.Table;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One quantity of one ensemble, for a study to judge against the truth. */
public record Pooled(List<VariantResults> variants, Map<String, Double> weights, String quantity) {
  /** Returns the rows that ensemble.csv would have. */
  public List<Table.Row> rows() {
    return Ensemble.table(Map.of("", weights), variants, label -> Set.of(quantity)).rows();
  }

  /**
   * Returns the mixture's probability under a value as a standard normal score. It is summed in the
   * nearer tail, where it is precise.
   */
  public double score(int year, double value) {
    double under = tail(year, value, 1);
    return under < 0.5 ? Special.probit(under) : -Special.probit(tail(year, value, -1));
  }

  private double tail(int year, double value, int side) {
    double sum = 0;
    for (VariantResults variant : variants) {
      Table.Row row = variant.series(quantity).get(year);
      if (row != null) {
        sum +=
            weights.getOrDefault(variant.name, 0.0)
                * Special.phi(
                    side
                        * Math.log(value / row.number("estimate"))
                        / Math.max(1e-12, row.number("logSe")));
      }
    }
    return Math.max(Double.MIN_NORMAL, sum);
  }
}
