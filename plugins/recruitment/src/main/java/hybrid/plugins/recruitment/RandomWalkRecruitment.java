package hybrid.plugins.recruitment;

import hybrid.api.data.StockData;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Centre;
import hybrid.api.settings.Either;
import hybrid.api.settings.Option;
import hybrid.api.settings.Part;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Recruitment;
import hybrid.api.slots.Variation;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** Recruitment that drifts freely. */
@Extension
@Option(
    type = "random-walk",
    summary = "Log recruitment follows a random walk.",
    equation =
        """
        log R[y] = log R[y-1] + e,  e ~ Normal(0, sd)

        The step e is the change in log recruitment from one year to the next, and its standard
        deviation is the parameter `sd`. The first year is diffuse.\
        """)
final class RandomWalkRecruitment implements Recruitment {
  record Settings(
      @Setting(value = RecruitmentNoise.VARIATION, example = "independent")
          @Nullable Either<Part<Variation>, List<Part<Variation>>> variation,
      @Setting(value = RecruitmentNoise.HEAVY_TAILS, byDefault = "0", example = "0.1")
          double heavyTails,
      @Setting(value = RecruitmentNoise.CENTRE, byDefault = "median") Centre centre) {}

  private final RecruitmentNoise noise;

  @Inject
  RandomWalkRecruitment(Settings settings, Model model, Parameters parameters, StockData data) {
    noise =
        new RecruitmentNoise(
            new RecruitmentNoise.Settings(
                settings.variation(), settings.heavyTails(), settings.centre()),
            model,
            parameters,
            data);
  }

  @Override
  public Distribution logRecruits(int year, StockHistory past) {
    return past.isEmpty() ? Diffuse.flat() : noise.about(year, past.logRecruits(year - 1));
  }

  @Override
  public Optional<Distribution> about(Expr logMean) {
    return noise.unshifted(logMean);
  }
}
