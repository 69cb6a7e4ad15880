package hybrid.plugins.studies;

import hybrid.api.loop.LoopOutcome;
import hybrid.api.loop.PerformanceMeasure;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import org.pf4j.Extension;

/** The risk of a level other than the limit, such as a trigger. */
@Extension
@Option(
    type = "stock-under",
    summary = "The probability that the true stock is under a level, as a mean over the years.",
    equation =
        """
        pUnder = share of years and replicates in which stock < level

        The stock is the operating model's true SSB, or its biomass if it has no ages, and
        `level` is the setting. The result is named after the level, as in `pUnder150000`.\
        """)
final class StockUnder implements PerformanceMeasure {
  record Settings(
      @Setting(value = "The level of SSB, or of biomass.", positive = true, example = "150000")
          double level) {}

  private final double level;

  @Inject
  StockUnder(Settings settings) {
    level = settings.level();
  }

  @Override
  public String label() {
    return "pUnder" + BigDecimal.valueOf(level).stripTrailingZeros().toPlainString();
  }

  @Override
  public Statistic statistic() {
    return Statistic.MEAN;
  }

  @Override
  public double value(LoopOutcome outcome, int year) {
    return outcome.stock(year) >= level ? 0 : 1;
  }
}
