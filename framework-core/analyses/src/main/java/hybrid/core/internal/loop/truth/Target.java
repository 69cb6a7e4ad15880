package hybrid.core.internal.loop.truth;

/**
 * What a year's fishery aims at.
 *
 * @param amount the quota, which is a reported catch in weight, or an Fbar
 * @param highestF the Fbar that the fishery cannot exceed
 * @param error the factor by which it misses the amount
 */
public record Target(boolean isQuota, double amount, double highestF, double error) {
  public Target {
    if (!(amount >= 0 && highestF > 0 && error >= 0)) {
      throw new IllegalArgumentException(
          "a target of "
              + amount
              + " with an error of "
              + error
              + " and a highest F of "
              + highestF
              + " cannot be fished");
    }
  }

  public static Target quota(double quota, double highestF) {
    return new Target(true, quota, highestF, 1);
  }

  public static Target fbar(double fbar, double highestF) {
    return new Target(false, fbar, highestF, 1);
  }

  /** Returns this target with an implementation error. */
  public Target times(double factor) {
    return new Target(isQuota, amount, highestF, error * factor);
  }
}
