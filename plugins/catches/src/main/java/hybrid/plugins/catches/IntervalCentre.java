package hybrid.plugins.catches;

import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.math.Values;
import java.util.random.RandomGenerator;

/**
 * The centre of an interval that is known to hold a normal value. With the value anywhere in the
 * interval, the centre is normal plus uniform. Its density is the probability of the interval over
 * the interval's width, and the likelihood is that probability itself.
 */
final class IntervalCentre implements Distribution {
  private final Expr mean;
  private final double softness;
  private final double halfWidth;

  IntervalCentre(Expr mean, double softness, double halfWidth) {
    this.mean = mean;
    this.softness = softness;
    this.halfWidth = halfWidth;
  }

  @Override
  public Expr logDensity(Expr x) {
    // The probability is even in the distance, so both ends can be taken in the accurate lower
    // tail.
    Expr distance = x.minus(mean).abs().dividedBy(softness);
    Expr near = Expr.of(halfWidth / softness).minus(distance).logPhi();
    Expr far = Expr.of(-halfWidth / softness).minus(distance).logPhi();
    return near.plus(near.minus(far).log1mExpNeg());
  }

  @Override
  public Expr mean() {
    return mean;
  }

  @Override
  public Expr sd() {
    return Expr.of(Math.sqrt(softness * softness + halfWidth * halfWidth / 3));
  }

  @Override
  public double draw(RandomGenerator random, Values values) {
    return values.of(mean)
        + softness * random.nextGaussian()
        + halfWidth * (2 * random.nextDouble() - 1);
  }

  @Override
  public double cdf(double x, Values values) {
    double distance = x - values.of(mean);
    double tail =
        softness
            / (2 * halfWidth)
            * (integral((halfWidth - Math.abs(distance)) / softness)
                - integral((-halfWidth - Math.abs(distance)) / softness));
    return distance < 0 ? tail : 1 - tail;
  }

  /** The integral of the standard normal CDF up to t. */
  private static double integral(double t) {
    return t * Normal.standardCdf(t) + Math.exp(-t * t / 2) / Math.sqrt(2 * Math.PI);
  }
}
