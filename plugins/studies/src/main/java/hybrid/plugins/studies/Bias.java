package hybrid.plugins.studies;

import hybrid.api.settings.Option;
import hybrid.api.study.Metric;
import hybrid.api.study.Trial;
import jakarta.inject.Inject;
import java.util.Map;
import org.pf4j.Extension;

/** The mean error. */
@Extension
@Option(
    type = "bias",
    summary = "The mean error of the terminal estimates.",
    equation = "mean of estimate - truth")
final class Bias implements Metric {
  private final ErrorScale scale;

  @Inject
  Bias(ErrorScale scale) {
    this.scale = scale;
  }

  @Override
  public Map<String, Double> score(Trial trial) {
    return Map.of(scale.name("bias"), trial.mean(scale::error));
  }
}
