package hybrid.core.internal.sampling;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * How well the chains of one quantity have mixed, by Vehtari et al. (2021): the rank-normalised
 * split R-hat, and the effective sizes for the bulk and the tails. A constant has none.
 */
public record Mixing(double rhat, double bulk, double tail) {
  /** Judges draws given by chain. The chains are equally long. */
  public static Mixing of(double[][] chains) {
    double[] all = pooled(chains);
    if (!Arrays.stream(all).allMatch(Double::isFinite) || isConstant(all)) {
      return new Mixing(Double.NaN, Double.NaN, Double.NaN);
    }
    double[] limits = quantiles(all, 5, 50, 95);
    double[][] halves = split(chains);
    double[][] scores = normalScores(halves);
    return new Mixing(
        Math.max(rhat(scores), rhat(normalScores(map(halves, x -> Math.abs(x - limits[1]))))),
        effectiveSize(scores),
        Math.min(
            effectiveSize(map(halves, x -> x <= limits[0] ? 1 : 0)),
            effectiveSize(map(halves, x -> x <= limits[2] ? 1 : 0))));
  }

  static double[] pooled(double[][] chains) {
    return Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Returns percentiles as R computes them by default. */
  static double[] quantiles(double[] values, double... percents) {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    percentile.setData(values);
    return Arrays.stream(percents).map(percentile::evaluate).toArray();
  }

  private static boolean isConstant(double[] values) {
    return StatUtils.max(values) == StatUtils.min(values);
  }

  private static double[][] map(double[][] chains, DoubleUnaryOperator function) {
    return Arrays.stream(chains)
        .map(chain -> Arrays.stream(chain).map(function).toArray())
        .toArray(double[][]::new);
  }

  /** Halves each chain. The middle draw of an odd number is left out. */
  private static double[][] split(double[][] chains) {
    int length = chains[0].length;
    double[][] halves = new double[2 * chains.length][];
    for (int c = 0; c < chains.length; c++) {
      halves[2 * c] = Arrays.copyOf(chains[c], length / 2);
      halves[2 * c + 1] = Arrays.copyOfRange(chains[c], length - length / 2, length);
    }
    return halves;
  }

  private static double[][] normalScores(double[][] chains) {
    double[] ranks = new NaturalRanking().rank(pooled(chains));
    int length = chains[0].length;
    double[][] scores = new double[chains.length][length];
    for (int i = 0; i < ranks.length; i++) {
      double share = (ranks[i] - 0.375) / (ranks.length + 0.25);
      scores[i / length][i % length] = Math.sqrt(2) * Erf.erfInv(2 * share - 1);
    }
    return scores;
  }

  private static double within(double[][] chains) {
    return Arrays.stream(chains).mapToDouble(StatUtils::variance).average().orElseThrow();
  }

  /** Returns the estimate of the variance that also counts the distance between the chains. */
  private static double overall(double[][] chains) {
    double length = chains[0].length;
    return within(chains) * (length - 1) / length
        + StatUtils.variance(Arrays.stream(chains).mapToDouble(StatUtils::mean).toArray());
  }

  private static double rhat(double[][] chains) {
    return Math.sqrt(overall(chains) / within(chains));
  }

  /** Sums autocorrelations in pairs while those stay positive, and makes the pairs fall (Geyer). */
  private static double effectiveSize(double[][] chains) {
    double within = within(chains);
    double overall = overall(chains);
    double[][] centred = new double[chains.length][];
    for (int c = 0; c < chains.length; c++) {
      double mean = StatUtils.mean(chains[c]);
      centred[c] = Arrays.stream(chains[c]).map(x -> x - mean).toArray();
    }
    int length = chains[0].length;
    double time = -1;
    double ceiling = Double.POSITIVE_INFINITY;
    for (int lag = 0; ; lag += 2) {
      double even = lag == 0 ? 1 : 1 - (within - autocovariance(centred, lag)) / overall;
      double pair = even + 1 - (within - autocovariance(centred, lag + 1)) / overall;
      if (!(pair > 0) || lag >= length - 5) {
        time += pair >= 0 ? even : Math.max(0, even);
        break;
      }
      ceiling = Math.min(ceiling, pair);
      time += 2 * ceiling;
    }
    double draws = (double) chains.length * length;
    return draws / Math.max(time, 1 / Math.log10(draws));
  }

  private static double autocovariance(double[][] centred, int lag) {
    double sum = 0;
    for (double[] chain : centred) {
      for (int i = lag; i < chain.length; i++) {
        sum += chain[i] * chain[i - lag];
      }
    }
    return sum / centred.length / centred[0].length;
  }
}
