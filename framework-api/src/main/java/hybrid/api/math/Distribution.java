package hybrid.api.math;

import java.util.random.RandomGenerator;

/**
 * How one state or observation is distributed, given what was declared before it. Fitting,
 * simulation, residuals and projections all follow from these methods. A joint distribution is a
 * chain of these: see {@link Ar1}.
 */
public interface Distribution {
  /** Returns the log density, or log probability, with every normalising constant. */
  Expr logDensity(Expr x);

  /** Returns the mean. */
  Expr mean();

  /**
   * Returns the predicted value: in a chain of correlated values, the mean before conditioning on
   * the others.
   */
  default Expr predicted() {
    return mean();
  }

  /** Returns the standard deviation, which scales ordinary residuals. */
  Expr sd();

  /** Returns one random value. */
  double draw(RandomGenerator random, Values values);

  /** Returns the probability of a value of x or less. */
  double cdf(double x, Values values);

  /** Returns whether values are counts, one apart. */
  default boolean isDiscrete() {
    return false;
  }

  /** Returns the log of the CDF. Only distributions of censored observations need it. */
  default Expr logCdf(Expr x) {
    throw new UnsupportedOperationException(
        getClass().getSimpleName() + " cannot be censored: it has no logCdf");
  }

  /**
   * Returns whether values are continuous and positive, but for a zero that has a probability of
   * its own.
   */
  default boolean hasMassAtZero() {
    return false;
  }
}
