package hybrid.api.loop;

/** What a procedure asks for in one year, and what it believed. What is not known is NaN. */
public final class Advice {
  private static final double NONE = Double.NaN;

  private final double quota;
  private final double fbar;
  private final double stock;
  private final double indicator;
  private final double trigger;

  private Advice(double quota, double fbar, double stock, double indicator, double trigger) {
    this.quota = quota;
    this.fbar = fbar;
    this.stock = stock;
    this.indicator = indicator;
    this.trigger = trigger;
  }

  /** Asks for a reported catch in weight. One that is negative or not finite is a failure. */
  public static Advice ofQuota(double quota) {
    return quota >= 0 && Double.isFinite(quota)
        ? new Advice(quota, NONE, NONE, NONE, NONE)
        : failure();
  }

  /** Asks for a true Fbar, as a perfect control of effort would give it. */
  public static Advice ofFbar(double fbar) {
    return fbar >= 0 && Double.isFinite(fbar)
        ? new Advice(NONE, fbar, NONE, NONE, NONE)
        : failure();
  }

  /** Says that there is no advice. The loop counts this, and applies the fallback. */
  public static Advice failure() {
    return new Advice(NONE, NONE, NONE, NONE, NONE);
  }

  /** Returns this quota with the stock and the Fbar that are expected in its year. */
  public Advice expecting(double expectedStock, double expectedFbar) {
    return Double.isNaN(quota)
        ? this
        : new Advice(quota, expectedFbar, expectedStock, indicator, trigger);
  }

  /**
   * Returns this advice with the level of the stock or index that it answers to, and the rule's
   * trigger in the same units. Limits on change can be lifted by them.
   */
  public Advice judging(double level, double ruleTrigger) {
    return new Advice(quota, fbar, stock, level, ruleTrigger);
  }

  /** Returns whether there is neither a quota nor an Fbar. */
  public boolean failed() {
    return Double.isNaN(quota) && Double.isNaN(fbar);
  }

  /** Returns the quota; NaN if the advice is an Fbar. */
  public double quota() {
    return quota;
  }

  /** Returns the Fbar that is asked for, or that the quota is expected to give. */
  public double fbar() {
    return fbar;
  }

  /** Returns the SSB, or the biomass of a model without it, that is expected in the year. */
  public double stock() {
    return stock;
  }

  /** Returns the level that the advice answers to. */
  public double indicator() {
    return indicator;
  }

  /** Returns the level under which the rule reduces fishing. */
  public double trigger() {
    return trigger;
  }
}
