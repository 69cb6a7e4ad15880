package hybrid.core.internal.engine;

import hybrid.core.internal.graph.Linearised;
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
  private static final int WIDTH = Linearised.WIDTH;

  private final Laplace laplace;
  private final Program program;
  private final int[] slots;
  private final int terms;
  private final int fixedCount;
  private final double[] values;
  private final double[] precision;

  private final Linearised inFixed;
  private final Linearised inStates;

  /** Each parameter's effect on each residual, for four parameters side by side. */
  private final double[][] effects;

  Information(Laplace laplace) {
    this.laplace = laplace;
    program = laplace.objective.residuals.program;
    slots = laplace.objective.residuals.slots;
    terms = slots.length / 2;
    fixedCount = laplace.objective.fixedCount;
    values = program.newValues(new double[0]);
    precision = new double[terms];

    inFixed = new Linearised(program, 1, 0, fixedCount);
    inStates = new Linearised(program, 1, fixedCount, laplace.objective.randomCount);
    effects = new double[(fixedCount + WIDTH - 1) / WIDTH][WIDTH * terms];
  }

  /** Returns the estimate at the point that the workspace evaluated last. */
  DMatrixRMaj estimate() {
    System.arraycopy(laplace.mode.values, 1, values, 1, laplace.variableCount);
    program.forward(values, 0, 1);
    Arrays.setAll(precision, k -> 1 / values[slots[terms + k]]);
    inFixed.at(values);
    inStates.at(values);
    DMatrixRMaj matrix = new DMatrixRMaj(fixedCount, fixedCount);
    for (int block = 0; block < effects.length; block++) {
      directEffects(WIDTH * block, effects[block]);
      absorb(effects[block]);
      for (int i = WIDTH * block; i < Math.min(fixedCount, WIDTH * (block + 1)); i++) {
        for (int earlier = 0; earlier <= block; earlier++) {
          double[] sums = products(effects[block], i % WIDTH, effects[earlier]);
          for (int j = WIDTH * earlier; j < Math.min(i + 1, WIDTH * (earlier + 1)); j++) {
            matrix.set(i, j, sums[j % WIDTH]);
            matrix.set(j, i, sums[j % WIDTH]);
          }
        }
      }
    }
    boolean finite = Arrays.stream(matrix.data).allMatch(Double::isFinite);
    return finite ? matrix : CommonOps_DDRM.identity(fixedCount);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  /** Returns the products of one lane of a block with the four of another. */
  private static double[] products(double[] block, int lane, double[] other) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int k = 0; k < other.length; k += WIDTH) {
      double x = block[k + lane];
      a += x * other[k];
      b += x * other[k + 1];
      c += x * other[k + 2];
      d += x * other[k + 3];
    }
    return new double[] {a, b, c, d};
  }

  private void directEffects(int firstFixed, double[] effect) {
    inFixed.along(firstFixed, fixedCount);
    inFixed.forward();
    double[] tangent = inFixed.lanes;
    for (int k = 0; k < terms; k++) {
      double widening = Math.sqrt(2) * values[slots[k]] * precision[k];
      int error = WIDTH * slots[k];
      int sd = WIDTH * slots[terms + k];
      for (int d = 0; d < WIDTH; d++) {
        effect[WIDTH * k + d] = (tangent[error + d] - widening * tangent[sd + d]) * precision[k];
      }
    }
  }

  private void absorb(double[] effect) {
    double[] lanes = inStates.lanes;
    Arrays.fill(lanes, 0);
    for (int k = 0; k < terms; k++) {
      if (inStates.moves(slots[k])) {
        for (int d = 0, error = WIDTH * slots[k]; d < WIDTH; d++) {
          lanes[error + d] += effect[WIDTH * k + d] * precision[k];
        }
      }
    }
    inStates.reverse();
    laplace.mode.factor.solveFour(lanes, WIDTH * (1 + fixedCount));
    inStates.forward();
    for (int k = 0; k < terms; k++) {
      for (int d = 0, error = WIDTH * slots[k]; d < WIDTH; d++) {
        effect[WIDTH * k + d] -= lanes[error + d] * precision[k];
      }
    }
  }
}
