package hybrid.plugins.studies;

import hybrid.api.loop.LoopOutcome;
import hybrid.api.loop.PerformanceMeasure;
import hybrid.api.settings.Option;
import org.pf4j.Extension;

/** How far a procedure's view of the stock is from the truth. */
@Extension
@Option(
    type = "perception-error",
    summary = "The median relative error of the stock that a procedure perceives.",
    equation =
        """
        perceptionError = median of (perceived stock / true stock - 1)

        The perceived stock is the SSB or biomass that the procedure expected in a year, and
        the true stock is the operating model's. A positive value means that the procedure
        overestimates the stock.\
        """)
final class PerceptionError implements PerformanceMeasure {
  @Override
  public String label() {
    return "perceptionError";
  }

  @Override
  public Statistic statistic() {
    return Statistic.MEDIAN;
  }

  @Override
  public double value(LoopOutcome outcome, int year) {
    return outcome.perceivedStockRatio(year) - 1;
  }
}
