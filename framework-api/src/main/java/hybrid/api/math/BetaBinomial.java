package hybrid.api.math;

import java.util.random.RandomGenerator;

/**
 * The number of successes in trials whose probability of success has a beta distribution. Neither
 * need be whole when fitted. The CDF is then interpolated between whole numbers.
 */
public final class BetaBinomial implements Distribution {
  private static final double LARGE = 1e100;

  private final Expr trials;
  private final Expr alpha;
  private final Expr beta;

  private BetaBinomial(Expr trials, Expr alpha, Expr beta) {
    this.trials = trials;
    this.alpha = alpha;
    this.beta = beta;
  }

  /** Returns the distribution whose probability of success has the shapes alpha and beta. */
  public static BetaBinomial of(Expr trials, Expr alpha, Expr beta) {
    return new BetaBinomial(trials, alpha, beta);
  }

  @Override
  public Expr logDensity(Expr x) {
    // Rounding can leave a little under no failures, which a tiny shape would not make up for.
    Expr failures = trials.minus(x).abs();
    return rising(alpha, x)
        .plus(rising(beta, failures))
        .minus(rising(alpha.plus(beta), x.plus(failures)));
  }

  /** Returns log(Gamma(shape + count) / (Gamma(shape) count!)). */
  private static Expr rising(Expr shape, Expr count) {
    return shape.logRisingFactorial(count).minus(count.plus(1).logGamma());
  }

  @Override
  public Expr mean() {
    return trials.times(alpha).dividedBy(alpha.plus(beta));
  }

  @Override
  public Expr sd() {
    Expr sum = alpha.plus(beta);
    // The floor keeps the sd positive when no trials are left.
    return mean()
        .times(beta)
        .times(sum.plus(trials))
        .dividedBy(sum.times(sum.plus(1)))
        .abs()
        .plus(1e-12)
        .sqrt();
  }

  @Override
  public double draw(RandomGenerator random, Values values) {
    double uniform = random.nextDouble();
    double whole = Math.floor(values.of(trials) + 1e-6);
    long low = 0;
    long high = (long) whole;
    while (low < high) {
      long middle = (low + high) / 2;
      if (ofWholeTrials((double) middle, whole, values.of(alpha), values.of(beta)) < uniform) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return (double) low;
  }

  @Override
  public double cdf(double x, Values values) {
    double count = values.of(trials);
    double a = values.of(alpha);
    double b = values.of(beta);
    if (x <= -1 || count - x < 1e-9) {
      return x <= -1 ? 0 : 1;
    }
    double whole = Math.floor(count + 1e-9);
    double part = count - whole;
    double below = ofWholeTrials(x, whole, a, b);
    return part < 1e-9 ? below : below + part * (ofWholeTrials(x, whole + 1, a, b) - below);
  }

  /**
   * Sums the probabilities from 0 up, each from the one before, in a unit that keeps them in range.
   */
  private static double ofWholeTrials(double x, double n, double a, double b) {
    double logUnit =
        Expr.of(b)
            .logRisingFactorial(Expr.of(n))
            .minus(Expr.of(a + b).logRisingFactorial(Expr.of(n)))
            .start();
    double term = 1;
    double sum = 0;
    for (long k = 0; k <= n && k < x + 1; k++) {
      sum += term * Math.min(1, x + 1 - k);
      term *= k == n ? 0 : (n - k) / (k + 1) * (k + a) / (n - k - 1 + b);
      if (term > LARGE) {
        logUnit += Math.log(term);
        sum /= term;
        term = 1;
      }
    }
    return Math.min(1, Math.exp(logUnit + Math.log(sum)));
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }
}
