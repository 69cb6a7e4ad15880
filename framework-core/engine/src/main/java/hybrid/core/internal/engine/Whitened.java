package hybrid.core.internal.engine;

import hybrid.core.internal.graph.Derivatives;
import hybrid.core.internal.nuts.Potential;
import hybrid.core.internal.sparse.Colouring;
import java.util.Arrays;

/**
 * The joint density of fixed and random effects, in coordinates in which their normal approximation
 * is a standard normal. The fixed effects come first. One instance is one thread's workspace.
 *
 * <p>The random effects are their mode plus noise that the sparse factor of their Hessian colours.
 * Either both are those of the optimum, with the mode moving in straight lines; or they follow the
 * fixed effects, and are found again at every point. That costs more, but removes the funnel
 * between an sd and the states that it holds together. The density is exact either way.
 */
public final class Whitened implements Potential {
  private static final double MODE_TOLERANCE = 1e-12;

  private final Posterior optimum;
  private final boolean follows;
  private final Derivatives derivatives;
  private final ModeFinder mode;
  private final Colouring colouring;
  private final int fixedCount;
  private final double[][] loadings;
  private final double[] values;
  private final double[] adjoints;
  private final double[] noise;
  private final double[] pull;

  /** The position of the fixed effects at which the mode was last found, and that mode. */
  private final double[] anchor;

  private final double[] anchoredMode;

  /**
   * Whitens a model about its optimum.
   *
   * @param follows whether the mode and the factor follow the fixed effects
   */
  public Whitened(Posterior optimum, boolean follows) {
    this.optimum = optimum;
    this.follows = follows;
    Objective objective = optimum.objective;
    derivatives = objective.derivatives;
    fixedCount = objective.fixedCount;
    double[] centre = optimum.centre();
    mode = new ModeFinder(objective, centre);
    mode.useFactor(optimum.factor);
    colouring = new Colouring(objective.structure);
    values = derivatives.program.newValues(centre);
    adjoints = new double[values.length];
    noise = new double[objective.randomCount];
    pull = new double[objective.randomCount];
    anchor = new double[fixedCount];
    anchoredMode = Arrays.copyOfRange(centre, fixedCount, fixedCount + noise.length);
    loadings = optimum.loadings.clone();
    for (int j = 0; j < fixedCount; j++) {
      // One that was held at a corner has no curvature to go by. The warm-up finds its scale.
      if (loadings[j][j] == 0) {
        loadings[j] = new double[fixedCount];
        loadings[j][j] = 0.1;
      }
    }
  }

  @Override
  public int dimension() {
    return loadings.length;
  }

  /** Returns the fixed and random effects at a position that has a density. */
  public double[] variables(double[] position) {
    place(position);
    return Arrays.copyOfRange(values, 1, 1 + loadings.length);
  }

  /**
   * Returns whether a search from the optimum finds the mode that was last followed. If not, there
   * are several, and a position does not determine the random effects.
   */
  public boolean hasOneMode() {
    if (!follows) {
      return true;
    }
    for (int i = 0; i < pull.length; i++) {
      pull[i] = optimum.centreOf(fixedCount + i);
    }
    double followed = mode.joint();
    return !findMode(pull) || Math.abs(mode.joint() - followed) < 1e-4;
  }

  @Override
  public double at(double[] position, double[] gradient) {
    if (!place(position)) {
      return Double.NaN;
    }
    derivatives.program.forward(values, 0, Derivatives.VALUE);
    Arrays.fill(adjoints, 0, optimum.variableCount() + 1, 0);
    adjoints[derivatives.value] += 1;
    derivatives.program.reverse(values, adjoints, Derivatives.VALUE, 0);
    System.arraycopy(adjoints, 1 + fixedCount, pull, 0, pull.length);
    double[] whitened = mode.factor.whiten(pull);
    System.arraycopy(whitened, 0, gradient, fixedCount, whitened.length);
    if (follows) {
      sweepMap(whitened);
    }
    Arrays.fill(gradient, 0, fixedCount, 0);
    for (int i = 0; i < (follows ? fixedCount : loadings.length); i++) {
      Posterior.addScaled(gradient, adjoints[1 + i], loadings[i]);
    }
    return values[derivatives.value] + (follows ? 0.5 * mode.factor.logDeterminant() : 0);
  }

  /** Sets the variables of a position, and returns whether the random effects have a mode there. */
  private boolean place(double[] position) {
    double[] moved = new double[fixedCount];
    Arrays.setAll(moved, j -> position[j] - anchor[j]);
    for (int j = 0; j < fixedCount; j++) {
      values[1 + j] = optimum.centreOf(j) + Information.dot(loadings[j], position);
    }
    for (int i = 0; i < pull.length; i++) {
      pull[i] = anchoredMode[i] + Information.dot(loadings[fixedCount + i], moved);
    }
    if (follows) {
      if (!findMode(pull) && !findMode(anchoredMode)) {
        return false;
      }
      System.arraycopy(position, 0, anchor, 0, fixedCount);
      for (int i = 0; i < pull.length; i++) {
        anchoredMode[i] = mode.values[1 + fixedCount + i] - mode.step[i];
        pull[i] = anchoredMode[i];
      }
    }
    System.arraycopy(position, fixedCount, noise, 0, noise.length);
    mode.factor.colour(noise);
    for (int i = 0; i < pull.length; i++) {
      values[1 + fixedCount + i] = pull[i] + noise[i];
    }
    return true;
  }

  private boolean findMode(double[] from) {
    System.arraycopy(values, 1, mode.values, 1, fixedCount);
    mode.setStates(from);
    return mode.find(MODE_TOLERANCE);
  }

  /** Adds to the fixed effects' adjoints what they do through the factor and through the mode. */
  private void sweepMap(double[] whitened) {
    colouring.differentiate(mode.factor, noise, whitened);
    for (int k = 0; k < derivatives.hessian.length; k++) {
      adjoints[derivatives.hessian[k]] += derivatives.hessianFactor[k] * colouring.atEntry(k);
    }
    derivatives.program.reverse(mode.values, adjoints, Derivatives.HESSIAN, Derivatives.VALUE);
    System.arraycopy(adjoints, 1 + fixedCount, pull, 0, pull.length);
    mode.sweepShift(pull, adjoints);
  }
}
