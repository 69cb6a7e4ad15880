package hybrid.core.internal.advice;

import java.util.Arrays;

/** The finite values among some draws. */
final class Sample {
  private final double[] sorted;

  Sample(double[] draws) {
    sorted = Arrays.stream(draws).filter(Double::isFinite).sorted().toArray();
  }

  int size() {
    return sorted.length;
  }

  double lower() {
    return quantile(0.025);
  }

  double median() {
    return quantile(0.5);
  }

  double upper() {
    return quantile(0.975);
  }

  double shareUnder(double level) {
    return Arrays.stream(sorted).filter(value -> value < level).count() / (double) sorted.length;
  }

  private double quantile(double probability) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double position = probability * (sorted.length - 1);
    int below = (int) position;
    return sorted[below]
        + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
  }
}
