package hybrid.core.internal.advice.rules;

/** Fishes one year of one replicate. */
@FunctionalInterface
public interface Action {
  /**
   * Returns false if the target could not be met, in which case the nearest possible Fbar was used.
   */
  boolean apply(FishedStock path, int step);

  /**
   * Returns the catch of a population that does not feel it, given the catch of the year before.
   */
  default double nominalCatch(double biomass, double lastCatch) {
    return 0;
  }
}
