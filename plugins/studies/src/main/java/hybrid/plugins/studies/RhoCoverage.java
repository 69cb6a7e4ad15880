package hybrid.plugins.studies;

import hybrid.api.settings.Option;
import hybrid.api.study.Metric;
import hybrid.api.study.Trial;
import jakarta.inject.Inject;
import java.util.Map;
import org.pf4j.Extension;

/** The test of the bootstrap, after Miller and Legault (2017). */
@Extension
@Option(
    type = "rho-coverage",
    summary =
        "How often rho's bootstrap interval holds the scenario's mean rho, and how often it"
            + " excludes zero.",
    equation = "rho-coverage95 and rho-significant95, or likewise for another level")
final class RhoCoverage implements Metric {
  private final Level level;

  @Inject
  RhoCoverage(Level level) {
    this.level = level;
  }

  @Override
  public Map<String, Double> score(Trial trial) {
    return Map.of(
        "rho-coverage" + level.level(),
        level.covers((trial.rho() - trial.meanRho()) / trial.rhoSe()),
        "rho-significant" + level.level(),
        1 - level.covers(trial.rho() / trial.rhoSe()));
  }
}
