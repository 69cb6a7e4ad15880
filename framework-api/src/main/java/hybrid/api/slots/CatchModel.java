package hybrid.api.slots;

import hybrid.api.data.Fleet;
import hybrid.api.model.AgeStructure;
import org.pf4j.ExtensionPoint;

/** An entry of the "catch" list: a likelihood for the injected {@link Fleet}'s data. */
public interface CatchModel extends ExtensionPoint {
  /** Declares the observations. */
  void observe(AgeStructure stock);

  /** Returns whether these observations tell how large the stock is. Proportions do not. */
  default boolean setsScale() {
    return true;
  }
}
