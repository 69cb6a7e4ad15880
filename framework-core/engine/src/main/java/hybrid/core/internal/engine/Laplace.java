package hybrid.core.internal.engine;

import hybrid.core.internal.graph.Derivatives;
import hybrid.core.internal.graph.Linearised;
import hybrid.core.internal.sparse.SelectedInverse;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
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
  private @Nullable Information information;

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

  /** Returns an estimate of the Hessian in the fixed effects, at the last point. */
  DMatrixRMaj information() {
    if (information == null) {
      information = new Information(this);
    }
    return information.estimate();
  }

  /** Returns the derivative of the mode in each fixed effect, at the last point. */
  double[][] modeSlopes() {
    Derivatives d = objective.derivatives;
    int width = Linearised.WIDTH;
    Linearised linear = new Linearised(d.program, Derivatives.GRADIENT, 0, objective.fixedCount);
    linear.at(mode.values);
    double[][] slopes = new double[objective.fixedCount][pull.length];
    double[] moved = new double[width * pull.length];
    for (int first = 0; first < slopes.length; first += width) {
      linear.along(first, slopes.length);
      linear.forward();
      for (int i = 0; i < pull.length; i++) {
        System.arraycopy(linear.lanes, width * d.gradient[i], moved, width * i, width);
      }
      mode.factor.solveFour(moved, 0);
      for (int j = first; j < Math.min(slopes.length, first + width); j++) {
        for (int i = 0; i < pull.length; i++) {
          slopes[j][i] = -moved[width * i + j - first];
        }
      }
    }
    return slopes;
  }

  /**
   * Returns whether, at the last point, a state was running off to infinity, so that its integral
   * does not exist.
   */
  public boolean hasRunawayState() {
    return mode.runawayState() >= 0;
  }
}
