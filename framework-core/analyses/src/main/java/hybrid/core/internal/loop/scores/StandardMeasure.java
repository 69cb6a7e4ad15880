package hybrid.core.internal.loop.scores;

import hybrid.api.loop.LoopOutcome;
import hybrid.api.loop.PerformanceMeasure;

/** The measures that every closed loop reports. Passing and tuning rest on risk 3 and yield. */
public enum StandardMeasure implements PerformanceMeasure {
  RISK1("risk1", Statistic.MEAN),
  RISK3("risk3", Statistic.HIGHEST_YEAR),
  YIELD("yield", Statistic.MEDIAN),
  STOCK("ssb", Statistic.MEDIAN),
  FBAR("fbar", Statistic.MEDIAN),
  VARIATION("variation", Statistic.MEDIAN),
  CLOSURE("closure", Statistic.MEAN),
  FAILED("failed", Statistic.MEAN);

  private final String label;
  private final Statistic statistic;

  StandardMeasure(String label, Statistic statistic) {
    this.label = label;
    this.statistic = statistic;
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public Statistic statistic() {
    return statistic;
  }

  @Override
  public double value(LoopOutcome outcome, int year) {
    return switch (this) {
      case RISK1, RISK3 -> outcome.stock(year) >= outcome.limit() ? 0 : 1;
      case YIELD -> outcome.catchWeight(year);
      case STOCK -> outcome.stock(year);
      case FBAR -> outcome.fbar(year);
      case VARIATION -> change(outcome.catchWeight(year - 1), outcome.catchWeight(year));
      case CLOSURE -> outcome.quota(year) == 0 ? 1 : 0;
      case FAILED -> !outcome.assessed(year) ? Double.NaN : outcome.failed(year) ? 1 : 0;
    };
  }

  /** A fishery that stays closed has no change, and one that reopens has an infinite one. */
  private static double change(double before, double after) {
    return before == after ? 0 : Math.abs(after / before - 1);
  }
}
