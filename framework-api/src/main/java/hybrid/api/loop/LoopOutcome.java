package hybrid.api.loop;

import hybrid.api.data.Span;

/**
 * What happened in one replicate of a closed loop, under one procedure. A value is NaN outside the
 * loop's years, and where the operating model or the procedure has no such quantity.
 */
public interface LoopOutcome {
  /** Returns the years whose quotas the procedure set. */
  Span years();

  /** Returns the operating model's limit of the stock. */
  double limit();

  /** Returns the true SSB, or the biomass of a model without ages. */
  double stock(int year);

  /** Returns the weight of all that was caught. */
  double catchWeight(int year);

  /** Returns the true Fbar. */
  double fbar(int year);

  /** Returns the true recruitment. */
  double recruitment(int year);

  /** Returns the quota. */
  double quota(int year);

  /** Returns the stock that the procedure expected in the year, over the true one. */
  double perceivedStockRatio(int year);

  /** Returns the Fbar that the procedure expected its advice to give, over the true one. */
  double perceivedFbarRatio(int year);

  /** Returns whether an assessment was tried for this year's quota. */
  boolean assessed(int year);

  /** Returns whether that assessment failed, so that the fallback set the quota. */
  boolean failed(int year);
}
