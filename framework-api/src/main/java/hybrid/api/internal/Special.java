package hybrid.api.internal;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** Special functions in the forms that stay accurate in the tails. */
public final class Special {
  private static final double ROOT_TWO = Math.sqrt(2);

  /** The Bernoulli numbers B2, B4, ..., B12. */
  private static final double[] BERNOULLI = {
    1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730
  };

  private Special() {}

  /** Returns the standard normal CDF. */
  public static double phi(double x) {
    return 0.5 * Erfc.value(-x / ROOT_TWO);
  }

  /** Returns the standard normal quantile. */
  public static double probit(double p) {
    return -ROOT_TWO * InverseErfc.value(2 * p);
  }

  static double logPhi(double x) {
    return x < 0 ? Math.log(0.5 * Erfcx.value(-x / ROOT_TWO)) - x * x / 2 : log1p(-phi(-x));
  }

  static double mills(double x) {
    return Math.sqrt(2 / Math.PI) / Erfcx.value(-x / ROOT_TWO);
  }

  /** log(1 + x) by way of Math.log, which the JVM compiles to machine code, unlike Math.log1p. */
  static double log1p(double x) {
    double sum = 1 + x;
    return sum == 1 ? x : Math.log(sum) * x / (sum - 1);
  }

  /**
   * Derivative number order + 1 of log gamma, for orders 0 to 2: recurrence, then Stirling's
   * series.
   */
  static double polygamma(int order, double at) {
    if (!(at > 0)) {
      return Double.NaN;
    }
    double x = at;
    double sum = 0;
    // Two steps of the recurrence share one division.
    for (; x < 12; x += 2) {
      double both = 1 / (x * (x + 1));
      double a = both * (x + 1);
      double b = both * x;
      sum += order == 0 ? -(a + b) : order == 1 ? a * a + b * b : -2 * (a * a * a + b * b * b);
    }
    sum +=
        order == 0
            ? Math.log(x) - 0.5 / x
            : order == 1 ? (1 + 0.5 / x) / x : -(1 + 1 / x) / (x * x);
    double inverseSquare = 1 / (x * x);
    double power = order == 0 ? 1 : order == 1 ? 1 / x : inverseSquare;
    for (int k = 1; k <= BERNOULLI.length; k++) {
      power *= inverseSquare;
      sum += BERNOULLI[k - 1] * power * (order == 0 ? -0.5 / k : order == 1 ? 1 : -(2 * k + 1));
    }
    return sum;
  }
}
