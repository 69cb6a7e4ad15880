package hybrid.core.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a search ended.
 *
 * @param point null if the objective could not be evaluated at the start
 * @param posterior null unless the search converged
 * @param atBoundary the fixed effects that ran to a boundary
 * @param moot those that have no effect because another is at a boundary
 * @param flat those in a direction without curvature
 * @param singularState the random effect that nothing determines, or -1
 * @param level other points that were found to fit as well
 * @param atCorner the fixed effects whose optimum is a corner, where their gradient is not zero
 */
public record Solution(
    @Nullable Point point,
    @Nullable Posterior posterior,
    List<Integer> atBoundary,
    List<Integer> moot,
    List<Integer> flat,
    int singularState,
    List<Point> level,
    List<Integer> atCorner) {
  Solution(
      @Nullable Point point,
      @Nullable Posterior posterior,
      List<Integer> atBoundary,
      List<Integer> moot,
      List<Integer> flat,
      int singularState,
      List<Point> level) {
    this(point, posterior, atBoundary, moot, flat, singularState, level, List.of());
  }

  /** Returns this solution as one that did not converge. */
  public Solution rejected() {
    return new Solution(point, null, atBoundary, moot, flat, singularState, level);
  }

  public boolean converged() {
    return posterior != null;
  }
}
