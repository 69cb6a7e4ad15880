package hybrid.api.slots;

import hybrid.api.model.AgeCovariance;
import hybrid.api.model.AgeSeries;
import java.util.Optional;
import org.pf4j.ExtensionPoint;

/** A part that says how a fleet's or a survey's values at age lie about their predictions. */
public interface Errors extends ExtensionPoint {
  /** Declares the observations. */
  void observe(AgeSeries series);

  /** Returns whether the values' size is fitted, and not only their proportions. */
  default boolean setsScale() {
    return true;
  }

  /**
   * Returns the covariance of the log values, for errors that have one. It may be asked for before
   * or after {@link #observe}.
   */
  default Optional<AgeCovariance> covariance(AgeSeries series) {
    return Optional.empty();
  }
}
