package hybrid.core.internal.engine;

import com.google.common.primitives.Ints;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.graph.Recording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A model's densities, sorted into the steps of a filter. A state's density belongs to the first
 * step that depends on the state, because until then it integrates to one.
 */
public final class Steps {
  /** The density of a diffuse state, which has none. */
  public static final int DIFFUSE = -1;

  final Recording recording;
  final int[][] observations;

  /** By step, the variables of the states that it is the first to use. */
  final int[][] entering;

  private final int firstState;
  private final int[] densities;
  private final int[] firstUse;
  private final int[] lastUse;

  /**
   * Sorts the roots of a recording.
   *
   * @param densities the root of each state's log density, or {@link #DIFFUSE}
   * @param observations by step, the roots of its observations' log densities
   * @param read by step, other roots that will be evaluated in it
   */
  public Steps(
      Recording recording, int firstState, int[] densities, int[][] observations, int[][] read) {
    this.recording = recording;
    this.firstState = firstState;
    this.densities = densities;
    this.observations = observations;
    entering = new int[observations.length][];
    firstUse = new int[densities.length];
    lastUse = new int[densities.length];
    Arrays.fill(firstUse, -1);
    Arrays.fill(lastUse, -1);
    Evaluator graph = new Evaluator(recording);
    BitSet done = new BitSet();
    for (int step = 0; step < entering.length; step++) {
      IntStream.Builder all = IntStream.builder();
      int[] roots = Ints.concat(observations[step], read[step]);
      while (roots.length > 0) {
        int[] found = claim(graph.variablesOf(graph.plan(done, roots), roots), firstUse, step);
        Arrays.stream(found).forEach(all);
        roots = densitiesOf(found);
      }
      entering[step] = all.build().sorted().toArray();
    }
    done.clear();
    for (int step = entering.length - 1; step >= 0; step--) {
      int[] roots = Ints.concat(observations[step], read[step], densitiesOf(entering[step]));
      claim(graph.variablesOf(graph.plan(done, roots), roots), lastUse, step);
    }
  }

  /** Gives the step to the states among some variables that have none yet, and returns those. */
  private int[] claim(BitSet variables, int[] steps, int step) {
    int[] found =
        variables.stream()
            .filter(
                v -> v >= firstState && v < firstState + steps.length && steps[v - firstState] < 0)
            .toArray();
    Arrays.stream(found).forEach(v -> steps[v - firstState] = step);
    return found;
  }

  int[] densitiesOf(int[] variables) {
    return Arrays.stream(variables)
        .filter(v -> !isDiffuse(v))
        .map(v -> densities[v - firstState])
        .toArray();
  }

  boolean isDiffuse(int variable) {
    return densities[variable - firstState] == DIFFUSE;
  }

  boolean isUsedAfter(int variable, int step) {
    return lastUse[variable - firstState] > step;
  }
}
