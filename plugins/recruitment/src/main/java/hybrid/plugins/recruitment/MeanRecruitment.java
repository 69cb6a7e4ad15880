package hybrid.plugins.recruitment;

import hybrid.api.data.StockData;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Option;
import hybrid.api.slots.Recruitment;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** Recruitment that does not depend on the stock. */
@Extension
@Option(
    type = "mean",
    summary = "Log recruitment varies about a constant mean.",
    equation = "log R[y] = mean + e,  e ~ N(0, sd). The first year is diffuse.")
final class MeanRecruitment implements Recruitment {
  private final Parameters parameters;
  private final RecruitmentNoise noise;
  private Expr mean = Expr.of(0);

  @Inject
  MeanRecruitment(
      RecruitmentNoise.Settings settings, Model model, Parameters parameters, StockData data) {
    this.parameters = parameters;
    noise = new RecruitmentNoise(settings, model, parameters, data);
  }

  @Override
  public Distribution logRecruits(int year, StockHistory past) {
    if (past.isEmpty()) {
      mean = parameters.real("mean", past.typicalLogRecruits());
      return Diffuse.flat();
    }
    return noise.about(year, mean);
  }
}
