package hybrid.core.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Sorts out the directions in which a stationary point has almost no curvature. The objective may
 * level off towards a parameter's boundary, which is a proper optimum. It may fall further away, so
 * the search goes on. Or it is flat, and the data do not determine the parameters.
 */
final class Boundaries {
  /** A curvature under this is a standard error over 10 on the working scale. */
  static final double WEAK = 1e-2;

  private static final double FLAT = 1e-4;
  private static final double LEVEL = 1e-3;

  /** A greater rise on the way out shows an optimum inside the range, however shallow. */
  private static final double BEYOND = 1e-4;

  /**
   * The distance from its typical value, on the working scale, at which a parameter may be at a
   * boundary.
   */
  static final double FAR = 3;

  private static final double PROBE_TOLERANCE = 1e-9;

  final List<Integer> atBoundary = new ArrayList<>();

  /** Parameters that have no effect because another is at its boundary. */
  final List<Integer> moot = new ArrayList<>();

  final List<Integer> flat = new ArrayList<>();

  /** The points that were probed and fit as well as the stationary one. */
  final List<Point> level = new ArrayList<>();

  final List<Integer> free;
  @Nullable Point better;

  private final Laplace laplace;
  private final Point point;
  private final List<Problem.Fixed> fixed;

  Boundaries(
      Laplace laplace,
      Point point,
      DMatrixRMaj hessian,
      List<Problem.Fixed> fixed,
      List<Integer> atCorner) {
    this.laplace = laplace;
    this.point = point;
    this.fixed = fixed;
    free = new ArrayList<>(IntStream.range(0, fixed.size()).boxed().toList());
    free.removeAll(atCorner);
    // Near a boundary the differences behind the curvature are mostly rounding, so distance counts
    // too.
    List<Integer> weak =
        free.stream()
            .filter(
                i ->
                    Math.abs(hessian.get(i, i)) < WEAK
                        || Math.abs(point.fixed[i] - fixed.get(i).typical()) > FAR)
            .toList();
    for (int i : weak) {
      double[] axis = new double[fixed.size()];
      axis[i] = 1;
      probe(i, axis);
    }
    for (int i : weak) {
      if (free.contains(i)
          && Math.abs(hessian.get(i, i)) < 10 * FLAT
          && mattersAwayFromBoundaries(i)) {
        hold(i, moot);
      }
    }
    boolean held = true;
    while (held && better == null) {
      held = examine(new Spectrum(hessian, free), hessian);
    }
  }

  /** Looks at each weak eigenvector, and returns true as soon as one leads to a boundary. */
  private boolean examine(Spectrum spectrum, DMatrixRMaj hessian) {
    flat.clear();
    for (int k = 0; k < spectrum.values.length && spectrum.values[k] < WEAK; k++) {
      double[] vector = spectrum.vectors[k];
      List<Integer> involved =
          free.stream()
              .filter(i -> Math.abs(vector[i]) > 0.1)
              .sorted(Comparator.comparingDouble(i -> -Math.abs(vector[i])))
              .toList();
      for (int i : involved) {
        if (Math.abs(vector[i]) > 0.3
            && probe(i, Arrays.stream(vector).map(x -> x / vector[i]).toArray())) {
          return true;
        }
      }
      for (int i : involved) {
        if (Math.abs(vector[i]) > 0.5 && probeAlongValley(i)) {
          return true;
        }
      }
      double differenceError =
          2e-7
              * free.stream()
                  .mapToDouble(i -> vector[i] * vector[i] * Math.abs(hessian.get(i, i)))
                  .sum();
      if (spectrum.values[k] < FLAT + differenceError) {
        involved.stream().filter(i -> !flat.contains(i)).forEach(flat::add);
        for (double distance : new double[] {0.3, -0.3, 1.5, -1.5}) {
          rise(vector, distance);
        }
      }
    }
    return false;
  }

  /** Holds a parameter if the objective is level outwards along a direction, and rises inwards. */
  private boolean probe(int index, double[] direction) {
    Problem.Fixed parameter = fixed.get(index);
    if (parameter.domain() == Domain.REAL) {
      return false;
    }
    double offset = point.fixed[index] - parameter.typical();
    double outwards = offset > 0 ? 1 : -1;
    if (Math.abs(offset) < 1 || rise(direction, outwards) > BEYOND) {
      return false;
    }
    for (int distance = 1; distance < Math.abs(offset) + 3 && better == null; distance++) {
      if (rise(direction, -outwards * distance) > 10 * LEVEL) {
        hold(index, atBoundary);
        return true;
      }
    }
    return false;
  }

  /**
   * As {@link #probe}, but the other parameters are fitted anew at each step, since a valley may
   * bend. As a logistic slope grows, for one, its midpoint must close in on an age.
   */
  private boolean probeAlongValley(int index) {
    double offset = point.fixed[index] - fixed.get(index).typical();
    if (fixed.get(index).domain() == Domain.REAL || Math.abs(offset) < 1 || better != null) {
      return false;
    }
    double outwards = Math.signum(offset);
    if (!(rise(profiled(point, index, 0.5 * outwards)) <= BEYOND / 2)) {
      return false;
    }
    Point there = point;
    for (int step = 1; step < Math.abs(offset) + 3 && there != null && better == null; step++) {
      there = profiled(there, index, -outwards);
      if (rise(there) > 10 * LEVEL) {
        hold(index, atBoundary);
        return true;
      }
    }
    return false;
  }

  /** Moves one parameter, and returns the best point with it held there; null if none is found. */
  private @Nullable Point profiled(Point from, int index, double distance) {
    double[] moved = from.fixed.clone();
    moved[index] += distance;
    Point start = laplace.at(moved, from.states, PROBE_TOLERANCE);
    if (start == null) {
      return null;
    }
    Descent descent = new Descent(laplace, fixed, List.of(index));
    Point end = descent.from(start, null);
    return descent.remaining(end) < 10 * LEVEL ? end : null;
  }

  private boolean mattersAwayFromBoundaries(int index) {
    double[] inside = point.fixed.clone();
    atBoundary.forEach(i -> inside[i] = fixed.get(i).typical());
    Point there = atBoundary.isEmpty() ? null : laplace.at(inside, point.states, PROBE_TOLERANCE);
    return there != null && Math.abs(there.gradient[index]) > LEVEL;
  }

  /**
   * Returns the rise of the objective at a distance, or NaN, and remembers a point that is lower.
   */
  private double rise(double[] direction, double distance) {
    double[] moved = new double[direction.length];
    Arrays.setAll(moved, i -> point.fixed[i] + distance * direction[i]);
    return rise(laplace.at(moved, point.states, PROBE_TOLERANCE));
  }

  private double rise(@Nullable Point there) {
    if (there != null && there.nll < point.nll + LEVEL) {
      level.add(there);
    }
    if (there != null && there.nll < (better == null ? point.nll - LEVEL / 5 : better.nll)) {
      better = there;
    }
    return there == null ? Double.NaN : there.nll - point.nll;
  }

  private void hold(int index, List<Integer> as) {
    free.remove(Integer.valueOf(index));
    as.add(index);
  }
}
