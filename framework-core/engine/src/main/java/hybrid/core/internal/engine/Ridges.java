package hybrid.core.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the likelihood is far from quadratic, its ridge in place of the normal approximation's
 * straight line.
 *
 * <p>A draw is made from independent normal scores. The score along a weak parameter's direction is
 * taken as the signed root of the profile deviance, and the draw moves to that point of the
 * profile, with the other parameters and the states at their best there (the profile traces of
 * Bates and Watts 1988). The parameter's draws then have its profile intervals as their quantiles,
 * on whatever scale a plugin declared it. Where the profile levels out, as it does towards a
 * boundary, higher scores stay at its end.
 */
final class Ridges {
  /** The deviance two standard errors out, ideally 4, past which a direction counts as bent. */
  private static final double BENT = 9;

  private static final double LAST_SCORE = 3.6;
  private static final int MOST_KNOTS = 30;
  private static final int TRIALS = 24;

  /** The deviance, over that of its scores, at which the data exclude a draw. */
  private static final double EXCLUDED = 40;

  /** One profile: at each signed root, how far every variable lies from the optimum. */
  private static final class Trace {
    final double[] direction;

    /** What the normal approximation moves per unit of the score. */
    final double[] line;

    final NavigableMap<Double, double[]> knots = new TreeMap<>();

    Trace(double[] direction, double[] line) {
      this.direction = direction;
      this.line = line;
    }
  }

  private final double[] centre;
  private final double[][] loadings;
  private final int fixedCount;
  private final Laplace laplace;
  private final double best;
  private final List<Trace> traces = new ArrayList<>();

