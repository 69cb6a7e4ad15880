package hybrid.core.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A search from the optimum of a problem that had a little less data. It gives point estimates
 * only, and so needs no Hessian: the quadratic model that guides it is handed on from the search
 * before. It has converged by the same gradient as any other.
 */
public final class Update {
  private static final int MOST_STEPS = 60;

  public final Point point;
  private final DMatrixRMaj model;

  private Update(Point point, DMatrixRMaj model) {
    this.point = point;
    this.model = model;
  }

  /**
   * Returns the stationary point, or nothing if none is found soon.
   *
   * @param earlier a search with the same fixed effects
   */
  public static Optional<Update> search(
      Objective objective, List<Problem.Fixed> fixed, double[] start, @Nullable Update earlier) {
    Laplace laplace = new Laplace(objective, start);
    double[] states = Arrays.copyOfRange(start, fixed.size(), fixed.size() + objective.randomCount);
    Point first = laplace.at(Arrays.copyOf(start, fixed.size()), states, 1e-6);
    if (first == null) {
      return Optional.empty();
    }
    Descent descent = new Descent(laplace, fixed);
    Point end =
        descent.from(
            first, earlier == null ? null : earlier.model, Optimiser.CONVERGED, MOST_STEPS);
    return end.maxGradient() <= Optimiser.CONVERGED && !laplace.hasRunawayState()
        ? Optional.of(new Update(end, descent.model()))
        : Optional.empty();
  }

  /** Returns whether a parameter is so far out that it may be at a boundary. */
  public static boolean isFar(Problem.Fixed parameter, double value) {
    return Math.abs(value - parameter.typical()) > Boundaries.FAR;
  }

  /** Returns this point as a solution, which has no posterior. */
  public Solution solution() {
    return new Solution(point, null, List.of(), List.of(), List.of(), -1, List.of());
  }
}
