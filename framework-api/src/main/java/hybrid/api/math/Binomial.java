package hybrid.api.math;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The number of successes in a number of trials. Neither need be whole when fitted, since sampled
 * proportions times an effective sample size seldom are.
 */
public final class Binomial implements Distribution {
  private final Expr trials;
  private final Expr logit;
  private final Expr probability;

  private Binomial(Expr trials, Expr logit) {
    this.trials = trials;
    this.logit = logit;
    this.probability = logit.logistic();
  }

  /** Returns the binomial distribution whose odds of success are exp(logit). */
  public static Binomial ofLogit(Expr trials, Expr logit) {
    return new Binomial(trials, logit);
  }

  @Override
  public Expr logDensity(Expr x) {
    Expr ways =
        trials
            .plus(1)
            .logGamma()
            .minus(x.plus(1).logGamma())
            .minus(trials.minus(x).plus(1).logGamma());
    return ways.plus(x.times(logit)).minus(trials.times(logit.log1pExp()));
  }

  @Override
  public Expr mean() {
    return trials.times(probability);
  }

  @Override
  public Expr sd() {
    // The floor keeps the sd positive when no trials are left.
    return mean().times(probability.complement()).abs().plus(1e-12).sqrt();
  }

  @Override
  public double draw(RandomGenerator random, Values values) {
    double uniform = random.nextDouble();
    long low = 0;
    double whole = Math.floor(values.of(trials) + 1e-6);
    long high = (long) whole;
    while (low < high) {
      long middle = (low + high) / 2;
      if (cdf((double) middle, whole, values) < uniform) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return (double) low;
  }

  @Override
  public double cdf(double x, Values values) {
    return cdf(x, values.of(trials), values);
  }

  private double cdf(double x, double count, Values values) {
    double failures = count - x;
    if (x <= -1) {
      return 0;
    }
    return failures < 1e-9
        ? 1
        : RegularizedBeta.complement(values.of(probability), x + 1, failures);
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }
}
