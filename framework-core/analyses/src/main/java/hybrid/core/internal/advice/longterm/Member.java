package hybrid.core.internal.advice.longterm;

import java.util.Random;
import java.util.function.Supplier;

/**
 * One fitted stock to simulate, alone or in an ensemble.
 *
 * @param model declares the model, which is kept only while it is being run
 * @param weight its share of the ensemble
 */
public record Member(Supplier<Model> model, double weight, double blim, double trigger) {
  /** Makes a thread's workspace. */
  @FunctionalInterface
  public interface Model {
    /** Makes it for some lanes, drawing whatever a batch of replicates shares. */
    Future open(int lanes, Random random);
  }

  Member withTrigger(double level) {
    return new Member(model, weight, blim, level);
  }
}
