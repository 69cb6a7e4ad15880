package hybrid.plugins.studies;

import hybrid.api.settings.Option;
import hybrid.api.study.Metric;
import hybrid.api.study.Trial;
import jakarta.inject.Inject;
import java.util.Map;
import org.pf4j.Extension;

/** Whether the intervals are honest. */
@Extension
@Option(
    type = "coverage",
    summary = "How often the terminal estimate's interval holds the truth.",
    equation = "coverage95, or likewise for another level")
final class Coverage implements Metric {
  private final Level level;

  @Inject
  Coverage(Level level) {
    this.level = level;
  }

  @Override
  public Map<String, Double> score(Trial trial) {
    return Map.of("coverage" + level.level(), trial.mean(each -> level.covers(each.score())));
  }
}
