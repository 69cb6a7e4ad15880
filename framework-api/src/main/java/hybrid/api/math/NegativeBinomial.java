package hybrid.api.math;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** A count that varies more than a Poisson one. It need not be whole when fitted. */
public final class NegativeBinomial implements Distribution {
  private final Expr mean;
  private final Expr dispersion;
  private final Expr size;

  private NegativeBinomial(Expr mean, Expr dispersion, Expr size) {
    this.mean = mean;
    this.dispersion = dispersion;
    this.size = size;
  }

  /** Returns the distribution whose variance is mean (1 + dispersion). */
  public static NegativeBinomial ofDispersion(Expr mean, Expr dispersion) {
    return new NegativeBinomial(mean, dispersion, mean.dividedBy(dispersion));
  }

  /** Returns the distribution whose variance is mean (1 + mean / size). */
  public static NegativeBinomial ofSize(Expr mean, Expr size) {
    return new NegativeBinomial(mean, mean.dividedBy(size), size);
  }

  @Override
  public Expr logDensity(Expr x) {
    Expr ways = size.logRisingFactorial(x).minus(x.plus(1).logGamma());
    Expr logOdds = dispersion.log();
    return ways.plus(x.times(logOdds)).minus(x.plus(size).times(logOdds.log1pExp()));
  }

  @Override
  public Expr mean() {
    return mean;
  }

  @Override
  public Expr sd() {
    return mean.times(dispersion.plus(1)).sqrt();
  }

  @Override
  public double draw(RandomGenerator random, Values values) {
    double uniform = random.nextDouble();
    long low = 0;
    long high = 1;
    while (high < Long.MAX_VALUE / 4 && cdf((double) high, values) < uniform) {
      low = high + 1;
      high *= 2;
    }
    while (low < high) {
      long middle = (low + high) / 2;
      if (cdf((double) middle, values) < uniform) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return (double) low;
  }

  @Override
  public double cdf(double x, Values values) {
    double odds = values.of(dispersion);
    double successes = values.of(size);
    return x <= -1 ? 0 : RegularizedBeta.complement(odds / (1 + odds), x + 1, successes);
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }
}
