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
    equation =
        """
        interval = rho - z se  to  rho + z se

        Here rho is a replicate's Mohn's rho, and se is its bootstrap standard error. The normal
        quantile z follows from `level`, and is 1.96 at 95%. The result `rho-coverage95` is the
        share of intervals that hold the mean rho of the scenario's replicates, and
        `rho-significant95` is the share that exclude zero. Another level changes the number in
        those names.\
        """)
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
