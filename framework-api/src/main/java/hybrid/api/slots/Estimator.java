package hybrid.api.slots;

import java.util.List;
import org.pf4j.ExtensionPoint;

/** The "estimator" slot: a rule that turns data into estimates, with no likelihood. */
public interface Estimator extends ExtensionPoint {
  /**
   * One estimate.
   *
   * @param logSe the standard error of its log, or NaN if the rule gives none
   */
  record Value(String quantity, int year, double estimate, double logSe) {}

  /** Returns the estimates. */
  List<Value> estimate();
}
