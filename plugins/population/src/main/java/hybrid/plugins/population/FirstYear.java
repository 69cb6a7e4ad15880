package hybrid.plugins.population;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Parameters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The numbers of the first year, where they are fixed effects or follow from some. */
final class FirstYear {
  private FirstYear() {}

  /** Declares the numbers at each age, and returns their logs. */
  static AtAge estimated(Span ages, History past, Parameters parameters) {
    Map<Integer, Expr> logN = new HashMap<>();
    for (int age : ages) {
      Expr numbers =
          parameters.positive(
              Key.of("initialN").in(Integer.toString(age)), Math.exp(past.typicalLogN(age)));
      parameters.explainZero(
          numbers, "The data show no fish of this cohort. The start \"equilibrium\" needs none.");
      logN.put(age, numbers.log());
    }
    return age -> requireNonNull(logN.get(age));
  }

  /** Returns the log numbers of a steady stock with the first year's M and pattern of F. */
  static AtAge equilibrium(StockData data, Cohorts stock, History past, Parameters parameters) {
    Span ages = data.ages();
    int year = data.years().first();
    Expr scale = Expr.of(0);
    List<Integer> fished =
        stock.fished(data.fleets().stream().filter(fleet -> fleet.isActive(year)).toList());
    if (!fished.isEmpty()) {
      Expr level = parameters.positive("initialF", 0.2);
      parameters.explainZero(
          level, "The stock begins as if unfished, or with more old fish still.");
      scale = level.dividedBy(stock.fishingMortality(year, fished.get(fished.size() - 1)));
    }
    Expr alive = parameters.positive("initialRecruits", Math.exp(past.typicalLogRecruits())).log();
    Map<Integer, Expr> logN = new HashMap<>();
    for (int age : ages) {
      Expr z =
          stock.naturalMortality(year, age).plus(scale.times(stock.fishingMortality(year, age)));
      logN.put(
          age, age == ages.last() && stock.hasPlusGroup() ? alive.minus(z.log1mExpNeg()) : alive);
      alive = alive.minus(z);
    }
    return age -> requireNonNull(logN.get(age));
  }
}
