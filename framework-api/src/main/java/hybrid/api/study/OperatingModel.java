package hybrid.api.study;

import hybrid.api.data.DataSet;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.pf4j.ExtensionPoint;

/**
 * The "operatingModel" of a study: a simulator whose truth is known. It can have the study's {@link
 * DataSet} or a {@link SpecifiedModel} injected.
 */
@FunctionalInterface
public interface OperatingModel extends ExtensionPoint {
  /**
   * One simulated stock.
   *
   * @param truth the true values by quantity and year, under the names that estimators report them
   *     by
   */
  record Simulated(DataSet data, Map<String, Map<Integer, Double>> truth) {}

  /** Simulates one replicate from this generator alone. Several threads call it at once. */
  Simulated simulate(RandomGenerator random);
}
