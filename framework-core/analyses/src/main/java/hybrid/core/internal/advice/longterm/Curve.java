package hybrid.core.internal.advice.longterm;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A smooth curve through values on a grid of F: cubic pieces with the slopes of local polynomials.
 */
final class Curve {
  private static final int STEPS = 400;
  private final double[] x;
  private final double[] y;
  private final double[] slopes;

  Curve(List<Double> grid, IntToDoubleFunction value) {
    x = grid.stream().mapToDouble(Double::doubleValue).toArray();
    y = IntStream.range(0, x.length).mapToDouble(value).toArray();
    slopes = IntStream.range(0, x.length).mapToDouble(this::slope).toArray();
  }

  private double slope(int i) {
    if (i == 0 || i == x.length - 1) {
      return secant(i);
    }
    // The derivative of the polynomial through this value and up to two on either side.
    int from = Math.max(0, i - 2);
    int to = Math.min(x.length - 1, i + 2);
    double slope = 0;
    for (int j = from; j <= to; j++) {
      double term = j == i ? 0 : (y[j] - y[i]) / (x[j] - x[i]);
      for (int k = from; k <= to; k++) {
        term *= k == i || k == j ? 1 : (x[i] - x[k]) / (x[j] - x[k]);
      }
      slope += term;
    }
    // The limit keeps the curve from overshooting beside a collapse.
    double limit =
        3
            * Math.min(
                Math.max(Math.abs(secant(i - 2)), Math.abs(secant(i - 1))),
                Math.max(Math.abs(secant(i)), Math.abs(secant(i + 1))));
    return Math.max(-limit, Math.min(limit, slope));
  }

  private double secant(int piece) {
    int i = Math.max(0, Math.min(x.length - 2, piece));
    return (y[i + 1] - y[i]) / (x[i + 1] - x[i]);
  }

  double at(double f) {
    int i = 0;
    while (i < x.length - 2 && f > x[i + 1]) {
      i++;
    }
    double width = x[i + 1] - x[i];
    double t = (f - x[i]) / width;
    return y[i]
        + t * (y[i + 1] - y[i])
        + width
            * t
            * (1 - t)
            * ((1 - t) * (slopes[i] - secant(i)) - t * (slopes[i + 1] - secant(i)));
  }

  /** Returns the F of the highest value; NaN if the grid's highest is at one of its ends. */
  double peak() {
    int best =
        IntStream.range(0, x.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> y[i]))
            .orElseThrow();
    if (best == 0 || best == x.length - 1 || !(y[best] > 0)) {
      return Double.NaN;
    }
    return IntStream.rangeClosed(0, STEPS)
        .mapToObj(k -> x[best - 1] + k * (x[best + 1] - x[best - 1]) / STEPS)
        .max(Comparator.comparingDouble(this::at))
        .orElseThrow();
  }

  /** Returns the first F at which the curve rises to a level; NaN if there is none. */
  double risesTo(double level) {
    for (int i = 1; i < x.length && y[0] < level; i++) {
      if (y[i] >= level) {
        return bisect(x[i - 1], x[i], f -> at(f) >= level);
      }
    }
    return Double.NaN;
  }

  /** Returns the first F past a start at which the curve falls to a level; NaN if there is none. */
  double fallsTo(double level, double start) {
    for (int i = 1; i < x.length; i++) {
      if (x[i] > start && y[i] <= level) {
        return bisect(Math.max(start, x[i - 1]), x[i], f -> at(f) <= level);
      }
    }
    return Double.NaN;
  }

  private static double bisect(double from, double to, DoublePredicate reached) {
    double low = from;
    double high = to;
    for (int k = 0; k < 40; k++) {
      double middle = (low + high) / 2;
      if (reached.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
