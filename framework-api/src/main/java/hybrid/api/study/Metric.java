package hybrid.api.study;

import java.util.Map;
import org.pf4j.ExtensionPoint;

/**
 * An entry of a study's "metrics". It scores each replicate; the study takes the mean and its Monte
 * Carlo error.
 */
public interface Metric extends ExtensionPoint {
  /** Returns one replicate's scores by name. NaN means that a score does not apply. */
  Map<String, Double> score(Trial trial);

  /** Turns a mean score into the value to report, as a root does for a mean square. */
  default double finish(double mean) {
    return mean;
  }
}
