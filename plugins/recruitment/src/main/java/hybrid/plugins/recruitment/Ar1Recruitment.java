package hybrid.plugins.recruitment;

import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Either;
import hybrid.api.settings.Estimated;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Recruitment;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** Recruitment that varies about a constant level. */
@Extension
@Option(
    type = "ar1",
    summary = "Log recruitment is a stationary AR(1) about a constant mean.",
    equation =
        """
        log R[y] = mean + phi (log R[y-1] - mean) + e,  e ~ N(0, sd sqrt(1 - phi^2))
        The first year is N(mean, sd).\
        """)
final class Ar1Recruitment implements Recruitment {
  record Settings(
      @Setting(
              value = "The correlation phi of successive years; 0 makes them independent.",
              byDefault = "estimate")
          Either<Double, Estimated> correlation) {
    Settings {
      if (Math.abs(correlation.first().orElse(0.0)) >= 1) {
        throw new IllegalArgumentException(
            "\"correlation\" is "
                + correlation.first().orElseThrow()
                + ", and must lie between -1 and 1, the ends excluded.");
      }
    }
  }

  private final Parameters parameters;
  private final Expr sd;
  private final Expr phi;
  private Expr mean = Expr.of(0);

  @Inject
  Ar1Recruitment(Settings settings, Parameters parameters) {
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
      mean = parameters.real("mean", past.typicalLogRecruits());
      return Normal.of(mean, sd);
    }
    return Normal.of(
        mean.plus(phi.times(past.logRecruits(year - 1).minus(mean))),
        sd.times(phi.squared().complement().sqrt()));
  }
}
