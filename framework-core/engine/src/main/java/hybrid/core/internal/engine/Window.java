package hybrid.core.internal.engine;

import com.google.common.primitives.Ints;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.graph.Excerpt;
import java.util.Arrays;

/**
 * The states of the latest steps of a filter, given what came before them. The observations of the
 * last step are taken in one at a time. One instance belongs to one thread.
 */
public final class Window {
  /**
   * Diffuse states get a normal prior with an sd of 10, or the first predictions would not exist.
   */
  static final double VAGUE_PRECISION = 0.01;

  private static final double TOLERANCE = 0.02;

  /** The variables of its states. Every vector here is in their order. */
  public final int[] variables;

  private final Past past;
  private final Steps steps;
  private final Objective objective;
  private final double[] start;
  private ModeFinder mode;

  Window(Past past, int firstStep, int lastStep, Steps steps, Evaluator fitted) {
    this.past = past;
    this.steps = steps;
    variables =
        Ints.concat(
            past.variables,
            Ints.concat(Arrays.copyOfRange(steps.entering, firstStep, lastStep + 1)));
    int[] switched = steps.observations[lastStep];
    Excerpt excerpt = new Excerpt(steps.recording, fitted, variables, switched.length);
    excerpt.addQuadratic(past.variables, past.gradient, past.curvature);
    for (int step = firstStep; step < lastStep; step++) {
      addStates(step, steps, excerpt);
      Arrays.stream(steps.observations[step]).forEach(excerpt::subtract);
    }
    addStates(lastStep, steps, excerpt);
    for (int k = 0; k < switched.length; k++) {
      excerpt.subtract(switched[k], k);
    }
    objective = Objective.ofStates(excerpt.recording(), variables.length);
    start =
        Arrays.copyOf(
            Arrays.stream(variables).mapToDouble(fitted::variable).toArray(),
            variables.length + switched.length);
    mode = new ModeFinder(objective, start);
  }

  static void addStates(int step, Steps steps, Excerpt into) {
    Arrays.stream(steps.densitiesOf(steps.entering[step])).forEach(into::subtract);
    Arrays.stream(steps.entering[step])
        .filter(steps::isDiffuse)
        .forEach(
            v ->
                into.addQuadratic(
                    new int[] {v}, new double[1], new double[][] {{VAGUE_PRECISION}}));
  }

  /**
   * Finds the states given so many of the last step's observations, and returns whether it could.
   */
  public boolean find(int seen) {
    if (search(seen)) {
      return true;
    }
    mode = new ModeFinder(objective, start);
    return search(seen);
  }

  private boolean search(int seen) {
    for (int k = 0; k < seen; k++) {
      mode.set(variables.length + k, 1);
    }
    return mode.find(TOLERANCE);
  }

  public double[] centre() {
    return mode.atMode(variables.length);
  }

  /** Returns the states' covariances with a quantity that has these slopes in them. */
  public double[] covariances(double[] slopes) {
    double[] covariances = slopes.clone();
    mode.factor.solve(covariances);
    return covariances;
  }

  /** Returns the part of a quantity's variance that the priors of diffuse states cause. */
  public double fromDiffuse(double[] covariances) {
    double sum = 0;
    for (int i = 0; i < variables.length; i++) {
      sum += steps.isDiffuse(variables[i]) ? VAGUE_PRECISION * covariances[i] * covariances[i] : 0;
    }
    for (int i = 0; i < past.variables.length; i++) {
      double[] row = past.diffuse[i];
      sum += covariances[i] * (2 * Information.dot(row, covariances) - row[i] * covariances[i]);
    }
    return sum;
  }
}
