package hybrid.api.slots;

import hybrid.api.model.AtAge;
import org.pf4j.ExtensionPoint;

/** A part that gives the pattern by age of a fleet or a survey. */
public interface Selectivity extends ExtensionPoint {
  /**
   * Declares a year's states, if any, and returns log selectivity. Called once per year, in order.
   */
  AtAge logSelectivity(int year);

  /** Returns whether fish of this age are ever caught. */
  default boolean selects(int age) {
    return true;
  }
}
