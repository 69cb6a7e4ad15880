package hybrid.api.slots;

import hybrid.api.model.AgeSeries;
import org.pf4j.ExtensionPoint;

/** A part that says how a fleet's or a survey's values at age lie about their predictions. */
public interface Errors extends ExtensionPoint {
  /** Declares the observations. */
  void observe(AgeSeries series);

  /** Returns whether the values' size is fitted, and not only their proportions. */
  default boolean setsScale() {
    return true;
  }
}
