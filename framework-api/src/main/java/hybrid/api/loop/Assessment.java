package hybrid.api.loop;

import hybrid.api.settings.Nested;

/** The point estimates of a converged fit within a closed loop. The core implements it. */
public interface Assessment {
  /** Where the reference points that a rule names come from, unless they are given as numbers. */
  enum ReferencePoints {
    /** The first assessment estimates them, and they are then held. */
    HELD,
    /** Each assessment estimates them anew. */
    RE_ESTIMATED
  }

  /** Returns the last fitted year. */
  int lastYear();

  /** Returns a reported quantity, such as "ssb", or NaN if there is none. */
  double value(String quantity, int year);

  /**
   * Forecasts on the quotas that are already set, and applies a rule in the situation's year.
   *
   * @param rule a rule as the scenario file writes it
   * @param assumptions the keys of a scenario file, or its path
   */
  Advice advise(Nested rule, Nested assumptions, ReferencePoints referencePoints);
}
