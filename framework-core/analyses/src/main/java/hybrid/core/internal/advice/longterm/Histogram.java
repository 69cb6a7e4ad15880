package hybrid.core.internal.advice.longterm;

import java.util.Arrays;

/**
 * Weighted values in bins about 1% wide. Each bin keeps the mean of its values, so a quantile is
 * finer than a bin, and exact where all values are equal.
 */
final class Histogram {
  /** Dropping these bits of a double leaves 64 bins for each doubling. */
  private static final int DROPPED_BITS = 46;

  private static final double LEAST = 1e-30;
  private static final double MOST = 1e30;

  private int first;
  private double[] weights = new double[0];
  private double[] sums = new double[0];
  private double zeros;

  /** Adds a value, unless it is NaN. */
  void add(double value, double weight) {
    if (value < LEAST) {
      zeros += weight;
    } else if (!Double.isNaN(value)) {
      double kept = Math.min(value, MOST);
      int at = place((int) (Double.doubleToRawLongBits(kept) >> DROPPED_BITS));
      weights[at] += weight;
      sums[at] += weight * kept;
    }
  }

  void addAll(Histogram other) {
    zeros += other.zeros;
    for (int i = 0; i < other.weights.length; i++) {
      if (other.weights[i] > 0) {
        int at = place(other.first + i);
        weights[at] += other.weights[i];
        sums[at] += other.sums[i];
      }
    }
  }

  /** Returns a quantile; NaN if there are no values. */
  double quantile(double probability) {
    double target = probability * (zeros + Arrays.stream(weights).sum());
    if (zeros > 0 && target <= zeros) {
      return 0;
    }
    double passed = zeros;
    double before = Double.NaN;
    double middleBefore = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        double middle = passed + weights[i] / 2;
        double mean = sums[i] / weights[i];
        if (middle >= target) {
          // No value lies in the empty bins between two modes.
          return Double.isNaN(before)
              ? mean
              : weights[i - 1] == 0
                  ? (target < passed ? before : mean)
                  : before + (mean - before) * (target - middleBefore) / (middle - middleBefore);
        }
        passed += weights[i];
        before = mean;
        middleBefore = middle;
      }
    }
    return before;
  }

  /** Returns where a bin is stored, after making room for it. */
  private int place(int bin) {
    if (weights.length == 0) {
      first = bin;
    }
    if (bin < first || bin >= first + weights.length) {
      int shift = bin < first ? first - bin + 32 : 0;
      int length = bin < first ? weights.length + shift : bin - first + 32;
      weights = moved(weights, shift, length);
      sums = moved(sums, shift, length);
      first -= shift;
    }
    return bin - first;
  }

  private static double[] moved(double[] values, int shift, int length) {
    double[] longer = new double[length];
    System.arraycopy(values, 0, longer, shift, values.length);
    return longer;
  }
}
