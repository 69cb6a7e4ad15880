package hybrid.api.model;

import hybrid.api.math.Expr;

/** One year's values by age. */
@FunctionalInterface
public interface AtAge {
  /** Returns the value at one of the model's ages. */
  Expr at(int age);
}
