package hybrid.plugins.recruitment;

import hybrid.api.data.StockData;
import hybrid.api.math.Distribution;
import hybrid.api.math.Exact;
import hybrid.api.math.Expr;
import hybrid.api.math.HeavyTailed;
import hybrid.api.math.Normal;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Centre;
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
  static final String VARIATION =
      "Another form for the deviations of log recruitment from the second year on, in place of e."
          + " Those in a list are applied one after another.";
  static final String HEAVY_TAILS =
      "The share of the deviations e, from 0 to 1, that are outliers from a t distribution with 3"
          + " degrees of freedom.";
  static final String CENTRE =
      "Whether the equation without e gives the median, the mean or the mode of the numbers. For"
          + " the mean, their log is shifted by -sd^2/2, and for the mode by sd^2.";

  record Settings(
      @Setting(value = VARIATION, example = "ar1")
          @Nullable Either<Part<Variation>, List<Part<Variation>>> variation,
      @Setting(value = HEAVY_TAILS, byDefault = "0", example = "0.1") double heavyTails,
      @Setting(value = CENTRE, byDefault = "median") Centre centre) {}

  private final int age;
  private final Settings settings;
  private final Variations variation;
  private final @Nullable Expr sd;

  RecruitmentNoise(Settings settings, Model model, Parameters parameters, StockData data) {
    this.settings = settings;
    age = data.ages().first();
    checkShare(settings.heavyTails(), model);
    if (settings.variation() != null
        && (settings.heavyTails() > 0 || settings.centre() != Centre.MEDIAN)) {
      throw model.refuse(
          settings.heavyTails() > 0 ? "heavyTails" : "centre",
          "it describes the noise that \"variation\" replaces. Remove one of the two.");
    }
    variation = Variations.of(settings.variation(), "variation", model);
    sd = settings.variation() == null ? parameters.positive("sd", 0.6) : null;
  }

  static void checkShare(double heavyTails, Model model) {
    if (!(heavyTails >= 0 && heavyTails <= 1)) {
      throw model.refuse(
          "heavyTails", "it is " + heavyTails + ", and must be a share from 0 to 1.");
    }
  }

  Distribution about(int year, Expr logExpected) {
    return unshifted(logExpected.plus(shift()))
        .orElseGet(() -> Exact.of(variation.vary(year, List.of(age), each -> logExpected).at(age)));
  }

  /** Returns the option's own noise about a log median; none if a variation replaces it. */
  Optional<Distribution> unshifted(Expr logMedian) {
    return Optional.ofNullable(sd)
        .map(scale -> HeavyTailed.of(Normal.of(logMedian, scale), settings.heavyTails()));
  }

  /** Returns how far log recruitment lies from the curve in the long run, without noise. */
  Optional<Expr> longRunEffect() {
    return variation.longRunEffect(age).map(shift()::plus);
  }

  private Expr shift() {
    return sd == null ? Expr.of(0) : settings.centre().shift(sd);
  }
}
