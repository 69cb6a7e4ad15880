package hybrid.plugins.selectivity;

import hybrid.api.math.Expr;
import hybrid.api.model.Key;
import hybrid.api.model.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * The scale on which a positive value is estimated and varies: its log, or the logit of its share
 * of a limit.
 */
record Scale(@Nullable Double limit) {
  /** Returns a value on this scale. */
  double of(double value) {
    return Math.log(limit == null ? value : value / (limit - value));
  }

  /** Returns the log of the value that stands at x on this scale. */
  Expr log(Expr x) {
    return limit == null ? x : x.negated().log1pExp().negated().plus(Math.log(limit));
  }

  /**
   * Declares a parameter and returns it on this scale. Under a limit the parameter is the odds,
   * value / (limit - value).
   */
  Expr estimate(
      Parameters parameters, String name, String group, double start, String atZero, String atTop) {
    Expr parameter =
        parameters.positive(
            Key.of(limit == null ? name : name + "Odds").in(group),
            Math.exp(of(limit == null ? start : Math.min(start, 0.9 * limit))));
    parameters.explainZero(parameter, atZero);
    parameters.explainInfinity(parameter, atTop);
    return parameter.log();
  }
}
