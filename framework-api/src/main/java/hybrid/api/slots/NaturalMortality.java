package hybrid.api.slots;

import hybrid.api.model.AtAge;
import hybrid.api.model.StockHistory;
import org.pf4j.ExtensionPoint;

/** The "naturalMortality" slot. */
public interface NaturalMortality extends ExtensionPoint {
  /** Declares a year's states, if any, and returns M. Called once per year, in order. */
  AtAge rate(int year, StockHistory past);
}
