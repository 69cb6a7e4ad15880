package hybrid.api.model;

import hybrid.api.math.Expr;

/**
 * How the errors of one year's log values vary together over ages, before any cell's own weight.
 */
public interface AgeCovariance {
  /** Returns the sd at an age. */
  Expr sd(int age);

  /** Returns the correlation between two different ages. */
  default Expr correlation(int age, int other) {
    return Expr.of(0);
  }
}
