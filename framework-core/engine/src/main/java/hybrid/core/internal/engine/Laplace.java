package hybrid.core.internal.engine;

import hybrid.core.internal.graph.Derivatives;
import hybrid.core.internal.sparse.SelectedInverse;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Laplace objective f + log det(H) / 2 - n log(2 pi) / 2 at the mode, and its exact gradient.
 * One instance is one thread's workspace.
 */
public final class Laplace {
  final Objective objective;
  final ModeFinder mode;
  final SelectedInverse inverse;
  final int variableCount;
  private final double[] adjoints;
  private final double[] pull;

  public Laplace(Objective objective, double[] variables) {
    this.objective = objective;
    variableCount = variables.length;
    mode = new ModeFinder(objective, variables);
    inverse = new SelectedInverse(objective.structure);
    adjoints = new double[objective.derivatives.program.size()];
    pull = new double[objective.randomCount];
  }

  /**
   * Evaluates the objective, or returns null where it is not finite or has no mode.
   *
   * @param states where the search for the mode starts
   * @param tolerance the Newton decrement at which that search ends
   */
  public @Nullable Point at(double[] fixed, double[] states, double tolerance) {
    for (int i = 0; i < fixed.length; i++) {
      mode.set(i, fixed[i]);
    }
    mode.setStates(states);
    if (!mode.find(tolerance)) {
      return null;
    }
    int firstState = 1 + fixed.length;
    double nll =
        mode.joint() + 0.5 * (mode.factor.logDeterminant() - states.length * Math.log(2 * Math.PI));
    sweepDeterminant();
    // The step that remains to the mode changes the value by a known amount, so loose modes serve.
    double[] found = new double[states.length];
    nll += 0.5 * mode.decrement;
    for (int i = 0; i < pull.length; i++) {
      pull[i] = adjoints[firstState + i];
      nll -= pull[i] * mode.step[i];
      found[i] = mode.values[firstState + i] - mode.step[i];
    }
    mode.sweepShift(pull, adjoints);
    Point point = new Point(fixed.clone(), found, nll, Arrays.copyOfRange(adjoints, 1, firstState));
    return Double.isFinite(nll) && Double.isFinite(point.maxGradient()) ? point : null;
  }

  /**
   * Differentiates f + log det(H) / 2 at fixed states: the inverse Hessian weights each entry of H.
   */
  private void sweepDeterminant() {
    Derivatives d = objective.derivatives;
    inverse.compute(mode.factor);
    Arrays.fill(adjoints, 0, variableCount + 1, 0);
    adjoints[d.value] += 1;
    for (int k = 0; k < d.hessian.length; k++) {
      adjoints[d.hessian[k]] +=
          (d.rows[k] == d.columns[k] ? 0.5 : 1) * d.hessianFactor[k] * inverse.atEntry(k);
    }
    d.program.reverse(mode.values, adjoints, Derivatives.HESSIAN, Derivatives.VALUE);
  }

  /** Returns the derivative of the mode in one fixed effect, at the last point. */
  double[] modeSlope(int fixed) {
    Derivatives d = objective.derivatives;
    double[] tangent = adjoints;
    Arrays.fill(tangent, 0);
    tangent[1 + fixed] = 1;
    d.program.tangent(mode.values, tangent, Derivatives.GRADIENT);
    double[] slope = new double[pull.length];
    Arrays.setAll(slope, i -> -tangent[d.gradient[i]]);
    Arrays.fill(tangent, 0);
    mode.factor.solve(slope);
    return slope;
  }

  /**
   * Returns whether, at the last point, a state was running off to infinity, so that its integral
   * does not exist.
   */
  public boolean hasRunawayState() {
    return mode.runawayState() >= 0;
  }
}
