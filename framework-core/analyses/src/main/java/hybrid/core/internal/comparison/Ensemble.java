package hybrid.core.internal.comparison;

import hybrid.api.internal.Special;
import hybrid.core.internal.results.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A weighted mixture of variants. Each gives a lognormal, so the intervals hold their disagreement
 * too.
 */
public final class Ensemble {
  /** How variants are weighted. */
  public enum Weights {
    EQUAL,
    AIC,
    HINDCAST,
    STACKING,
    SCREENED;

    /** Returns whether these weights come from hindcasts. */
    public boolean needsHindcasts() {
      return this == HINDCAST || this == STACKING;
    }
  }

  private Ensemble() {}

  /**
   * Returns each ensemble's weights by variant: one ensemble of all, or with AIC weights one per
   * group.
   */
  static Map<String, Map<String, Double>> weights(
      Weights rule, List<VariantResults> models, List<Group> groups, SharedHindcast hindcast) {
    Map<String, Map<String, Double>> ensembles = new LinkedHashMap<>();
    if (rule == Weights.AIC) {
      groups.forEach(
          group ->
              ensembles.put(
                  groups.size() == 1 ? "all variants" : "group " + group.label(),
                  normalised(group.members(), variant -> Math.exp(-group.deltaAic(variant) / 2))));
    } else if (rule == Weights.STACKING) {
      ensembles.put("all variants", Stacking.of(models, hindcast));
    } else {
      ensembles.put(
          "all variants",
          normalised(
              models,
              variant ->
                  rule == Weights.EQUAL
                      ? 1
                      : Optional.ofNullable(hindcast.skills.get(variant.name))
                          .map(skill -> Math.pow(skill.mase(), -2))
                          .orElse(Double.NaN)));
    }
    ensembles.values().removeIf(Map::isEmpty);
    return ensembles;
  }

  private static Map<String, Double> normalised(
      List<VariantResults> variants, ToDoubleFunction<VariantResults> weight) {
    Map<String, Double> weights = new LinkedHashMap<>();
    variants.forEach(variant -> weights.put(variant.name, weight.applyAsDouble(variant)));
    weights.values().removeIf(value -> !Double.isFinite(value));
    double sum = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    weights.replaceAll((name, value) -> value / sum);
    return weights;
  }

  /**
   * Returns the mixture of each ensemble's poolable quantities, in the years that all members have.
   */
  static Table table(
      Map<String, Map<String, Double>> ensembles,
      List<VariantResults> variants,
      Function<String, Set<String>> poolable) {
    Table table =
        new Table(
            "ensemble",
            "quantity",
            "year",
            "estimate",
            "logSe",
            "lower",
            "upper",
            "structuralShare");
    ensembles.forEach(
        (label, byName) -> {
          List<VariantResults> members =
              variants.stream().filter(variant -> byName.containsKey(variant.name)).toList();
          double[] weights =
              members.stream()
                  .mapToDouble(variant -> byName.getOrDefault(variant.name, 0.0))
                  .toArray();
          for (String quantity : poolable.apply(label)) {
            for (int year : members.get(0).series(quantity).keySet()) {
              List<Table.Row> rows =
                  members.stream()
                      .map(variant -> variant.series(quantity).get(year))
                      .filter(row -> row != null && row.number("logSe") >= 0)
                      .toList();
              if (rows.size() == members.size()) {
                Mixture mixture = new Mixture(weights, rows);
                table.add(
                    label,
                    quantity,
                    year,
                    mixture.quantile(0.5),
                    Math.sqrt(mixture.between + mixture.within),
                    mixture.quantile(0.025),
                    mixture.quantile(0.975),
                    mixture.between / (mixture.between + mixture.within));
              }
            }
          }
        });
    return table;
  }

  private static final class Mixture {
    final double[] weights;
    final double[] means;
    final double[] sds;
    final double between;
    final double within;

    Mixture(double[] weights, List<Table.Row> rows) {
      this.weights = weights;
      means = rows.stream().mapToDouble(row -> Math.log(row.number("estimate"))).toArray();
      sds = rows.stream().mapToDouble(row -> Math.max(1e-12, row.number("logSe"))).toArray();
      double mean = weighted(k -> means[k]);
      between = weighted(k -> Math.pow(means[k] - mean, 2));
      within = weighted(k -> sds[k] * sds[k]);
    }

    double weighted(IntToDoubleFunction value) {
      return IntStream.range(0, weights.length)
          .mapToDouble(k -> weights[k] * value.applyAsDouble(k))
          .sum();
    }

    double quantile(double probability) {
      double reach = 1e-6 + 4 * StatUtils.max(sds);
      return Math.exp(
          new BrentSolver(1e-10)
              .solve(
                  1000,
                  x -> weighted(k -> Special.phi((x - means[k]) / sds[k])) - probability,
                  StatUtils.min(means) - reach,
                  StatUtils.max(means) + reach));
    }
  }
}
