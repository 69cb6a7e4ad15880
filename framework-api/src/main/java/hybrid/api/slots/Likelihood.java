package hybrid.api.slots;

import hybrid.api.model.Stock;
import org.pf4j.ExtensionPoint;

/** An entry of "likelihoods": observations that are neither catch nor survey, such as tags. */
public interface Likelihood extends ExtensionPoint {
  /** Declares the observations. */
  void observe(Stock stock);

  /** Returns whether these observations tell how large the stock is. */
  default boolean setsScale() {
    return false;
  }
}
