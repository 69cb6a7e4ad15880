package hybrid.api.math;

/** The numbers that expressions take in one fit or one simulated replicate. */
@FunctionalInterface
public interface Values {
  /** Returns the value of an expression that was made while the model was declared. */
  double of(Expr expression);
}
