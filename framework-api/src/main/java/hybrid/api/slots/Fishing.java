package hybrid.api.slots;

import hybrid.api.model.AtAge;
import hybrid.api.model.StockHistory;
import org.pf4j.ExtensionPoint;

/** The "fishing" slot: one fleet's fishing mortality. */
public interface Fishing extends ExtensionPoint {
  /**
   * Declares a year's states and returns log F at the fished ages. Called once per year, in order.
   */
  AtAge logF(int year, StockHistory past);

  /** Returns whether fish of this age are caught at all. */
  default boolean fishes(int age) {
    return true;
  }
}
