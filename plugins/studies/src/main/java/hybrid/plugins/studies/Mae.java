package hybrid.plugins.studies;

import hybrid.api.settings.Option;
import hybrid.api.study.Metric;
import hybrid.api.study.Trial;
import jakarta.inject.Inject;
import java.util.Map;
import org.pf4j.Extension;

/** The mean absolute error. */
@Extension
@Option(
    type = "mae",
    summary = "The mean absolute error of the terminal estimates.",
    equation =
        """
        mae = mean of |estimate - truth|

        The estimate is an assessment's value for its own last year, and the truth is the
        operating model's value for that year. The mean is over the assessments of all
        replicates. The settings can put a relative error or a log ratio in place of the
        difference.\
        """)
final class Mae implements Metric {
  private final ErrorScale scale;

  @Inject
  Mae(ErrorScale scale) {
    this.scale = scale;
  }

  @Override
  public Map<String, Double> score(Trial trial) {
    return Map.of(scale.name("mae"), trial.mean(each -> Math.abs(scale.error(each))));
  }
}
