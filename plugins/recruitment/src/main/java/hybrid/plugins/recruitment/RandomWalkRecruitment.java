package hybrid.plugins.recruitment;

import hybrid.api.math.Diffuse;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Option;
import hybrid.api.slots.Recruitment;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** Recruitment that drifts freely. */
@Extension
@Option(
    type = "random-walk",
    summary = "Log recruitment follows a random walk.",
    equation = "log R[y] = log R[y-1] + e,  e ~ N(0, sd). The first year is diffuse.")
final class RandomWalkRecruitment implements Recruitment {
  private final Expr sd;

  @Inject
  RandomWalkRecruitment(Parameters parameters) {
    sd = parameters.positive("sd", 0.6);
  }

  @Override
  public Distribution logRecruits(int year, StockHistory past) {
    return past.isEmpty() ? Diffuse.flat() : Normal.of(past.logRecruits(year - 1), sd);
  }
}
