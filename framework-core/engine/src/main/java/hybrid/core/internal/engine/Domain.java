package hybrid.core.internal.engine;

import hybrid.api.math.Expr;

/** Where a parameter lives, and the unbounded working scale on which it is estimated. */
public enum Domain {
  REAL,
  POSITIVE,
  CORRELATION,
  PROPORTION;

  public Expr natural(Expr working) {
    return switch (this) {
      case REAL -> working;
      case POSITIVE -> working.exp();
      case CORRELATION -> working.tanh();
      case PROPORTION -> working.logistic();
    };
  }

  public double natural(double working) {
    return natural(Expr.of(working)).start();
  }

  /** Returns the working value; it is not finite outside the domain. */
  public double working(double natural) {
    return switch (this) {
      case REAL -> natural;
      case POSITIVE -> Math.log(natural);
      case CORRELATION -> 0.5 * Math.log((1 + natural) / (1 - natural));
      case PROPORTION -> Math.log(natural / (1 - natural));
    };
  }

  /** Returns the derivative of the natural value in the working one. */
  public double slope(double working) {
    double natural = natural(working);
    return switch (this) {
      case REAL -> 1;
      case POSITIVE -> natural;
      case CORRELATION -> 1 - natural * natural;
      case PROPORTION -> natural * (1 - natural);
    };
  }

  /** Returns the size of a large step on the working scale. */
  double scale(double working) {
    return this == REAL ? Math.max(1, Math.abs(working) / 10) : 1;
  }
}
