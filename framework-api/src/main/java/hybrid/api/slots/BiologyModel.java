package hybrid.api.slots;

import hybrid.api.data.ObservedTable;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import org.pf4j.ExtensionPoint;

/**
 * An entry of "biology": the true weights, maturity or M behind the injected {@link ObservedTable}.
 * Other options get them from {@link StockData#valueAt}.
 */
public interface BiologyModel extends ExtensionPoint {
  /**
   * Returns the true value, in the table's own unit, in one of {@link StockData#years}. The first
   * call declares the states and the observations.
   */
  Expr at(int year, int age);
}
