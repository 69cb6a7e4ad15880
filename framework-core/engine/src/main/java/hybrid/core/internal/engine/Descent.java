package hybrid.core.internal.engine;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The outer search: trust-region steps on a quadratic model. The model comes from {@link
 * Information} while steps are long, and is refined by BFGS updates once they are short.
 */
final class Descent {
  static final double TARGET = 1e-5;

  private static final double MAX_RADIUS = 2;
  private static final double LONG_STEP = 0.15;

  /** Damping that keeps a parameter on its way to a boundary from running needlessly far. */
  private static final double MIN_DAMPING = 1e-6;

  private static final double HOLDING = 1e20;

  private final Laplace laplace;

  private final List<Problem.Fixed> fixed;
  private final List<Integer> held;
  private DMatrixRMaj model = new DMatrixRMaj(0, 0);

  Descent(Laplace laplace, List<Problem.Fixed> fixed) {
    this(laplace, fixed, List.of());
  }

  /** A search that leaves some parameters where they start. */
  Descent(Laplace laplace, List<Problem.Fixed> fixed, List<Integer> held) {
    this.held = held;
    this.laplace = laplace;
    this.fixed = fixed;
  }

  /**
   * Descends from the point that the workspace evaluated last, until the gradient is small or no
   * step helps.
   *
   * @param hessian a positive definite model to begin with, if there is a good one
   */
  Point from(Point start, @Nullable DMatrixRMaj hessian) {
    return from(start, hessian, TARGET, 100 + 3 * fixed.size());
  }

  /** Descends until the gradient is under a target, or for so many steps. */
  Point from(Point start, @Nullable DMatrixRMaj hessian, double target, int steps) {
    Point point = start;
    model = hessian == null ? laplace.information() : hessian.copy();
    int refreshes = hessian == null ? 25 : 0;
    double radius = 1;
    for (int count = 0; count < steps && remaining(point) > target && radius > 1e-9; count++) {
      double[] step = step(point, radius);
      double length = length(point, step);
      double predicted =
          -Information.dot(point.gradient, step) - 0.5 * Information.dot(step, times(step));
      double[] next = new double[step.length];
      for (int i = 0; i < next.length; i++) {
        next[i] = point.fixed[i] + step[i];
      }

      Point trial =
          laplace.at(
              next, point.states, Math.max(ModeFinder.TIGHT, Math.min(1e-4, 1e-5 * predicted)));

      if (trial == null) {
        radius = length / 3;
        continue;
      }
      double gain = point.nll - trial.nll;
      boolean withinNoise =
          Math.max(Math.abs(gain) / 100, predicted) < 1e-10 * (100 + Math.abs(point.nll));
      boolean accepted = withinNoise ? steepest(trial) < 2 * steepest(point) : gain > 0;
      if (accepted && length > LONG_STEP && refreshes-- > 0) {
        model = laplace.information();
      }
      if (accepted || length < LONG_STEP) {
        update(step, point, trial);
      }
      if (!accepted || (!withinNoise && gain < 0.2 * predicted)) {
        radius = length / 2.5;
      } else if (withinNoise || gain > 0.6 * predicted) {
        radius = Math.min(MAX_RADIUS, Math.max(radius, 2 * length));
      }
      point = accepted ? trial : point;
    }
    return point;
  }

  /** Returns the model's Newton step, damped until no parameter moves further than the radius. */
  private double[] step(Point point, double radius) {
    int size = fixed.size();
    DMatrixRMaj gradient = new DMatrixRMaj(size, 1, true, point.gradient);
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    double[] damping = new double[size];
    Arrays.setAll(damping, i -> held.contains(i) ? HOLDING : rests(point, i) ? 1 : MIN_DAMPING);
    for (int attempt = 0; attempt < 200; attempt++) {
      DMatrixRMaj damped = model.copy();
      for (int i = 0; i < size; i++) {
        damped.add(i, i, damping[i] / Math.pow(scale(point, i), 2));
      }
      boolean solved = CommonOps_DDRM.solveSPD(damped, gradient, solution);
      if (solved && length(point, solution.data) <= radius) {
        break;
      }
      // Only the parameters that overshoot are held back, so that one weak parameter does not slow
      // all.
      for (int i = 0; i < size; i++) {
        if (!solved || !(Math.abs(solution.data[i]) <= radius * scale(point, i))) {
          damping[i] = Math.max(1.7 * damping[i], 0.02 * Math.abs(point.gradient[i]) / radius);
        }
      }
    }
    CommonOps_DDRM.changeSign(solution);
    return solution.data;
  }

  /** The BFGS update, with Powell's damping to keep the model positive definite. */
  private void update(double[] step, Point from, Point to) {
    double[] expected = times(step);
    double[] change = new double[step.length];
    Arrays.setAll(change, i -> to.gradient[i] - from.gradient[i]);
    double modelled = Information.dot(step, expected);
    double found = Information.dot(step, change);
    if (!(modelled > 0)) {
      return;
    }
    double weight = found < 0.2 * modelled ? 0.8 * modelled / (modelled - found) : 1;
    Arrays.setAll(change, i -> weight * change[i] + (1 - weight) * expected[i]);
    found = Information.dot(step, change);
    for (int i = 0; i < step.length; i++) {
      for (int j = 0; j < step.length; j++) {
        model.add(i, j, change[i] * change[j] / found - expected[i] * expected[j] / modelled);
      }
    }
  }

  /** Returns the largest gradient of the parameters that are not held. */
  double steepest(Point point) {
    double largest = 0;
    for (int i = 0; i < fixed.size(); i++) {
      largest = Math.max(largest, held.contains(i) ? 0 : Math.abs(point.gradient[i]));
    }
    return largest;
  }

  private double[] times(double[] vector) {
    return CommonOps_DDRM.mult(model, DMatrixRMaj.wrap(vector.length, 1, vector), null).data;
  }

  private double scale(Point point, int index) {
    return fixed.get(index).domain().scale(point.fixed[index]);
  }

  private double length(Point point, double[] step) {
    double longest = 0;
    for (int i = 0; i < step.length; i++) {
      longest = Math.max(longest, Math.abs(step[i]) / scale(point, i));
    }
    return longest;
  }

  /**
   * Whether a parameter is near enough to its boundary. Further on, rounding would swamp the other
   * gradients.
   */
  private boolean rests(Point point, int index) {
    double offset = point.fixed[index] - fixed.get(index).typical();
    double outwards = -Math.signum(offset) * point.gradient[index];
    return fixed.get(index).domain() != Domain.REAL
        && Math.abs(offset) > Boundaries.FAR
        && outwards > 0
        && outwards < 0.7 * Optimiser.CONVERGED;
  }

  /** Returns the largest gradient that the search still has to remove. */
  double remaining(Point point) {
    double largest = 0;
    for (int i = 0; i < fixed.size(); i++) {
      largest =
          Math.max(largest, held.contains(i) || rests(point, i) ? 0 : Math.abs(point.gradient[i]));
    }
    return largest;
  }

  /** Returns the quadratic model as the last search left it. */
  DMatrixRMaj model() {
    return model;
  }
}
