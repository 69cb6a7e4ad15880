package hybrid.core.internal.advice;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeStructure;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.graph.Evaluator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The SSB that a stock with ages would have had without fishing from its first year on.
 * Recruitment, M, growth and the deviations in survival are those that the fit estimates.
 */
final class UnfishedSsb {
  private UnfishedSsb() {}

  static Map<Integer, Double> of(Fit fit) {
    AgeStructure stock = fit.assembly().atAge().orElseThrow();
    ModelData data = fit.assembly().data();
    Span ages = data.ages();
    List<Expr> ssb = new ArrayList<>();
    // By age, how many fish there would be for each that there is.
    Map<Integer, Expr> gain = Map.of();
    for (int year : fit.years()) {
      Map<Integer, Expr> before = gain;
      gain = new HashMap<>();
      List<Expr> spawners = new ArrayList<>();
      for (int age : ages) {
        Expr factor =
            before.isEmpty() || age == ages.first()
                ? Expr.of(1)
                : gain(
                    stock,
                    year - 1,
                    age == ages.last() && stock.hasPlusGroup()
                        ? List.of(age - 1, age)
                        : List.of(age - 1),
                    before);
        gain.put(age, factor);
        Expr early =
            stock.naturalMortality(year, age).times(data.table(Quantity.PROP_M).get(year, age));
        spawners.add(
            stock
                .logN(year, age)
                .minus(early)
                .exp()
                .times(factor)
                .times(data.valueAt(Quantity.MATURITY, year, age))
                .times(data.valueAt(Quantity.STOCK_WEIGHT, year, age)));
      }
      ssb.add(Expr.sum(spawners));
    }
    Evaluator values = fit.evaluate(ssb);
    Map<Integer, Double> byYear = new TreeMap<>();
    fit.years().forEach(year -> byYear.put(year, values.value(year - fit.years().first())));
    return byYear;
  }

  /** Returns the survivors of some ages without fishing, over their survivors with it. */
  private static Expr gain(
      AgeStructure stock, int year, List<Integer> ages, Map<Integer, Expr> before) {
    Expr unfished =
        Expr.sum(
            ages.stream()
                .map(
                    age ->
                        stock
                            .logN(year, age)
                            .minus(stock.naturalMortality(year, age))
                            .exp()
                            .times(requireNonNull(before.get(age))))
                .toList());
    return unfished.dividedBy(
        Expr.sum(ages.stream().map(age -> stock.logNumbersAt(year, age, 1).exp()).toList()));
  }
}
