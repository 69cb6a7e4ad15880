package hybrid.plugins.recruitment;

import hybrid.api.math.Diffuse;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.HeavyTailed;
import hybrid.api.math.Normal;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Centre;
import hybrid.api.settings.Either;
import hybrid.api.settings.Estimated;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Recruitment;
import jakarta.inject.Inject;
import java.util.Optional;
import org.pf4j.Extension;

/** Recruitment that varies about a constant level. */
@Extension
@Option(
    type = "ar1",
    summary = "Log recruitment is a stationary AR(1) about a constant mean.",
    equation =
        """
        log R[y] = mean + phi (log R[y-1] - mean) + e,  e ~ Normal(0, sd sqrt(1 - phi^2))

        The parameter `mean` is the long-run mean of log recruitment, and e is each year's new
        deviation. The parameter `sd` is the standard deviation of log recruitment about that
        mean, and not that of e. The correlation of successive years is the parameter `phi`,
        unless the setting `correlation` gives it.

        The first year's log recruitment is Normal(mean, sd), or diffuse if `start` says so. The
        setting `centre` shifts the long-run mean, by an amount that follows from `sd`.\
        """)
final class Ar1Recruitment implements Recruitment {
  enum Start {
    STATIONARY,
    DIFFUSE
  }

  record Settings(
      @Setting(
              value = "The correlation phi of successive years; 0 makes them independent.",
              byDefault = "estimate",
              example = "0.5")
          Either<Double, Estimated> correlation,
      @Setting(value = RecruitmentNoise.HEAVY_TAILS, byDefault = "0", example = "0.1")
          double heavyTails,
      @Setting(value = RecruitmentNoise.CENTRE, byDefault = "median") Centre centre,
      @Setting(
              value = "Whether the first year is drawn from the process, or has a flat prior.",
              byDefault = "stationary")
          Start start) {
    Settings {
      if (Math.abs(correlation.first().orElse(0.0)) >= 1) {
        throw new IllegalArgumentException(
            "\"correlation\" is "
                + correlation.first().orElseThrow()
                + ", and must lie between -1 and 1, the ends excluded.");
      }
    }
  }

  private final Settings settings;
  private final Parameters parameters;
  private final Expr sd;
  private final Expr phi;
  private Expr mean = Expr.of(0);

  @Inject
  Ar1Recruitment(Settings settings, Model model, Parameters parameters) {
    RecruitmentNoise.checkShare(settings.heavyTails(), model);
    this.settings = settings;
    this.parameters = parameters;
    sd = parameters.positive("sd", 0.7);
    phi =
        settings
            .correlation()
            .first()
            .map(Expr::of)
            .orElseGet(() -> parameters.correlation("phi", 0.4));
  }

  @Override
  public Distribution logRecruits(int year, StockHistory past) {
    if (past.isEmpty()) {
      mean = parameters.real("mean", past.typicalLogRecruits()).plus(settings.centre().shift(sd));
      return settings.start() == Start.DIFFUSE
          ? Diffuse.flat()
          : HeavyTailed.of(Normal.of(mean, sd), settings.heavyTails());
    }
    return step(mean.plus(phi.times(past.logRecruits(year - 1).minus(mean))));
  }

  @Override
  public Optional<Distribution> about(Expr logMean) {
    return Optional.of(step(logMean));
  }

  private Distribution step(Expr expected) {
    return HeavyTailed.of(
        Normal.of(expected, sd.times(phi.squared().complement().sqrt())), settings.heavyTails());
  }
}
