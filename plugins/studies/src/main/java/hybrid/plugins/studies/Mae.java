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
    equation = "mean of |estimate - truth|")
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
