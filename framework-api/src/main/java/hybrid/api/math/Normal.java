package hybrid.api.math;

import hybrid.api.internal.Special;
import java.util.Objects;
import java.util.random.RandomGenerator;

/** The normal distribution. */
public final class Normal implements Distribution {
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private final Expr mean;
  private final Expr sd;

  private final Expr predicted;

  private Normal(Expr mean, Expr sd, Expr predicted) {
    this.predicted = predicted;
    this.mean = Objects.requireNonNull(mean, "the mean is null");
    this.sd = Objects.requireNonNull(sd, "the sd is null");
  }

  /** Returns the normal distribution with this mean and standard deviation. */
  public static Normal of(Expr mean, Expr sd) {
    return new Normal(mean, sd, mean);
  }

  /**
   * Returns this distribution given correlated values, which shift its mean and leave a part of its
   * variance.
   */
  public Normal given(Expr shiftInSds, Expr varianceLeft) {
    return new Normal(mean.plus(sd.times(shiftInSds)), sd.times(varianceLeft.sqrt()), predicted);
  }

  @Override
  public Expr predicted() {
    return predicted;
  }

  /** Returns the standard normal CDF. */
  public static double standardCdf(double z) {
    return Special.phi(z);
  }

  @Override
  public Expr logDensity(Expr x) {
    return score(x).squared().times(-0.5).minus(sd.log()).minus(LOG_ROOT_TWO_PI);
  }

  @Override
  public Expr logCdf(Expr x) {
    return score(x).logPhi();
  }

  @Override
  public Expr mean() {
    return mean;
  }

  @Override
  public Expr sd() {
    return sd;
  }

  @Override
  public double draw(RandomGenerator random, Values values) {
    return values.of(mean) + values.of(sd) * random.nextGaussian();
  }

  @Override
  public double cdf(double x, Values values) {
    return standardCdf((x - values.of(mean)) / values.of(sd));
  }

  private Expr score(Expr x) {
    return x.minus(mean).dividedBy(sd);
  }

  /**
   * Returns this distribution of a log, lowered by half its variance so that exp(mean) is the mean
   * of the value and not its median.
   */
  public Normal biasCorrected() {
    return new Normal(mean.minus(sd.squared().times(0.5)), sd, predicted);
  }
}
