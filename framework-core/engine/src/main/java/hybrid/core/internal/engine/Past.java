package hybrid.core.internal.engine;

import com.google.common.primitives.Ints;
import hybrid.core.internal.graph.Derivatives;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.graph.Excerpt;
import java.util.Arrays;

/**
 * What the earlier steps of a filter say about the states that later steps still use: a quadratic
 * in their distances from the fitted values, with all the other states integrated out. It is
 * immutable. Matrices are lower triangles, by rows.
 */
final class Past {
  static final Past NOTHING = new Past(new int[0]);

  final int[] variables;
  final double[] gradient;
  final double[][] curvature;

  /**
   * If the states' covariances with a quantity are c, then c'Dc is the part of its variance that
   * the priors of the diffuse states cause, of those that are integrated out.
   */
  final double[][] diffuse;

  private Past(int[] variables) {
    this.variables = variables;
    gradient = new double[variables.length];
    curvature = new double[variables.length][];
    diffuse = new double[variables.length][];
    Arrays.setAll(curvature, i -> new double[i + 1]);
    Arrays.setAll(diffuse, i -> new double[i + 1]);
  }

  /** Returns the past that takes in one more step. */
  Past with(int step, Steps steps, Evaluator fitted) {
    // The states that stay come first, so that the others can be eliminated from the end.
    int[] all = Ints.concat(variables, steps.entering[step]);
    int[] staying = Arrays.stream(all).filter(v -> steps.isUsedAfter(v, step)).toArray();
    Past sum =
        new Past(
            Ints.concat(
                staying, Arrays.stream(all).filter(v -> !steps.isUsedAfter(v, step)).toArray()));
    int[] at = Arrays.stream(variables).map(v -> Ints.indexOf(sum.variables, v)).toArray();
    for (int i = 0; i < at.length; i++) {
      sum.gradient[at[i]] = gradient[i];
      for (int j = 0; j <= i; j++) {
        sum.curvature[Math.max(at[i], at[j])][Math.min(at[i], at[j])] = curvature[i][j];
        sum.diffuse[Math.max(at[i], at[j])][Math.min(at[i], at[j])] = diffuse[i][j];
      }
    }
    sum.expand(step, steps, fitted);
    for (int last = all.length - 1; last >= staying.length; last--) {
      sum.eliminate(last, steps.isDiffuse(sum.variables[last]));
    }
    Past next = new Past(staying);
    System.arraycopy(sum.gradient, 0, next.gradient, 0, staying.length);
    System.arraycopy(sum.curvature, 0, next.curvature, 0, staying.length);
    System.arraycopy(sum.diffuse, 0, next.diffuse, 0, staying.length);
    return next;
  }

  /** Adds a step's densities, to second order about the fitted values. */
  private void expand(int step, Steps steps, Evaluator fitted) {
    Excerpt excerpt = new Excerpt(steps.recording, fitted, variables, 0);
    Window.addStates(step, steps, excerpt);
    Arrays.stream(steps.observations[step]).forEach(excerpt::subtract);
    Derivatives d = new Derivatives(excerpt.recording(), 0, variables.length);
    double[] values =
        d.program.newValues(Arrays.stream(variables).mapToDouble(fitted::variable).toArray());
    d.program.forward(values, 0, Derivatives.HESSIAN);
    for (int i = 0; i < variables.length; i++) {
      gradient[i] += values[d.gradient[i]];
    }
    for (int k = 0; k < d.hessian.length; k++) {
      curvature[d.rows[k]][d.columns[k]] += d.hessianFactor[k] * values[d.hessian[k]];
    }
  }

  /**
   * Integrates out the last state that is left. Its pivot is positive, since it has all its
   * densities, and the fit's own Hessian is positive definite.
   */
  private void eliminate(int last, boolean isDiffuse) {
    double[] row = curvature[last];
    double[] shares = diffuse[last];
    double own = shares[last] + (isDiffuse ? Window.VAGUE_PRECISION : 0);
    double[] moves = new double[last];
    Arrays.setAll(moves, i -> -row[i] / row[last]);
    for (int i = 0; i < last; i++) {
      double move = moves[i];
      double share = shares[i] + move * own;
      double[] line = curvature[i];
      double[] part = diffuse[i];
      gradient[i] += move * gradient[last];
      for (int j = 0; j <= i && (move != 0 || share != 0); j++) {
        line[j] += move * row[j];
        part[j] += move * shares[j] + share * moves[j];
      }
    }
  }
}
