package hybrid.core.internal.engine;

import hybrid.core.internal.graph.Program;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A cheap, positive estimate of the outer Hessian, in the manner of average-information REML. Each
 * parameter moves every standardised residual, directly and through its sd. What the random effects
 * cannot absorb of that movement is the information on the parameter. It only guides the search.
 */
final class Information {
  private final Laplace laplace;
  private final Program program;
  private final int[] slots;
  private final int terms;
  private final double[] values;
  private final double[] tangent;
  private final double[] adjoints;
  private final double[] precision;
  private final double[][] effects;

  Information(Laplace laplace) {
    this.laplace = laplace;
    program = laplace.objective.residuals.program;
    slots = laplace.objective.residuals.slots;
    terms = slots.length / 2;
    values = program.newValues(new double[0]);
    tangent = new double[values.length];
    adjoints = new double[values.length];
    precision = new double[terms];
    effects = new double[laplace.objective.fixedCount][terms];
  }

  /** Returns the estimate at the point that the workspace evaluated last. */
  DMatrixRMaj estimate() {
    System.arraycopy(laplace.mode.values, 1, values, 1, laplace.variableCount);
    program.forward(values, 0, 1);
    Arrays.setAll(precision, k -> 1 / values[slots[terms + k]]);
    DMatrixRMaj matrix = new DMatrixRMaj(effects.length, effects.length);
    for (int i = 0; i < effects.length; i++) {
      directEffect(i, effects[i]);
      absorb(effects[i]);
      for (int j = 0; j <= i; j++) {
        double sum = dot(effects[i], effects[j]);
        matrix.set(i, j, sum);
        matrix.set(j, i, sum);
      }
    }
    boolean finite = Arrays.stream(matrix.data).allMatch(Double::isFinite);
    return finite ? matrix : CommonOps_DDRM.identity(effects.length);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  private void directEffect(int fixed, double[] effect) {
    tangent[1 + fixed] = 1;
    program.tangent(values, tangent, 1);
    for (int k = 0; k < terms; k++) {
      double score = values[slots[k]] * precision[k];
      effect[k] =
          (tangent[slots[k]] - Math.sqrt(2) * score * tangent[slots[terms + k]]) * precision[k];
    }
    tangent[1 + fixed] = 0;
  }

  private void absorb(double[] effect) {
    int firstState = 1 + effects.length;
    int states = laplace.objective.randomCount;
    Arrays.fill(adjoints, 0);
    for (int k = 0; k < terms; k++) {
      adjoints[slots[k]] += effect[k] * precision[k];
    }
    program.reverse(values, adjoints, 1, 1);
    double[] shift = Arrays.copyOfRange(adjoints, firstState, firstState + states);
    laplace.mode.factor.solve(shift);
    System.arraycopy(shift, 0, tangent, firstState, states);
    program.tangent(values, tangent, 1);
    for (int k = 0; k < terms; k++) {
      effect[k] -= tangent[slots[k]] * precision[k];
    }
    Arrays.fill(tangent, firstState, firstState + states, 0);
  }
}
