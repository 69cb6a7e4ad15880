package hybrid.core.internal.loop.scores;

import java.math.BigDecimal;
import java.math.MathContext;

/** A sum and a sum of squares. They are exact, so the order of the values changes nothing. */
final class Sums {
  private BigDecimal sum = BigDecimal.ZERO;
  private BigDecimal squares = BigDecimal.ZERO;
  private long count;
  private boolean infinite;

  /** Adds a value, unless it is NaN. An infinite one leaves the sums unknown. */
  void add(double value) {
    infinite |= Double.isInfinite(value);
    if (Double.isFinite(value)) {
      BigDecimal exact = new BigDecimal(value, MathContext.DECIMAL64);
      sum = sum.add(exact);
      squares = squares.add(exact.multiply(exact));
      count++;
    }
  }

  double sum() {
    return infinite ? Double.NaN : sum.doubleValue();
  }

  double count() {
    return (double) count;
  }

  /**
   * Returns the variance of the sum of these values, if they are independent; NaN for one value.
   */
  double varianceOfSum() {
    return squares.multiply(BigDecimal.valueOf(count)).subtract(sum.multiply(sum)).doubleValue()
        / (count() - 1);
  }
}
