package hybrid.core.internal.nuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** One chain: a scattered start, a warm-up that tunes it, and its draws. */
public final class Chain {
  private static final int STARTS = 40;

  /** The preconditioner's own variance counts as this many draws beside those of the warm-up. */
  private static final double PRIOR_DRAWS = 10;

  private final Nuts nuts;
  private final int maxDepth;
  private Nuts.State state;
  private double stepSize;
  private final List<Double> energies = new ArrayList<>();
  private double steps;
  private double accepted;
  private int divergences;
  private int deepest;

  /**
   * How the draws of a chain went.
   *
   * @param deepestTrees the transitions that reached the greatest depth without turning
   * @param energyFraction the share of the energy's variance that one transition can cross
   */
  public record Course(
      double stepSize,
      double meanSteps,
      int divergences,
      int deepestTrees,
      double acceptance,
      double energyFraction) {}

  private Chain(Nuts nuts, Nuts.State state, int maxDepth) {
    this.nuts = nuts;
    this.state = state;
    this.maxDepth = maxDepth;
    stepSize = Math.pow(Math.max(1, nuts.scale.length), -0.25);
  }

  /**
   * Starts a chain; empty if the density is nowhere finite.
   *
   * @param scattered how many leading coordinates start twice as far out as a draw would lie
   */
  public static Optional<Chain> start(
      Potential potential, int scattered, int maxDepth, RandomGenerator random) {
    Nuts nuts = new Nuts(potential, random);
    double[] origin = new double[potential.dimension()];
    double lowest = nuts.at(origin).potential();
    for (int attempt = 0; attempt < STARTS; attempt++) {
      double spread = Math.pow(0.8, attempt);
      double[] position = new double[origin.length];
      Arrays.setAll(position, i -> (i < scattered ? 2 : 1) * spread * random.nextGaussian());
      Nuts.State state = nuts.at(position);
      // A start on a far wall of the density would spend the warm-up on getting away from it.
      if (state.potential() - lowest < 0.75 * origin.length + 3 * scattered + 10) {
        return Optional.of(new Chain(nuts, state, maxDepth));
      }
    }
    return Optional.empty();
  }

  /**
   * Tunes the step size, and between a sixth and two thirds of the way the scales of the leading
   * coordinates.
   *
   * @param progress called after each transition
   */
  public void warmUp(int count, int scaled, double acceptance, Runnable progress) {
    StepSize tuner = new StepSize(stepSize, acceptance);
    double[] sums = new double[scaled];
    double[] squares = new double[scaled];
    int from = count / 6;
    int to = 2 * count / 3;
    for (int i = 0; i < count; i++) {
      Nuts.Move move = nuts.move(state, tuner.trial(), maxDepth);
      state = move.state();
      tuner.learn(move.acceptance());
      for (int k = 0; i >= from && i < to && k < scaled; k++) {
        sums[k] += state.position()[k];
        squares[k] += state.position()[k] * state.position()[k];
      }
      if (i + 1 == to) {
        for (int k = 0; k < scaled; k++) {
          double spread = squares[k] - sums[k] * sums[k] / (to - from);
          nuts.scale[k] = Math.sqrt((spread + PRIOR_DRAWS) / (to - from + PRIOR_DRAWS));
        }
        tuner = new StepSize(tuner.settled(), acceptance);
      }
      progress.run();
    }
    stepSize = tuner.settled();
  }

  /** Makes one transition, and returns the new position. */
  public double[] draw() {
    Nuts.Move move = nuts.move(state, stepSize, maxDepth);
    state = move.state();
    energies.add(state.energy());
    steps += move.steps();
    accepted += move.acceptance();
    divergences += move.diverged() ? 1 : 0;
    deepest += move.cutShort() ? 1 : 0;
    return state.position();
  }

  /** Returns how the draws so far have gone. */
  public Course course() {
    int count = energies.size();
    return new Course(
        stepSize,
        steps / count,
        divergences,
        deepest,
        accepted / count,
        fraction(energies.stream().mapToDouble(Double::doubleValue).toArray()));
  }

  private static double fraction(double[] energies) {
    double mean = Arrays.stream(energies).average().orElse(0);
    double jumps = 0;
    double spread = 0;
    for (int i = 0; i < energies.length; i++) {
      jumps += i == 0 ? 0 : Math.pow(energies[i] - energies[i - 1], 2);
      spread += Math.pow(energies[i] - mean, 2);
    }
    return jumps / spread;
  }
}