  Ridges(Objective objective, double[] centre, double[][] loadings) {
    this.centre = centre;
    this.loadings = loadings;
    fixedCount = objective.fixedCount;
    laplace = new Laplace(objective, centre);
    best = nll(at(new double[fixedCount]));
    // The weakest first: once it is held, those that only followed it are well behaved.
    List<Integer> order =
        IntStream.range(0, fixedCount)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -norm(loadings[i])))
            .toList();
    for (int parameter : order) {
      double[] direction = free(loadings[parameter].clone());
      double se = norm(direction);
      if (se > 1e-6 * norm(loadings[parameter]) && Double.isFinite(best)) {
        Arrays.setAll(direction, k -> direction[k] / se);
        if (deviance(at(scaled(direction, 2))) > BENT
            || deviance(at(scaled(direction, -2))) > BENT) {
          Trace trace = new Trace(direction, shift(direction));
          trace.knots.put(0.0, new double[loadings.length]);
          traces.add(trace);
          follow(trace, se, 1);
          follow(trace, se, -1);
        }
      }
    }
  }

  /** Returns how far each parameter and state moves for these standard normal scores. */
  double[] displacement(double[] scores) {
    double[] moved = shift(scores);
    for (Trace trace : traces) {
      double score = Information.dot(trace.direction, scores);
      double within = Math.max(trace.knots.firstKey(), Math.min(trace.knots.lastKey(), score));
      Map.Entry<Double, double[]> low = requireNonNull(trace.knots.floorEntry(within));
      Map.Entry<Double, double[]> high = requireNonNull(trace.knots.ceilingEntry(within));
      double share =
          within > low.getKey() ? (within - low.getKey()) / (high.getKey() - low.getKey()) : 0;
      for (int i = 0; i < moved.length; i++) {
        moved[i] +=
            (1 - share) * low.getValue()[i] + share * high.getValue()[i] - score * trace.line[i];
      }
    }
    return moved;
  }

  /** Returns the share of some trial draws that the likelihood excludes all the same. */
  synchronized double excludedShare() {
    Random random = new Random(1);
    int excluded = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] scores = new double[fixedCount];
      Arrays.setAll(scores, k -> random.nextGaussian());
      double expected = Information.dot(scores, scores);
      excluded += deviance(evaluate(displacement(scores))) > 2 * expected + EXCLUDED ? 1 : 0;
    }
    return excluded / (double) TRIALS;
  }

  /** Walks one side of a profile, in steps short enough for straight lines to join the knots. */
  private void follow(Trace trace, double se, int side) {
    double[] scores = new double[fixedCount];
    double[] heading = scaled(trace.direction, side);
    double[] states = new double[loadings.length];
    double step = Math.min(1, 1 / se);
    double reached = 0;
    double rate = 1;
    for (int knot = 0; knot < MOST_KNOTS && reached < LAST_SCORE; knot++) {
      double[] next = plus(scores, step, heading);
      Point point = descend(next, states);
      double root = Math.sqrt(Math.max(0, deviance(point)));
      boolean bends = root - reached > Math.max(0.4, 1.5 * rate * step);
      if (point == null || (bends && knot < 2 * MOST_KNOTS / 3)) {
        step /= 2.5;
        continue;
      }
      for (int k = 0; k < fixedCount; k++) {
        heading[k] = (next[k] - scores[k]) / step;
      }
      scores = next;
      states = offset(point);
      double gain = root - reached;
      rate = gain / step;
      if (gain > 0) {
        trace.knots.put(side * root, states);
        reached = root;
      }
      if (gain < 0.01 && se * Math.abs(Information.dot(scores, trace.direction)) > 5) {
        return;
      }
      step = Math.min(step * Math.min(2.5, 1 / Math.max(gain, 0.1)), Math.max(1 / se, 0.3));
    }
  }

  /**
   * Minimises over the scores that no trace holds, in place. They are whitened, so the gradient is
   * nearly the Newton step; Barzilai and Borwein's rule corrects its length.
   */
  private @Nullable Point descend(double[] scores, double[] near) {
    Point point = from(scores, near);
    double length = 1;
    for (int count = 0; point != null && count < 25; count++) {
      double[] slope = slope(point);
      double size = norm(slope);
      if (size * size * Math.min(1, 4 * length) < 0.004) {
        break;
      }
      length = Math.min(length, 1.5 / size);
      double[] next = plus(scores, -length, slope);
      Point trial = from(next, offset(point));
      if (trial == null || trial.nll >= point.nll) {
        length /= 4;
        continue;
      }
      double curvature = size * size - Information.dot(slope, slope(trial));
      length *= curvature > 0 ? Math.min(4, size * size / curvature) : 2;
      System.arraycopy(next, 0, scores, 0, fixedCount);
      point = trial;
    }
    return point;
  }

  private double[] slope(Point point) {
    double[] slope = new double[fixedCount];
    for (int i = 0; i < fixedCount; i++) {
      slope = plus(slope, point.gradient[i], loadings[i]);
    }
    return free(slope);
  }

  /** Removes from a vector of scores its parts along the traces. */
  private double[] free(double[] vector) {
    double[] rest = vector;
    for (Trace trace : traces) {
      rest = plus(rest, -Information.dot(rest, trace.direction), trace.direction);
    }
    return rest;
  }

  private @Nullable Point at(double[] scores) {
    return evaluate(shift(scores));
  }

  /** Evaluates at some scores, with the search for the states starting from an earlier offset. */
  private @Nullable Point from(double[] scores, double[] near) {
    double[] moved = near.clone();
    for (int i = 0; i < fixedCount; i++) {
      moved[i] = Information.dot(loadings[i], scores);
    }
    return evaluate(moved);
  }

  private @Nullable Point evaluate(double[] moved) {
    double[] values = plus(moved, 1, centre);
    return laplace.at(
        Arrays.copyOf(values, fixedCount),
        Arrays.copyOfRange(values, fixedCount, values.length),
        1e-4);
  }

  private double[] shift(double[] scores) {
    double[] moved = new double[loadings.length];
    Arrays.setAll(moved, i -> Information.dot(loadings[i], scores));
    return moved;
  }

  private double[] offset(Point point) {
    double[] moved = new double[loadings.length];
    Arrays.setAll(
        moved, i -> (i < fixedCount ? point.fixed[i] : point.states[i - fixedCount]) - centre[i]);
    return moved;
  }

  private double deviance(@Nullable Point point) {
    return 2 * (nll(point) - best);
  }

  private static double nll(@Nullable Point point) {
    return point == null ? Double.POSITIVE_INFINITY : point.nll;
  }

  private static double norm(double[] vector) {
    return Math.sqrt(Information.dot(vector, vector));
  }

  private static double[] scaled(double[] vector, double factor) {
    return plus(new double[vector.length], factor, vector);
  }

  private static double[] plus(double[] vector, double factor, double[] other) {
    double[] sum = new double[vector.length];
    Arrays.setAll(sum, k -> vector[k] + factor * other[k]);
    return sum;
  }
}
