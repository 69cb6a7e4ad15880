package hybrid.plugins.studies;

import hybrid.api.settings.Option;
import hybrid.api.study.Metric;
import hybrid.api.study.Trial;
import java.util.Map;
import org.pf4j.Extension;

/** The retrospective pattern. */
@Extension
@Option(type = "rho", summary = "The mean of Mohn's rho, over the study's peels.")
final class Rho implements Metric {
  @Override
  public Map<String, Double> score(Trial trial) {
    return Map.of("rho", trial.rho());
  }
}
