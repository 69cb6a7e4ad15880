package hybrid.plugins.recruitment;

import hybrid.api.data.StockData;
import hybrid.api.math.Distribution;
import hybrid.api.math.Exact;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Either;
import hybrid.api.settings.Part;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Variation;
import hybrid.api.slots.Variations;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How log recruitment lies about a mean or a curve. */
final class RecruitmentNoise {
  record Settings(
      @Setting(
              "How log recruitment varies from the second year on, in place of e. A list applies in"
                  + " turn.")
          @Nullable Either<Part<Variation>, List<Part<Variation>>> variation) {}

  private final int age;
  private final Variations variation;
  private final @Nullable Expr sd;

  RecruitmentNoise(Settings settings, Model model, Parameters parameters, StockData data) {
    age = data.ages().first();
    variation = Variations.of(settings.variation(), "variation", model);
    sd = settings.variation() == null ? parameters.positive("sd", 0.6) : null;
  }

  Distribution about(int year, Expr logExpected) {
    return sd == null
        ? Exact.of(variation.vary(year, List.of(age), each -> logExpected).at(age))
        : Normal.of(logExpected, sd);
  }

  Optional<Expr> longRunEffect() {
    return variation.longRunEffect(age);
  }
}
