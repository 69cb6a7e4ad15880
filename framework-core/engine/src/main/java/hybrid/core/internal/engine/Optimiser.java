package hybrid.core.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/** Minimises the Laplace objective, and judges whether the end is a proper optimum. */
public final class Optimiser {
  /** The largest gradient of a converged fit. */
  public static final double CONVERGED = 1e-4;

  private static final int ROUNDS = 6;

  /** A search that moves no parameter further than this still has the same Hessian. */
  private static final double UNMOVED = 1e-5;

  private final Laplace laplace;
  private final List<Problem.Fixed> fixed;
  private final Descent descent;
  private final List<Integer> atCorner;
  private final int threads;

  private Optimiser(
      Laplace laplace, List<Problem.Fixed> fixed, List<Integer> atCorner, int threads) {
    this.atCorner = atCorner;
    this.laplace = laplace;
    this.fixed = fixed;
    this.threads = threads;
    descent = new Descent(laplace, fixed, atCorner);
  }

  /** Searches from the given values of all variables. */
  public static Solution minimise(
      Objective objective, List<Problem.Fixed> fixed, double[] start, int threads) {
    Laplace laplace = new Laplace(objective, start);
    double[] states = Arrays.copyOfRange(start, fixed.size(), fixed.size() + objective.randomCount);
    Point first = laplace.at(Arrays.copyOf(start, fixed.size()), states, 1e-6);
    if (first == null) {
      return new Solution(
          null, null, List.of(), List.of(), List.of(), laplace.mode.singularState(), List.of());
    }
    Scan scan = new Scan(laplace, fixed, first);
    return new Optimiser(laplace, fixed, scan.atCorner, threads).search(scan.best());
  }

  private Solution search(Point first) {
    Point point = first;
    DMatrixRMaj model = null;
    List<Integer> flat = List.of();
    List<Point> level = List.of();
    for (int round = 1; round <= ROUNDS; round++) {
      Point before = point;
      point = descent.from(point, model);
      Point exact = laplace.at(point.fixed, point.states, ModeFinder.TIGHT);
      int runaway = exact == null ? laplace.mode.singularState() : laplace.mode.runawayState();
      if (runaway >= 0) {
        return new Solution(point, null, List.of(), List.of(), List.of(), runaway, List.of());
      }
      if (exact == null) {
        break;
      }
      boolean stuck = round > 1 && before.nll - exact.nll < 1e-7;
      if (stuck && descent.steepest(exact) >= CONVERGED) {
        if (round > 2) {
          point = exact;
          break;
        }
        if (IntStream.range(0, fixed.size())
                .allMatch(i -> Math.abs(exact.fixed[i] - before.fixed[i]) < UNMOVED)
            && model != null) {
          point = exact;
          continue;
        }
      }
      OuterHessian outer = new OuterHessian(laplace, exact, threads);
      DMatrixRMaj hessian = outer.compute();
      if (hessian == null) {
        break;
      }
      point = exact;

      model = Spectrum.of(hessian).map(fixed.size(), Math::abs);
      if (descent.steepest(point) >= CONVERGED) {
        continue;
      }
      Boundaries found =
          new Boundaries(
              new Laplace(laplace.objective, laplace.mode.variables(laplace.variableCount)),
              point,
              hessian,
              fixed,
              atCorner);
      flat = found.flat;
      level = found.level;
      Point better =
          found.better == null ? null : laplace.at(found.better.fixed, found.better.states, 1e-9);
      if (found.better == null) {
        Posterior posterior =
            flat.isEmpty()
                ? new Posterior(laplace, point, curvature(hessian, found.free), outer.slopes)
                : null;
        return new Solution(
            point, posterior, found.atBoundary, found.moot, flat, -1, found.level, atCorner);
      }
      if (better == null) {
        break;
      }
      point = better;
      model = null;
    }
    return new Solution(point, null, List.of(), List.of(), flat, -1, level);
  }

  /** A parameter at a corner takes the curvature beside it, or is held if there is none. */
  private Spectrum curvature(DMatrixRMaj hessian, List<Integer> free) {
    Spectrum all = new Spectrum(hessian, Stream.concat(free.stream(), atCorner.stream()).toList());
    return atCorner.isEmpty() || all.values[0] > Boundaries.WEAK
        ? all
        : new Spectrum(hessian, free);
  }
}
