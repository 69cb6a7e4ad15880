package hybrid.core.internal.fit;

import static java.util.Objects.requireNonNull;

import hybrid.api.model.Key;
import hybrid.core.internal.model.Name;

/**
 * A reported quantity with its 95% interval. Without convergence there is no standard error, and
 * NaN stands in its place.
 */
public record Estimate(Name name, double value, double logSe, double lower, double upper) {
  public static final double Z95 = 1.959963984540054;

  public static Estimate lognormal(Name name, double value, double logSe) {
    return new Estimate(
        name, value, logSe, value * Math.exp(-Z95 * logSe), value * Math.exp(Z95 * logSe));
  }

  static Estimate proportion(Name name, double value, double logSe) {
    double spread = value < 1 ? Math.exp(Z95 * logSe / (1 - value)) : 1;
    return new Estimate(
        name,
        value,
        logSe,
        value / (value + (1 - value) * spread),
        value / (value + (1 - value) / spread));
  }

  /** Returns whether a key names one value of a series over years, such as SSB. */
  public static boolean isSeries(Key key) {
    return key.year() != null && key.age() == null && key.group().isEmpty();
  }

  public String quantity() {
    return name.key().name();
  }

  public int year() {
    return requireNonNull(name.key().year());
  }
}
