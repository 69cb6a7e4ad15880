package hybrid.api.model;

import hybrid.api.math.Expr;
import hybrid.api.settings.Grouping;
import java.util.function.IntFunction;

/**
 * Declares a plugin's fixed effects. Starts and results are on the natural scale. A spec can give
 * any of them another start, a fixed value or a prior, by name.
 */
public interface Parameters {
  /** Declares a parameter that can take any value. The optimiser works best if it is of order 1. */
  Expr real(Key key, double start);

  /** Declares a parameter that can take any value. */
  default Expr real(String name, double start) {
    return real(Key.of(name), start);
  }

  /**
   * Declares a parameter that can take any value, and whose size depends on the units of the data.
   * Its name, start and results are as for any other.
   *
   * @param scale the order of a change that matters, such as the sd of the values that it averages
   */
  default Expr real(Key key, double start, double scale) {
    return real(key, start);
  }

  /** Declares a positive parameter, estimated as its log. */
  Expr positive(Key key, double start);

  /** Declares a positive parameter, estimated as its log. */
  default Expr positive(String name, double start) {
    return positive(Key.of(name), start);
  }

  /**
   * Declares a positive parameter for each group of ages or years, and returns each value's own.
   */
  default IntFunction<Expr> positive(
      String name, Grouping grouping, Iterable<Integer> values, double start) {
    return grouping.share(values, label -> positive(Key.of(name).in(label), start));
  }

  /** Declares a parameter between -1 and 1. */
  Expr correlation(Key key, double start);

  /** Declares a parameter between -1 and 1. */
  default Expr correlation(String name, double start) {
    return correlation(Key.of(name), start);
  }

  /**
   * Says what it means if a positive parameter runs to zero, and what to do then. The whole
   * sentences given here become part of the fit's warning.
   */
  default void explainZero(Expr parameter, String meaning) {}

  /**
   * Says that the option is still a whole model where a positive parameter is zero. Otherwise a
   * recruitment parameter at its boundary leaves the stock without MSY.
   */
  default void allowZero(Expr parameter) {}

  /** As {@link #explainZero}, for a positive parameter that runs to infinity. */
  default void explainInfinity(Expr parameter, String meaning) {}

  /** Returns whether the spec fixes this parameter or gives it a prior. */
  boolean isInformed(Expr parameter);

  /** Declares a parameter between 0 and 1, estimated as its logit. */
  default Expr proportion(Key key, double start) {
    return real(key, Math.log(start / (1 - start))).logistic();
  }

  /**
   * Says that the likelihood has corners and several optima in a parameter, as it has in a
   * breakpoint. The fit then scans its range, and accepts an optimum at a corner with a warning.
   */
  default void expectCorners(Expr parameter) {}
}
