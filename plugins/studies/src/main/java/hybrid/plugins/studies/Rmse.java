package hybrid.plugins.studies;

import hybrid.api.settings.Option;
import hybrid.api.study.Metric;
import hybrid.api.study.Trial;
import jakarta.inject.Inject;
import java.util.Map;
import org.pf4j.Extension;

/** The root mean square error. */
@Extension
@Option(
    type = "rmse",
    summary = "The root mean square error of the terminal estimates.",
    equation =
        """
        rmse = sqrt(mean of (estimate - truth)^2)

        The estimate is an assessment's value for its own last year, and the truth is the
        operating model's value for that year. The mean is over the assessments of all
        replicates. The settings can put a relative error or a log ratio in place of the
        difference.\
        """)
final class Rmse implements Metric {
  private final ErrorScale scale;

  @Inject
  Rmse(ErrorScale scale) {
    this.scale = scale;
  }

  @Override
  public Map<String, Double> score(Trial trial) {
    return Map.of(scale.name("rmse"), trial.mean(each -> Math.pow(scale.error(each), 2)));
  }

  @Override
  public double finish(double mean) {
    return Math.sqrt(mean);
  }
}
