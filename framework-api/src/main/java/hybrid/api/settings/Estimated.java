package hybrid.api.settings;

/** The word "estimate", for settings that are {@code Either<Double, Estimated>}. */
public enum Estimated {
  /** Fit the value. */
  ESTIMATE
}
