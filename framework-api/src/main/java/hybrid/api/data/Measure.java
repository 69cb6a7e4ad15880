package hybrid.api.data;

/** What an aggregate index measures. */
public enum Measure {
  /** Total biomass at the survey's timing. */
  BIOMASS,
  /** Spawning stock biomass at spawning time. */
  SSB,
  /** Total numbers at the survey's timing. */
  NUMBERS
}
