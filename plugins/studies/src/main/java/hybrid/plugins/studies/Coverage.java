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
    equation =
        """
        coverage = share of estimates with |log(truth / estimate)| within z se

        The estimate is an assessment's value for its own last year, se is the standard error of
        its log, and the truth is the operating model's value. The normal quantile z follows
        from `level`, and is 1.96 at 95%. The result is named after the level, as in
        `coverage95`.\
        """)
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
