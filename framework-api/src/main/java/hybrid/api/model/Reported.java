package hybrid.api.model;

/** The names of the reported quantities that advice and comparisons read. */
public final class Reported {
  /** Spawning stock biomass, by year. */
  public static final String SSB = "ssb";

  /** Total biomass, by year. */
  public static final String BIOMASS = "biomass";

  /** The numbers at the first age, by year. */
  public static final String RECRUITMENT = "recruitment";

  /** The fishing mortality that management sets, by year and also by fleet. */
  public static final String FBAR = "fbar";

  /** All that is removed, in weight, by year and also by fleet. */
  public static final String CATCH = "catch";

  /** The landed part of the catch, by year and also by fleet. */
  public static final String LANDINGS = "landings";

  /** The discarded part of the catch, by year and also by fleet. */
  public static final String DISCARDS = "discards";

  /** A stratum's share of the biomass, by year. */
  public static final String SHARE = "share";

  private Reported() {}
}
