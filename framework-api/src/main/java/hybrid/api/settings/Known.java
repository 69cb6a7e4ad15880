package hybrid.api.settings;

/** The word "known", for a setting whose values can come from the table "uncertainty". */
public enum Known {
  /** Take the values from the table. */
  KNOWN
}
