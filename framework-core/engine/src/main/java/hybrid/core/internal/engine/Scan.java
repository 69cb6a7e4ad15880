package hybrid.core.internal.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where to search from when the objective has corners, steps and several optima in some
 * parameters. Each is walked over its range with the others fitted anew, and the best places are
 * refined. Without such parameters it does nothing.
 */
final class Scan {
  private static final double STEP = 0.1;
  private static final int MOST_STEPS = 80;
  private static final int REFINED = 3;
  private static final double ROUGH_GRADIENT = 0.02;

  /** A rise of the objective past which a better optimum is not to be expected. */
  private static final double HOPELESS = 8;

  private static final double LEVEL = 1e-3;

  /** The parameters whose best value is no stationary point, and which the search must hold. */
  final List<Integer> atCorner = new ArrayList<>();

  /** The parameters that are still to be scanned. They are held until then, lest they run off. */
  private final Deque<Integer> waiting = new ArrayDeque<>();

  private final Laplace laplace;
  private final List<Problem.Fixed> fixed;
  private Point best;
  private final boolean moved;

  Scan(Laplace laplace, List<Problem.Fixed> fixed, Point start) {
    this.laplace = laplace;
    this.fixed = fixed;
    best = start;
    IntStream.range(0, fixed.size())
        .filter(index -> fixed.get(index).cornered())
        .forEach(waiting::add);
    moved = !waiting.isEmpty();
    while (!waiting.isEmpty()) {
      scan(waiting.remove());
    }
  }

  /** Returns the best point, and leaves the workspace there. */
  Point best() {
    Point again = moved ? laplace.at(best.fixed, best.states, ModeFinder.TIGHT) : null;
    return again == null ? best : again;
  }

  private void scan(int index) {
    Point origin = held(best, index, 0, ROUGH_GRADIENT, 100);
    if (origin == null) {
      return;
    }
    List<Point> knots = new ArrayList<>(List.of(origin));
    List<Point> ends = List.of(walk(origin, index, -1, knots), walk(origin, index, 1, knots));
    knots.sort(Comparator.comparingDouble(knot -> knot.nll));

    List<Point> found = new ArrayList<>();
    knots.stream().limit(REFINED).forEach(knot -> found.add(released(knot)));
    Point lowest = Collections.min(found, Comparator.comparingDouble(each -> each.nll));
    // Where the objective is level out to a boundary, every point of that stretch is an optimum.
    best =
        Stream.concat(
                ends.stream()
                    .filter(
                        end -> isFar(end, index) && Math.abs(end.gradient[index]) < ROUGH_GRADIENT),
                found.stream().filter(this::isStationary))
            .filter(each -> each.nll < lowest.nll + LEVEL)
            .findFirst()
            .orElseGet(() -> besideCorner(lowest, index));
  }

  /** Adds the profile on one side to the knots, and returns its end. */
  private Point walk(Point origin, int index, int side, List<Point> knots) {
    Point last = origin;
    double step = STEP;
    for (int count = 0; count < MOST_STEPS; count++) {
      Point next = held(last, index, side * step, ROUGH_GRADIENT, 15);
      if (next == null) {
        step += STEP;
        if (step > 1) {
          break;
        }
        continue;
      }
      boolean level =
          Math.abs(next.nll - last.nll) < LEVEL && Math.abs(next.gradient[index]) < ROUGH_GRADIENT;
      boolean outwards = side * (next.fixed[index] - fixed.get(index).typical()) > 0;
      knots.add(next);
      last = next;
      step = level ? 3 * STEP : STEP;
      if (next.nll > knots.stream().mapToDouble(knot -> knot.nll).min().orElseThrow() + HOPELESS
          || (level && outwards && isFar(next, index))) {
        break;
      }
    }
    return last;
  }

  /**
   * Holds a parameter just beside the corner at which a search stalled, far enough from it for the
   * others to converge and for differences of the gradient to stay on one side.
   */
  private Point besideCorner(Point stalled, int index) {
    Descent descent = new Descent(laplace, fixed, with(index));
    for (double distance = 3e-4; distance < STEP; distance *= 2.5) {
      Optional<Point> beside =
          Stream.of(-distance, distance)
              .map(shift -> held(stalled, index, shift, Descent.TARGET, 25))
              .filter(Objects::nonNull)
              .filter(
                  each ->
                      descent.remaining(each) < Optimiser.CONVERGED
                          && each.nll < stalled.nll + 20 * LEVEL)
              .min(Comparator.comparingDouble(each -> each.nll));
      if (beside.isPresent()) {
        Point free = released(beside.get());
        if (isStationary(free)) {
          return free;
        }
        atCorner.add(index);
        return beside.get();
      }
    }
    return stalled;
  }

  private @Nullable Point held(Point from, int index, double shift, double target, int steps) {
    double[] values = from.fixed.clone();
    values[index] += shift;
    Point start = laplace.at(values, from.states, 1e-9);
    return start == null
        ? null
        : new Descent(laplace, fixed, with(index)).from(start, null, target, steps);
  }

  private Point released(Point from) {
    Point start = laplace.at(from.fixed, from.states, 1e-9);
    return start == null
        ? from
        : new Descent(laplace, fixed, with()).from(start, null, Descent.TARGET, 60);
  }

  private boolean isStationary(Point point) {
    return new Descent(laplace, fixed, with()).remaining(point) < Optimiser.CONVERGED;
  }

  private boolean isFar(Point point, int index) {
    return Math.abs(point.fixed[index] - fixed.get(index).typical()) > Boundaries.FAR;
  }

  /** Returns the held parameters, with some more. */
  private List<Integer> with(Integer... more) {
    return Stream.of(atCorner.stream(), waiting.stream(), Stream.of(more))
        .flatMap(each -> each)
        .toList();
  }
}
