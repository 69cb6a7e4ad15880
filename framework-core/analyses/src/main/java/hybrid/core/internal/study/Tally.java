package hybrid.core.internal.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleUnaryOperator;

/**
 * A mean and its Monte Carlo error. The sums are exact, so the order in which replicates arrive
 * changes nothing.
 */
final class Tally {
  private BigDecimal sum = BigDecimal.ZERO;
  private BigDecimal squares = BigDecimal.ZERO;
  private long count;

  void add(double value) {
    if (Double.isFinite(value)) {
      BigDecimal exact = new BigDecimal(value, MathContext.DECIMAL64);
      sum = sum.add(exact);
      squares = squares.add(exact.multiply(exact));
      count++;
    }
  }

  double mean() {
    return sum.doubleValue() / (double) count;
  }

  /** Returns the standard error of a smooth function of the mean. */
  double standardError(DoubleUnaryOperator function) {
    double n = (double) count;
    double se =
        Math.sqrt(
            squares.multiply(BigDecimal.valueOf(count)).subtract(sum.multiply(sum)).doubleValue()
                / (n * n * (n - 1)));
    return Math.abs(
            function.applyAsDouble(mean() + se / 1000) - function.applyAsDouble(mean() - se / 1000))
        * 500;
  }
}
