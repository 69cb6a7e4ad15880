package hybrid.core.internal.engine;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.jspecify.annotations.Nullable;

/** The Hessian in the fixed effects, from differences of exact gradients. */
final class OuterHessian {
  private static final double FORWARD_STEP = 2e-5;
  private static final double CENTRAL_STEP = 3e-4;

  /** Starting a thread pays only for a program of at least this many slots. */
  private static final int WORTH_A_THREAD = 10_000;

  /** The derivative of the mode in each fixed effect, which predicts the mode of each column. */
  final double[][] slopes;

  private final Laplace base;
  private final Point point;
  private final int threads;

  /** Prepares the Hessian at the point that the workspace evaluated last. */
  OuterHessian(Laplace base, Point point, int threads) {
    this.base = base;
    this.point = point;
    this.threads = base.objective.derivatives.program.size() < WORTH_A_THREAD ? 1 : threads;
    slopes = base.modeSlopes();
  }

  /**
   * Returns the Hessian, or null if a neighbouring point cannot be evaluated. Forward differences
   * serve unless the result is nearly singular.
   */
  @Nullable DMatrixRMaj compute() {
    DMatrixRMaj forward = differences(FORWARD_STEP);
    if (forward != null && isWellConditioned(forward)) {
      return forward;
    }
    DMatrixRMaj up = differences(CENTRAL_STEP);
    DMatrixRMaj down = differences(-CENTRAL_STEP);
    return up == null || down == null ? forward : CommonOps_DDRM.add(0.5, up, 0.5, down, null);
  }

  private static boolean isWellConditioned(DMatrixRMaj hessian) {
    DMatrixRMaj reduced = hessian.copy();
    for (int i = 0; i < reduced.numRows; i++) {
      reduced.set(i, i, (1 - 2e-3) * reduced.get(i, i) - Boundaries.WEAK);
    }
    return reduced.numRows == 0
        || DecompositionFactory_DDRM.chol(reduced.numRows, true).decompose(reduced);
  }

  private @Nullable DMatrixRMaj differences(double step) {
    int size = point.fixed.length;
    double[] variables = base.mode.variables(base.variableCount);
    DMatrixRMaj columns = new DMatrixRMaj(size, size);
    Parallel.forEach(
        size,
        threads,
        () -> {
          Laplace laplace = new Laplace(base.objective, variables);
          return i -> {
            double[] moved = point.fixed.clone();
            moved[i] += step;
            double[] states = point.states.clone();
            Posterior.addScaled(states, step, slopes[i]);
            // No column uses the factor of another, so the result does not depend on the threads.
            laplace.mode.forgetFactor();
            Point there = laplace.at(moved, states, 100 * ModeFinder.TIGHT);
            for (int j = 0; j < size; j++) {
              columns.set(
                  i,
                  j,
                  there == null ? Double.NaN : (there.gradient[j] - point.gradient[j]) / step);
            }
          };
        });
    boolean finite = Arrays.stream(columns.data).allMatch(Double::isFinite);
    return finite
        ? CommonOps_DDRM.add(0.5, columns, 0.5, CommonOps_DDRM.transpose(columns, null), null)
        : null;
  }
}
