package hybrid.core.internal.comparison;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The weights w that maximise the mean over predictions i of log(sum of w[k] p[k, i]), where p is
 * variant k's predictive density of the value that was then observed.
 *
 * <p>Variants that predict alike count as one, and share its weight. If several sets of weights are
 * still best, the result is their analytic centre, so it depends on neither order nor starting
 * values.
 */
public final class Stacking {
  /** Log densities or log estimates that all differ by less than this are the same. */
  private static final double ALIKE = 1e-5;

  /** The last barrier. The score is within this, times the number of variants, of its maximum. */
  private static final double LAST_BARRIER = 1e-11;

  /** A weight under this is only the barrier's doing, and is zero. */
  private static final double LEAST_WEIGHT = 1e-6;

  private Stacking() {}

  /**
   * Returns the weights by name, for the variants that have a density for each shared prediction.
   */
  static Map<String, Double> of(List<VariantResults> models, SharedHindcast hindcast) {
    Map<String, double[]> scores = new LinkedHashMap<>();
    Map<String, double[]> estimates = new LinkedHashMap<>();
    for (VariantResults model : models) {
      double[] own = hindcast.logScores(model.name);
      if (own.length > 0 && Arrays.stream(own).allMatch(Double::isFinite)) {
        scores.put(model.name, own);
        estimates.put(
            model.name,
            model.quantities().stream()
                .sorted()
                .flatMap(quantity -> model.series(quantity).values().stream())
                .mapToDouble(row -> Math.log(row.number("estimate")))
                .toArray());
      }
    }
    return weights(scores, estimates);
  }

  /**
   * Returns the weights by name.
   *
   * @param logScores each variant's log densities of the same values
   * @param estimates each variant's log estimates. Variants can predict alike and still differ, as
   *     in maturity. Each distinct one then gets an equal share, which its copies split
   */
  public static Map<String, Double> weights(
      Map<String, double[]> logScores, Map<String, double[]> estimates) {
    Map<String, Double> weights = new LinkedHashMap<>();
    if (logScores.isEmpty()) {
      return weights;
    }
    logScores.keySet().forEach(name -> weights.put(name, 0.0));
    List<List<String>> predictors = alike(logScores.keySet(), logScores);
    double[] best =
        maximise(
            predictors.stream().map(names -> logScores.get(names.get(0))).toArray(double[][]::new));
    for (int k = 0; k < best.length; k++) {
      List<List<String>> distinct = alike(predictors.get(k), estimates);
      for (List<String> copies : distinct) {
        for (String name : copies) {
          weights.put(name, best[k] / distinct.size() / copies.size());
        }
      }
    }
    return weights;
  }

  /**
   * Gathers the names whose values are alike. The order comes from the values, not from the names.
   */
  private static List<List<String>> alike(Collection<String> names, Map<String, double[]> values) {
    Function<String, double[]> of = name -> requireNonNull(values.get(name));
    List<List<String>> sets = new ArrayList<>();
    for (String name : names.stream().sorted(Comparator.comparing(of, Arrays::compare)).toList()) {
      sets.stream()
          .filter(set -> same(of.apply(set.get(0)), of.apply(name)))
          .findFirst()
          .ifPresentOrElse(set -> set.add(name), () -> sets.add(new ArrayList<>(List.of(name))));
    }
    return sets;
  }

  private static boolean same(double[] a, double[] b) {
    return a.length == b.length
        && IntStream.range(0, a.length)
            .allMatch(i -> Double.compare(a[i], b[i]) == 0 || Math.abs(a[i] - b[i]) < ALIKE);
  }

  /**
   * Follows the maximum of score - sum(w) + barrier sum(log w) as the barrier falls to zero. There
   * the weights sum to 1 without a constraint. With a barrier of at most 1 / n the function is
   * self-concordant, so damped Newton steps converge from any start and keep the weights positive.
   */
  private static double[] maximise(double[][] logScores) {
    double[] weights = new double[logScores.length];
    Arrays.fill(weights, 1.0 / weights.length);
    for (double barrier = 1.0 / logScores[0].length; barrier > LAST_BARRIER / 4; barrier /= 4) {
      double decrement = 1;
      for (int steps = 0; decrement > 1e-4; steps++) {
        if (steps == 10_000) {
          throw new IllegalStateException("the stacking weights did not converge");
        }
        decrement = step(logScores, weights, barrier);
      }
    }
    double[] kept =
        Arrays.stream(weights).map(weight -> weight < LEAST_WEIGHT ? 0 : weight).toArray();
    double sum = Arrays.stream(kept).sum();
    return Arrays.stream(kept).map(weight -> weight / sum).toArray();
  }

  /** Takes one step, in relative changes of the weights, and returns its Newton decrement. */
  private static double step(double[][] logScores, double[] weights, double barrier) {
    RealMatrix shares = shares(logScores, weights);
    int n = shares.getRowDimension();
    RealVector gradient =
        shares
            .preMultiply(new ArrayRealVector(n, 1.0 / n))
            .subtract(new ArrayRealVector(weights))
            .mapAdd(barrier);
    RealMatrix curvature =
        shares
            .transpose()
            .multiply(shares)
            .scalarMultiply(1.0 / n)
            .add(MatrixUtils.createRealIdentityMatrix(weights.length).scalarMultiply(barrier));
    RealVector change = new CholeskyDecomposition(curvature, 1e-10, 0).getSolver().solve(gradient);
    double decrement = Math.sqrt(Math.max(0, gradient.dotProduct(change)) / barrier);
    Arrays.setAll(weights, k -> weights[k] * (1 + change.getEntry(k) / (1 + decrement)));
    return decrement;
  }

  /** Returns each variant's share of the mixture's density, with a row for each prediction. */
  private static RealMatrix shares(double[][] logScores, double[] weights) {
    double[][] shares = new double[logScores[0].length][];
    Arrays.setAll(
        shares,
        i -> {
          double top = Arrays.stream(logScores).mapToDouble(own -> own[i]).max().orElseThrow();
          double[] parts =
              IntStream.range(0, weights.length)
                  .mapToDouble(k -> weights[k] * Math.exp(logScores[k][i] - top))
                  .toArray();
          double sum = Arrays.stream(parts).sum();
          return Arrays.stream(parts).map(part -> part / sum).toArray();
        });
    return MatrixUtils.createRealMatrix(shares);
  }
}
