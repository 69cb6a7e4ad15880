package hybrid.api.settings;

import hybrid.api.math.Expr;

/** Which centre of a lognormal quantity its equation gives. */
public enum Centre {
  /** The noise has mean 0 on the log scale. */
  MEDIAN,
  /** The noise has mean -sd^2 / 2 on the log scale. */
  MEAN,
  /** The noise has mean sd^2 on the log scale. */
  MODE;

  /** Returns the mean on the log scale of noise with this sd. */
  public Expr shift(Expr sd) {
    return switch (this) {
      case MEDIAN -> Expr.of(0);
      case MEAN -> sd.squared().times(-0.5);
      case MODE -> sd.squared();
    };
  }
}
