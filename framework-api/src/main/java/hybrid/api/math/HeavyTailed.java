package hybrid.api.math;

import java.util.random.RandomGenerator;

/**
 * A normal distribution with outliers. A given share of the values comes from a t distribution with
 * three degrees of freedom, which has the same centre and scale.
 */
public final class HeavyTailed implements Distribution {
  private static final double ROOT_THREE = Math.sqrt(3);
  private static final double LOG_NORMAL_PEAK = -0.5 * Math.log(2 * Math.PI);
  private static final double LOG_T_PEAK = Math.log(2 / (Math.PI * ROOT_THREE));

  private final Distribution normal;
  private final double share;

  private HeavyTailed(Distribution normal, double share) {
    this.normal = normal;
    this.share = share;
  }

  /**
   * Returns a normal distribution with heavier tails. In a chain of correlated values, give it each
   * conditional distribution.
   *
   * @param share the share of outliers, from 0 to 1; at 0 the result is the normal itself
   */
  public static Distribution of(Distribution normal, double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new IllegalArgumentException(
          "the share of outliers is " + share + ", and must be from 0 to 1");
    }
    return share == 0 ? normal : new HeavyTailed(normal, share);
  }

  @Override
  public Expr logDensity(Expr x) {
    Expr square = x.minus(normal.mean()).dividedBy(normal.sd()).squared();
    Expr outlier = square.dividedBy(3).plus(1).log().times(-2).plus(LOG_T_PEAK + Math.log(share));
    Expr mixed =
        share == 1
            ? outlier
            : outlier.logAddExp(square.times(-0.5).plus(LOG_NORMAL_PEAK + Math.log1p(-share)));
    return mixed.minus(normal.sd().log());
  }

  @Override
  public Expr mean() {
    return normal.mean();
  }

  @Override
  public Expr predicted() {
    return normal.predicted();
  }

  /** The t distribution has three times the variance of the normal. */
  @Override
  public Expr sd() {
    return normal.sd().times(Math.sqrt(1 + 2 * share));
  }

  @Override
  public double draw(RandomGenerator random, Values values) {
    double score = random.nextGaussian();
    if (random.nextDouble() < share) {
      double other = random.nextGaussian();
      score /= Math.sqrt((2 * random.nextExponential() + other * other) / 3);
    }
    return values.of(normal.mean()) + values.of(normal.sd()) * score;
  }

  @Override
  public double cdf(double x, Values values) {
    double score = (x - values.of(normal.mean())) / values.of(normal.sd());
    double angle = Math.atan(score / ROOT_THREE);
    double outlier = 0.5 + (angle + Math.sin(angle) * Math.cos(angle)) / Math.PI;
    return (1 - share) * Normal.standardCdf(score) + share * outlier;
  }
}
