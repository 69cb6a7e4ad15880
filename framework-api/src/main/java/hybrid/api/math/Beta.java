package hybrid.api.math;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** The beta distribution of a proportion, which must lie strictly between 0 and 1. */
public final class Beta implements Distribution {
  private final Expr mean;
  private final Expr precision;
  private final Expr alpha;
  private final Expr beta;

  private Beta(Expr logit, Expr precision) {
    this.precision = precision;
    mean = logit.logistic();
    alpha = precision.times(mean);
    beta = precision.times(logit.negated().logistic());
  }

  /**
   * Returns the beta distribution with the mean m = logistic(logit), and with the shapes precision
   * m and precision (1 - m). Its variance is m (1 - m) / (1 + precision).
   */
  public static Beta ofLogit(Expr logit, Expr precision) {
    return new Beta(logit, precision);
  }

  @Override
  public Expr logDensity(Expr x) {
    return precision
        .logGamma()
        .minus(alpha.logGamma())
        .minus(beta.logGamma())
        .plus(alpha.minus(1).times(x.log()))
        .plus(beta.minus(1).times(x.complement().log()));
  }

  @Override
  public Expr mean() {
    return mean;
  }

  @Override
  public Expr sd() {
    return alpha.times(beta).dividedBy(precision.plus(1)).sqrt().dividedBy(precision);
  }

  /** Inverts the CDF by bisection of the logit, which resolves values near 0 and 1 alike. */
  @Override
  public double draw(RandomGenerator random, Values values) {
    double uniform = random.nextDouble();
    // Beyond these logits a double is 0 or 1, which have no density.
    double low = -700;
    double high = 36;
    while (high - low > 1e-10) {
      double middle = (low + high) / 2;
      if (cdf(1 / (1 + Math.exp(-middle)), values) < uniform) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return 1 / (1 + Math.exp(-high));
  }

  @Override
  public double cdf(double x, Values values) {
    return RegularizedBeta.value(Math.max(0, Math.min(1, x)), values.of(alpha), values.of(beta));
  }
}
