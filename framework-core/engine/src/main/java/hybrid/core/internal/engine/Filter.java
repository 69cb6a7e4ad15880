package hybrid.core.internal.engine;

import hybrid.core.internal.graph.Evaluator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Moves forward through a model at its fitted parameters, at a cost that grows in proportion to its
 * length. The latest steps are kept exact, and those before them enter to second order about the
 * fitted states. Windows do not depend on each other's searches, so they can be used in parallel.
 */
public final class Filter {
  private final Steps steps;
  private final Evaluator fitted;
  private final int lag;

  /** The pasts that have been made and not yet used, by the first step that they leave out. */
  private final Map<Integer, Past> waiting = new HashMap<>();

  private Past latest = Past.NOTHING;
  private int absorbed;

  /**
   * Makes a filter.
   *
   * @param values the fitted values of all variables
   * @param lag the number of earlier steps that a window keeps exact
   */
  public Filter(Steps steps, double[] values, int lag) {
    this.steps = steps;
    this.lag = lag;
    fitted = new Evaluator(steps.recording).at(values);
  }

  /** Returns a step's window. Each is asked for once. */
  public Window window(int step) {
    return step <= lag
        ? exact(step)
        : new Window(before(step - lag), step - lag, step, steps, fitted);
  }

  /** Returns a window that keeps every earlier step exact. */
  public Window exact(int step) {
    return new Window(Past.NOTHING, 0, step, steps, fitted);
  }

  private synchronized Past before(int step) {
    while (absorbed < step) {
      latest = latest.with(absorbed++, steps, fitted);
      waiting.put(absorbed, latest);
    }
    return Objects.requireNonNull(waiting.remove(step));
  }
}
