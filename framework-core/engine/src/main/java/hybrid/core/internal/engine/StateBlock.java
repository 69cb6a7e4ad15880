package hybrid.core.internal.engine;

import hybrid.core.internal.sparse.Factor;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The joint uncertainty of some random effects, given the fixed effects. */
public final class StateBlock {
  private StateBlock() {}

  /**
   * Returns log det(2 pi V), where V is these states' block of the inverse Hessian in all random
   * effects; NaN if V is not positive definite.
   *
   * @param variables the values of all variables, with the random effects at their mode
   */
  public static double logDeterminant(Objective objective, double[] variables, int[] states) {
    if (states.length == 0) {
      return 0;
    }
    ModeFinder mode = new ModeFinder(objective, variables);
    if (!mode.find(1e-9)) {
      return Double.NaN;
    }
    Factor factor = mode.factor();
    DMatrixRMaj block = new DMatrixRMaj(states.length, states.length);
    for (int i = 0; i < states.length; i++) {
      double[] column = new double[objective.randomCount];
      column[states[i]] = 1;
      factor.solve(column);
      for (int j = 0; j < states.length; j++) {
        block.set(i, j, column[states[j]]);
      }
    }
    var cholesky = DecompositionFactory_DDRM.chol(states.length, true);
    if (!cholesky.decompose(block)) {
      return Double.NaN;
    }
    DMatrixRMaj root = cholesky.getT(null);
    double sum = states.length * Math.log(2 * Math.PI);
    for (int i = 0; i < states.length; i++) {
      sum += 2 * Math.log(root.get(i, i));
    }
    return sum;
  }
}
