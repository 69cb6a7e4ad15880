package hybrid.core.internal.engine;

import hybrid.core.internal.graph.SparseVector;
import hybrid.core.internal.sparse.Factor;
import hybrid.core.internal.sparse.SelectedInverse;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The joint normal approximation to fixed and random effects at an optimum. A quantity's variance
 * has two parts: that of the random effects given the fixed ones, and that of the fixed effects,
 * which also move the mode. This is the generalised delta method of Kass and Steffey (1989).
 */
public final class Posterior {
  final Objective objective;
  final Factor factor;
  private final SelectedInverse inverse;
  private final double[] centre;
  private final int fixedCount;

  /** A symmetric square root of the fixed effects' covariance; zero for those that are held. */
  private final DMatrixRMaj root;

  /** How each variable moves with each of the independent normals behind the fixed effects. */
  final double[][] loadings;

  private @Nullable Ridges ridges;

  Posterior(Laplace laplace, Point point, Spectrum hessian, double[][] slopes) {
    this(laplace, point, hessian.map(point.fixed.length, value -> 1 / Math.sqrt(value)), slopes);
  }

  private Posterior(Laplace laplace, Point point, DMatrixRMaj root, double[][] slopes) {
    objective = laplace.objective;
    factor = laplace.mode.factor;
    inverse = laplace.inverse;
    fixedCount = point.fixed.length;
    this.root = root;
    centre = laplace.mode.variables(laplace.variableCount);
    System.arraycopy(point.states, 0, centre, fixedCount, point.states.length);
    loadings = new double[fixedCount + point.states.length][fixedCount];
    for (int j = 0; j < fixedCount; j++) {
      System.arraycopy(root.data, j * fixedCount, loadings[j], 0, fixedCount);
      double[] slope = slopes[j];
      for (int i = 0; i < slope.length; i++) {
        addScaled(loadings[fixedCount + i], slope[i], loadings[j]);
      }
    }
  }

  /**
   * Returns the posterior of a larger model with the same fixed effects, such as one with later
   * years; empty if it has no mode.
   *
   * @param variables the larger model's variables, with the fixed effects at this posterior's
   *     centre
   * @param sources for each of its fixed effects, the index here, or -1 to hold it
   */
  public Optional<Posterior> extendedTo(Objective larger, double[] variables, int[] sources) {
    Laplace laplace = new Laplace(larger, variables);
    Point point =
        laplace.at(
            Arrays.copyOf(variables, sources.length),
            Arrays.copyOfRange(variables, sources.length, sources.length + larger.randomCount),
            ModeFinder.TIGHT);
    DMatrixRMaj covariance = new DMatrixRMaj(sources.length, sources.length);
    for (int i = 0; i < sources.length; i++) {
      for (int j = 0; j < sources.length; j++) {
        covariance.set(
            i,
            j,
            sources[i] < 0 || sources[j] < 0
                ? 0
                : Information.dot(loadings[sources[i]], loadings[sources[j]]));
      }
    }
    DMatrixRMaj otherRoot =
        Spectrum.of(covariance).map(sources.length, value -> Math.sqrt(Math.max(0, value)));
    return Optional.ofNullable(point)
        .map(found -> new Posterior(laplace, found, otherRoot, laplace.modeSlopes()));
  }

  /** Returns the values of all variables at the optimum. */
  public double[] centre() {
    return centre.clone();
  }

  public double variance(int variable) {
    int state = variable - fixedCount;
    return Information.dot(loadings[variable], loadings[variable])
        + (state < 0 ? 0 : inverse.at(state, state));
  }

  /** Returns the variance of a quantity with this gradient. */
  public double variance(SparseVector gradient) {
    double[] total = new double[fixedCount];
    int from = 0;
    int to = 0;
    for (; to < gradient.indices.length && gradient.indices[to] < loadings.length; to++) {
      addScaled(total, gradient.values[to], loadings[gradient.indices[to]]);
      from += gradient.indices[to] < fixedCount ? 1 : 0;
    }
    return Information.dot(total, total) + conditionalVariance(gradient, from, to);
  }

  /**
   * Returns a source of joint draws of all variables, for one thread. The fixed effects may be
   * held. If they are drawn, they follow the {@link Ridges} of the likelihood.
   */
  public Function<RandomGenerator, double[]> sampler(boolean drawFixed) {
    Factor own = new Factor(objective.structure);
    own.copyFrom(factor);
    return random -> {
      double[] scores = new double[root.numRows];
      double[] noise = new double[objective.randomCount];
      Arrays.setAll(scores, k -> drawFixed ? random.nextGaussian() : 0);
      Arrays.setAll(noise, k -> random.nextGaussian());
      own.colour(noise);
      double[] draw = centre.clone();
      double[] moved = drawFixed ? ridges().displacement(scores) : new double[loadings.length];
      for (int i = 0; i < loadings.length; i++) {
        draw[i] += moved[i] + (i < fixedCount ? 0 : noise[i - fixedCount]);
      }
      return draw;
    };
  }

  /** Returns the share of draws of the fixed effects that the likelihood excludes. */
  public double excludedShare() {
    return ridges().excludedShare();
  }

  private synchronized Ridges ridges() {
    if (ridges == null) {
      ridges = new Ridges(objective, centre, loadings);
    }
    return ridges;
  }

  private double conditionalVariance(SparseVector gradient, int from, int to) {
    double sum = 0;
    for (int a = from; a < to && !Double.isNaN(sum); a++) {
      for (int b = from; b <= a; b++) {
        sum +=
            (a == b ? 1 : 2)
                * gradient.values[a]
                * gradient.values[b]
                * inverse.at(gradient.indices[a] - fixedCount, gradient.indices[b] - fixedCount);
      }
    }
    if (!Double.isNaN(sum)) {
      return Math.max(0, sum);
    }
    double[] dense = new double[objective.randomCount];
    for (int a = from; a < to; a++) {
      dense[gradient.indices[a] - fixedCount] = gradient.values[a];
    }
    synchronized (factor) {
      double[] whitened = factor.whiten(dense);
      return Information.dot(whitened, whitened);
    }
  }

  double centreOf(int variable) {
    return centre[variable];
  }

  int variableCount() {
    return centre.length;
  }

  static void addScaled(double[] into, double weight, double[] vector) {
    for (int k = 0; k < vector.length; k++) {
      into[k] += weight * vector[k];
    }
  }
}
