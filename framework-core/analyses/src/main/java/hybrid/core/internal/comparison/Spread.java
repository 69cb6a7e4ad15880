package hybrid.core.internal.comparison;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Table;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How much of a grid's variance in a log terminal value each slot causes. Slots enter an additive
 * model in every order, and share its fit by their mean gain. In a complete grid that is the usual
 * analysis of variance, and with variants missing the shares still sum to one.
 */
final class Spread {
  static final List<String> QUANTITIES = List.of("ssb", "fbar", "biomass");

  private Spread() {}

  /** Returns the variants that are cells of a grid and have estimates. */
  static List<VariantResults> grid(List<VariantResults> variants) {
    return variants.stream()
        .filter(variant -> variant.converged() && !levels(variant).isEmpty())
        .toList();
  }

  /** Splits those quantities that mean the same in the whole grid. */
  static Table of(List<VariantResults> grid, int year, Set<String> alike) {
    Table table = new Table("quantity", "year", "slot", "share", "logSd");
    List<String> slots =
        grid.isEmpty()
            ? List.of()
            : levels(grid.get(0)).keySet().stream()
                .filter(
                    slot -> grid.stream().allMatch(variant -> levels(variant).containsKey(slot)))
                .toList();
    for (String quantity : QUANTITIES) {
      double[] y =
          grid.stream()
              .mapToDouble(variant -> Math.log(variant.estimate(quantity, year)))
              .toArray();
      double variance = y.length < 2 ? Double.NaN : StatUtils.populationVariance(y);
      if (!(variance > 0) || slots.isEmpty() || !alike.contains(quantity)) {
        continue;
      }
      double[] explained =
          IntStream.range(0, 1 << slots.size())
              .mapToDouble(
                  set ->
                      1
                          - residualVariance(
                                  grid,
                                  y,
                                  IntStream.range(0, slots.size())
                                      .filter(k -> (set >> k & 1) == 1)
                                      .mapToObj(slots::get)
                                      .toList())
                              / variance)
              .toArray();
      for (int k = 0; k < slots.size(); k++) {
        double share = 0;
        for (int set = 0; set < explained.length; set++) {
          if ((set >> k & 1) == 0) {
            share +=
                (explained[set | 1 << k] - explained[set])
                    / slots.size()
                    / org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficientDouble(
                        slots.size() - 1, Integer.bitCount(set));
          }
        }
        table.add(quantity, year, slots.get(k), rounded(share), Math.sqrt(variance));
      }
      table.add(
          quantity,
          year,
          "interactions",
          rounded(1 - explained[explained.length - 1]),
          Math.sqrt(variance));
    }
    return table;
  }

  private static double rounded(double share) {
    return Math.round(1e9 * share) / 1e9;
  }

  /** Fits main effects by sweeping out each slot's means in turn. */
  private static double residualVariance(
      List<VariantResults> grid, double[] y, List<String> slots) {
    double[] residuals = y.clone();
    List<List<Integer>> cells =
        slots.stream()
            .flatMap(
                slot ->
                    IntStream.range(0, y.length)
                        .boxed()
                        .collect(
                            Collectors.groupingBy(
                                i -> String.valueOf(levels(grid.get(i)).get(slot)),
                                TreeMap::new,
                                Collectors.toList()))
                        .values()
                        .stream())
            .toList();
    for (int sweep = 0; sweep < 200; sweep++) {
      for (List<Integer> cell : cells) {
        double mean = cell.stream().mapToDouble(i -> residuals[i]).average().orElseThrow();
        cell.forEach(i -> residuals[i] -= mean);
      }
    }
    return StatUtils.populationVariance(residuals);
  }

  private static Map<String, Json> levels(VariantResults variant) {
    return variant.summary.get("levels").members();
  }
}
