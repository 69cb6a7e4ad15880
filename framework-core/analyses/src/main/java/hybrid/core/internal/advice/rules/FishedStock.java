package hybrid.core.internal.advice.rules;

import hybrid.api.model.Reported;

/**
 * One replicate of a stock, which a rule fishes year by year. Step 0 is the year of the status quo.
 */
public interface FishedStock {
  /** Runs a year at an Fbar, from the year before as it stands. */
  void run(int step, double fbar);

  /** Changes the Fbar of a year that has been run. */
  void change(int step, double fbar);

  /** Sets the factor on a fleet's usual part of Fbar, which counts from the year's next run. */
  void setEffort(int step, int fleet, double factor);

  /** Returns the number of fleets, or 0 if the catch is not split. */
  int fleetCount();

  /** Returns the series that limits apply to. */
  double stock(int step);

  /** Returns a reported quantity of the whole stock, such as "catch"; NaN if there is none. */
  double value(int step, String quantity);

  double fleetCatch(int step, int fleet);

  /** Returns the share of the catch that is reported. */
  double reportedShare();

  /** Gives every fleet its usual part of Fbar. */
  default void usualEffort(int step) {
    for (int fleet = 0; fleet < fleetCount(); fleet++) {
      setEffort(step, fleet, 1);
    }
  }

  /** Runs the next year at this year's Fbar, to see the stock that this year leaves. */
  default void lookAhead(int step) {
    usualEffort(step + 1);
    run(step + 1, value(step, Reported.FBAR));
  }
}
