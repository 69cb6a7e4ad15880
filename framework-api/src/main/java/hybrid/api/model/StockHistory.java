package hybrid.api.model;

import hybrid.api.math.Expr;

/** The years that are declared so far, for processes that depend on them. */
public interface StockHistory {
  /** Returns whether the year being declared is the first. */
  boolean isEmpty();

  /** Returns the numbers and rates of earlier years. */
  AgeStructure atAge();

  /** Returns the log recruitment of an earlier year. */
  Expr logRecruits(int year);

  /**
   * Returns the log of the SSB that produced a year's recruits: that of the year minus the first
   * age, or of the first year if that is earlier. With age-0 recruits it leaves that age out. A
   * population may let the spec choose another lag.
   */
  Expr logParentSsb(int year);

  /** Returns a rough log recruitment, taken from the data, for starting values. */
  double typicalLogRecruits();

  /** Returns a rough log SSB, taken from the data, for starting values. */
  double typicalLogSsb();
}
