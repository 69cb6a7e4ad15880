package hybrid.plugins.errors;

import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.HeavyTailed;
import hybrid.api.math.Normal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Declares correlated errors one age at a time, each given those of its year's younger ages. */
final class ErrorChain {
  static final String HEAVY_TAILS =
      "The share of outliers, from 0 to 1. They follow a t distribution with 3 degrees of freedom"
          + " and the same scale.";

  /**
   * A row of the correlation's Cholesky factor: the part under the diagonal, and the diagonal's
   * square.
   */
  private record Row(List<Expr> loadings, Expr varianceLeft) {}

  private final AgeCorrelation correlation;
  private final double heavyTails;

  /** The last row of the factor for each list of ages. Years with the same ages share it. */
  private final Map<List<Integer>, Row> rows = new HashMap<>();

  ErrorChain(AgeCorrelation correlation, double heavyTails) {
    this.correlation = correlation;
    this.heavyTails = heavyTails;
  }

  static void requireShare(double heavyTails) {
    if (!(heavyTails >= 0 && heavyTails <= 1)) {
      throw new IllegalArgumentException(
          "\"heavyTails\" is "
              + heavyTails
              + ", and is a share. Give a number from 0 to 1, such as 0.05.");
    }
  }

  /** Returns the sum of products over the length of the first list. */
  static Expr dot(List<Expr> shorter, List<Expr> longer) {
    return Expr.sum(
        IntStream.range(0, shorter.size())
            .mapToObj(i -> shorter.get(i).times(longer.get(i)))
            .toList());
  }

  Year newYear() {
    return new Year();
  }

  private Row row(List<Integer> ages) {
    Row row = rows.get(ages);
    if (row == null) {
      int last = ages.size() - 1;
      List<Expr> loadings = new ArrayList<>();
      for (int i = 0; i < last; i++) {
        Row earlier = row(ages.subList(0, i + 1));
        loadings.add(
            correlation
                .between(ages.get(i), ages.get(last))
                .minus(dot(earlier.loadings(), loadings))
                .dividedBy(earlier.varianceLeft().sqrt()));
      }
      row = new Row(loadings, dot(loadings, loadings).complement());
      rows.put(List.copyOf(ages), row);
    }
    return row;
  }

  /** One year's errors. */
  final class Year {
    private final List<Integer> ages = new ArrayList<>();
    private final List<Expr> innovations = new ArrayList<>();

    /**
     * Declares the value at the next age, given its marginal mean and sd.
     *
     * @param declare declares the observation or the missing value, given its conditional
     *     distribution
     * @return what {@code declare} returned
     */
    Expr next(int age, Expr mean, Expr sd, Function<Distribution, Expr> declare) {
      ages.add(age);
      Row row = row(ages);
      Expr shift = dot(row.loadings(), innovations);
      Expr value =
          declare.apply(
              HeavyTailed.of(Normal.of(mean, sd).given(shift, row.varianceLeft()), heavyTails));
      Expr score = value.minus(mean).dividedBy(sd);
      if (correlation.isMarkov()) {
        // The next age needs this one alone, which keeps the joint density sparse.
        ages.subList(0, ages.size() - 1).clear();
        innovations.clear();
        innovations.add(score);
      } else {
        innovations.add(score.minus(shift).dividedBy(row.varianceLeft().sqrt()));
      }
      return value;
    }
  }
}
