package hybrid.core.internal.nuts;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Transitions of the no-U-turn sampler (Hoffman and Gelman 2014), with the multinomial choice of a
 * point and the criterion on summed momenta of Betancourt (2017).
 *
 * <p>Where the density is too curved for a step, that step alone is cut into shorter ones
 * (Bou-Rabee, Carpenter, Kleppe and Liu 2025). A chain can then enter the neck of a funnel without
 * being slow everywhere else.
 */
final class Nuts {
  /** An error in the energy this large means that the integrator has left the trajectory. */
  private static final double DIVERGENT = 1000;

  /** A step that changes the energy by more than this is halved, at most so many times. */
  private static final double ROUGH = 2;

  private static final int HALVINGS = 7;

  /** The sd of each coordinate, as far as it is known. Momenta are in units of it. */
  final double[] scale;

  private final Potential potential;
  private final RandomGenerator random;
  private double startEnergy;
  private double acceptanceSum;
  private int steps;
  private int tried;
  private boolean diverged;

  /** A point of a trajectory. Its arrays are never changed. */
  @SuppressWarnings("ArrayRecordComponent")
  record State(double[] position, double[] momentum, double[] gradient, double potential) {
    double energy() {
      return potential + 0.5 * dot(momentum, momentum);
    }
  }

  /** Where a transition ended, and how it went. */
  record Move(State state, double acceptance, int steps, boolean diverged, boolean cutShort) {}

  /** A stretch of a trajectory, from its end nearest the start to the other. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Stretch(
      State near, State far, State chosen, double[] momenta, double logWeight, boolean ended) {
    Stretch reversed() {
      return new Stretch(far, near, chosen, momenta, logWeight, ended);
    }
  }

  Nuts(Potential potential, RandomGenerator random) {
    this.potential = potential;
    this.random = random;
    scale = new double[potential.dimension()];
    Arrays.fill(scale, 1);
  }

  State at(double[] position) {
    double[] gradient = new double[position.length];
    return new State(
        position, new double[position.length], gradient, potential.at(position, gradient));
  }

  Move move(State from, double stepSize, int maxDepth) {
    double[] momentum = new double[scale.length];
    Arrays.setAll(momentum, i -> random.nextGaussian());
    State start = new State(from.position, momentum, from.gradient, from.potential);
    startEnergy = start.energy();
    acceptanceSum = 0;
    steps = 0;
    tried = 0;
    diverged = false;
    Stretch whole = new Stretch(start, start, start, momentum, 0, false);
    double step = stepSize;
    for (int depth = 0; depth < maxDepth && !whole.ended; depth++) {
      if (random.nextBoolean()) {
        whole = whole.reversed();
        step = -step;
      }
      whole = joined(whole, grow(whole.far, step, depth), true);
    }
    return new Move(whole.chosen, acceptanceSum / tried, steps, diverged, !whole.ended);
  }

  private Stretch grow(State from, double step, int depth) {
    if (depth > 0) {
      Stretch first = grow(from, step, depth - 1);
      return first.ended ? first : joined(first, grow(first.far, step, depth - 1), false);
    }
    int halvings = 0;
    State next = integrate(from, step, 0);
    while (halvings < HALVINGS && isRough(from, next)) {
      next = integrate(from, step, ++halvings);
    }
    double logWeight = startEnergy - next.energy();
    boolean lost = !Double.isFinite(logWeight) || logWeight < -DIVERGENT;
    diverged |= lost;
    tried++;
    acceptanceSum += lost || halvings > 0 ? 0 : Math.min(1, Math.exp(logWeight));
    // A trajectory may only have steps that would be cut in the same way from their other end.
    boolean ended = lost;
    while (!ended && halvings > 0) {
      ended = !isRough(next, integrate(next, -step, --halvings));
    }
    return new Stretch(next, next, next, next.momentum, logWeight, ended);
  }

  private static boolean isRough(State from, State to) {
    return !(Math.abs(to.energy() - from.energy()) <= ROUGH);
  }

  private State integrate(State from, double step, int halvings) {
    State state = from;
    for (int k = 0; k < 1 << halvings && Double.isFinite(state.potential); k++) {
      state = leapfrog(state, Math.scalb(step, -halvings));
      steps++;
    }
    return state;
  }

  /**
   * Adds a stretch, unless it turned or diverged within itself.
   *
   * @param favourNew whether to prefer the new stretch's point, as the outermost doubling may
   */
  private Stretch joined(Stretch old, Stretch added, boolean favourNew) {
    if (added.ended) {
      return new Stretch(old.near, old.far, old.chosen, old.momenta, old.logWeight, true);
    }
    double total =
        Math.max(old.logWeight, added.logWeight)
            + Math.log1p(Math.exp(-Math.abs(old.logWeight - added.logWeight)));
    boolean taken =
        random.nextDouble() < Math.exp(added.logWeight - (favourNew ? old.logWeight : total));
    double[] momenta = sum(old.momenta, added.momenta);
    // The two checks across the joint catch a turn that a whole period would hide.
    boolean turned =
        turns(old.near, added.far, momenta)
            || turns(old.near, added.near, sum(old.momenta, added.near.momentum))
            || turns(old.far, added.far, sum(added.momenta, old.far.momentum));
    return new Stretch(
        old.near, added.far, taken ? added.chosen : old.chosen, momenta, total, turned);
  }

  private static boolean turns(State one, State other, double[] momenta) {
    return dot(one.momentum, momenta) <= 0 || dot(other.momentum, momenta) <= 0;
  }

  private State leapfrog(State from, double step) {
    double[] position = new double[scale.length];
    double[] momentum = new double[scale.length];
    double[] gradient = new double[scale.length];
    for (int i = 0; i < scale.length; i++) {
      momentum[i] = from.momentum[i] - 0.5 * step * scale[i] * from.gradient[i];
      position[i] = from.position[i] + step * scale[i] * momentum[i];
    }
    double value = potential.at(position, gradient);
    for (int i = 0; i < scale.length; i++) {
      momentum[i] -= 0.5 * step * scale[i] * gradient[i];
    }
    return new State(position, momentum, gradient, value);
  }

  private static double[] sum(double[] a, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      sum[i] = a[i] + b[i];
    }
    return sum;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
