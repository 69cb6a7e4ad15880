package hybrid.core.internal.engine;

import hybrid.core.internal.graph.Derivatives;
import hybrid.core.internal.sparse.Factor;
import java.util.Arrays;

/**
 * The inner problem: the random effects that minimise the joint objective. Steps reuse the last
 * factorisation for as long as that converges fast, which after a small change in the fixed effects
 * is to the end. Otherwise they are damped Newton steps.
 */
public final class ModeFinder {
  /** A Newton decrement that leaves no error worth having. */
  public static final double TIGHT = 1e-17;

  private static final int MAX_STEPS = 400;
  private static final double FAST = 0.02;
  private static final double ROUNDING = 1e-9;

  final Objective objective;
  final double[] values;
  final Factor factor;

  /** The Newton step that remains, with its sign reversed. */
  final double[] step;

  double decrement;

  private final Derivatives derivatives;
  private final double[] entries;
  private final double[] origin;
  private final int firstState;
  private boolean factored;
  private boolean current;
  private double shift;
  private int singular = -1;

  public ModeFinder(Objective objective, double[] variables) {
    this.objective = objective;
    derivatives = objective.derivatives;
    values = derivatives.program.newValues(variables);
    factor = new Factor(objective.structure);
    entries = new double[derivatives.hessian.length];
    step = new double[objective.randomCount];
    origin = new double[objective.randomCount];
    firstState = 1 + objective.fixedCount;
  }

  public void set(int variable, double value) {
    values[variable + 1] = value;
  }

  /** Returns the first variables' values, after the step that remains to the mode. */
  public double[] atMode(int count) {
    double[] variables = variables(count);
    for (int i = 0; i < step.length; i++) {
      variables[objective.fixedCount + i] -= step[i];
    }
    return variables;
  }

  /** Returns the first variables' values. */
  public double[] variables(int count) {
    return Arrays.copyOfRange(values, 1, count + 1);
  }

  /** Returns the factorised Hessian at the mode. */
  public Factor factor() {
    return factor;
  }

  /** Returns the random effect at which the last search found the Hessian singular, or -1. */
  public int singularState() {
    return singular;
  }

  void setStates(double[] states) {
    System.arraycopy(states, 0, values, firstState, states.length);
  }

  void useFactor(Factor other) {
    factor.copyFrom(other);
    factored = true;
  }

  void forgetFactor() {
    factored = false;
  }

  double joint() {
    return values[derivatives.value];
  }

  /**
   * Searches from the present values, and returns whether it found a mode, where the Hessian is
   * then factorised.
   */
  public boolean find(double tolerance) {
    singular = -1;
    current = false;
    shift = 0;
    derivatives.program.forward(values, 0, Derivatives.GRADIENT);
    factored &= !derivatives.quadratic;
    factored = Double.isFinite(joint()) && search(tolerance);
    return factored;
  }

  private boolean search(double tolerance) {
    double previous = Double.POSITIVE_INFINITY;
    double previousExact = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MAX_STEPS; count++) {
      if (!factored && !refactor()) {
        return false;
      }
      computeStep();
      if (!current
          && !(decrement > 0.25 * tolerance && decrement < FAST * previous && shift == 0)) {
        if (!refactor()) {
          return false;
        }
        computeStep();
      }
      if (current) {
        boolean stalled = decrement < ROUNDING && decrement > 0.25 * previousExact;
        // In a curved valley the Hessian is positive only very near the floor, so a loose tolerance
        // cannot end there.
        boolean near = decrement < (shift == 0 ? tolerance : Math.min(tolerance, ROUNDING));
        if (!Double.isFinite(decrement) || near || stalled) {
          return shift == 0 && Double.isFinite(decrement);
        }
        previousExact = decrement;
      }
      previous = decrement;
      if (move(current ? 30 : 1)) {
        current &= derivatives.quadratic && shift == 0;
      } else if (current) {
        return shift == 0 && decrement < 1e-6;
      } else {
        factored = false;
      }
    }
    return false;
  }

  private void computeStep() {

    for (int i = 0; i < step.length; i++) {
      step[i] = values[derivatives.gradient[i]];
    }
    factor.solve(step);
    double sum = 0;
    for (int i = 0; i < step.length; i++) {
      sum += step[i] * values[derivatives.gradient[i]];
    }
    decrement = sum;
  }

  /** Factorises the Hessian here, shifted if it is not positive definite. */
  private boolean refactor() {

    derivatives.program.forward(values, Derivatives.HESSIAN, Derivatives.HESSIAN);
    for (int k = 0; k < entries.length; k++) {
      entries[k] = derivatives.hessianFactor[k] * values[derivatives.hessian[k]];
    }
    singular = factor.factorise(entries, 0);
    double trial = Math.max(shift / 8, 1e-3);
    shift = 0;
    for (int failed = singular; failed >= 0; trial *= 4) {
      if (trial > 1e14) {
        return false;
      }
      shift = trial;
      failed = factor.factorise(entries, shift);
    }
    factored = true;
    current = true;
    return true;
  }

  /** Takes the step, shortened until the objective falls. If it never does, nothing changes. */
  private boolean move(int trials) {
    double before = joint();
    System.arraycopy(values, firstState, origin, 0, origin.length);
    double length = 1;
    for (int trial = 0; trial < trials; trial++, length *= 0.4) {
      for (int i = 0; i < step.length; i++) {
        values[firstState + i] = origin[i] - length * step[i];
      }
      derivatives.program.forward(values, Derivatives.VALUE, Derivatives.VALUE);
      double noise = 1e-11 * (1 + Math.abs(before));
      if (Double.isFinite(joint()) && joint() <= before - 0.01 * length * decrement + noise) {
        derivatives.program.forward(values, Derivatives.GRADIENT, Derivatives.GRADIENT);
        return true;
      }
    }
    setStates(origin);
    derivatives.program.forward(values, Derivatives.VALUE, Derivatives.VALUE);
    return false;
  }

  /**
   * Returns a random effect whose Newton step stays long although it gains nothing, or -1. It runs
   * off to infinity, and the integral over it does not exist.
   */
  int runawayState() {
    for (int i = 0; i < step.length; i++) {
      if (Math.abs(step[i]) > 0.1 && Math.abs(step[i]) > 1e-4 * Math.abs(values[firstState + i])) {
        return i;
      }
    }
    return -1;
  }

  /**
   * Adds the effect of the mode's movement, which follows from its gradient staying zero.
   *
   * @param pull the adjoints of the mode, which are overwritten
   */
  void sweepShift(double[] pull, double[] adjoints) {
    factor.solve(pull);
    for (int i = 0; i < pull.length; i++) {
      adjoints[derivatives.gradient[i]] -= pull[i];
    }
    derivatives.program.reverse(values, adjoints, Derivatives.GRADIENT, 0);
  }
}
