package hybrid.core.internal.model;

import hybrid.api.math.Expr;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * How a covariate goes on after its last known value: an AR(1) that returns to a level.
 *
 * @param lastKnown the last year whose value is taken from the data
 * @param sd the sd of a year's innovation
 */
public record CovariateProcess(int lastKnown, double level, double phi, double sd) {
  /** Estimates the correlation and the innovations from a series without gaps. */
  public static CovariateProcess fitted(double[] series, int lastKnown, double level) {
    int n = series.length;
    if (n < 4) {
      return new CovariateProcess(lastKnown, level, 0, Math.sqrt(StatUtils.variance(series)));
    }
    SimpleRegression line = new SimpleRegression();
    for (int i = 1; i < n; i++) {
      line.addData(series[i - 1], series[i]);
    }
    // Least squares falls short by (1 + 3 phi) / n (Kendall 1954).
    double phi = line.getSlope() + (1 + 3 * line.getSlope()) / n;
    return Double.isFinite(phi)
        ? new CovariateProcess(
            lastKnown,
            level,
            Math.max(0, Math.min(0.95, phi)),
            Math.sqrt(line.getMeanSquareError()))
        : new CovariateProcess(lastKnown, level, 0, Math.sqrt(StatUtils.variance(series)));
  }

  /** Returns a year's expected value, given that of the year before. */
  public Expr next(Expr previous) {
    return previous.minus(level).times(phi).plus(level);
  }
}
