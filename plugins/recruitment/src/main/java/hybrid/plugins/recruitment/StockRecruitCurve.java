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
import hybrid.api.settings.Part;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Recruitment;
import hybrid.api.slots.Variation;
import hybrid.api.slots.Variations;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the curves log R = a + log S - g(b S) + e have in common. */
abstract class StockRecruitCurve implements Recruitment {
  record Settings(
      @Setting(value = RecruitmentNoise.VARIATION, example = "ar1")
          @Nullable Either<Part<Variation>, List<Part<Variation>>> variation,
      @Setting(value = RecruitmentNoise.HEAVY_TAILS, byDefault = "0", example = "0.1")
          double heavyTails,
      @Setting(value = RecruitmentNoise.CENTRE, byDefault = "median") Centre centre,
      @Setting(
              value =
                  "An effect, usually of a covariate, that is added to the parameter a. It scales"
                      + " recruitment by the same factor at any SSB.",
              example = EFFECT)
          @Nullable Either<Part<Variation>, List<Part<Variation>>> controlling,
      @Setting(
              value =
                  "An effect that is added to log b. It changes the highest recruitment, and not"
                      + " the curve's slope at the origin.",
              example = EFFECT)
          @Nullable Either<Part<Variation>, List<Part<Variation>>> limiting,
      @Setting(
              value =
                  "An effect that is added to both a and log b. It changes the curve's slope at the"
                      + " origin, and not the highest recruitment.",
              example = EFFECT)
          @Nullable Either<Part<Variation>, List<Part<Variation>>> masking) {}

  static final String EFFECT =
      "{\"type\": \"covariate\", \"covariate\": \"condition\", \"lag\": 1}";

  /** The curve's a and b, after the effects on them. */
  private record Shape(Expr productivity, Expr crowding) {}

  private final int age;
  private final Variations controlling;
  private final Variations limiting;
  private final Variations masking;
  private final Parameters parameters;
  private final RecruitmentNoise noise;
  private Expr productivity = Expr.of(0);
  private Expr crowding = Expr.of(0);

  StockRecruitCurve(Settings settings, Model model, Parameters parameters, StockData data) {
    this.parameters = parameters;
    noise =
        new RecruitmentNoise(
            new RecruitmentNoise.Settings(
                settings.variation(), settings.heavyTails(), settings.centre()),
            model,
            parameters,
            data);
    age = data.ages().first();
    controlling = Variations.of(settings.controlling(), "controlling", model);
    limiting = Variations.of(settings.limiting(), "limiting", model);
    masking = Variations.of(settings.masking(), "masking", model);
  }

  /** Returns g(x), the log of the loss to density dependence. */
  abstract Expr loss(Expr x);

  /** Returns the x at which g(x) equals the loss. */
  abstract Expr inverseLoss(Expr loss);

  @Override
  public final Distribution logRecruits(int year, StockHistory past) {
    if (past.isEmpty()) {
      productivity =
          parameters.real(
              "a", past.typicalLogRecruits() - past.typicalLogSsb() + loss(Expr.of(0.7)).start());
      crowding = parameters.positive("b", 0.7 / Math.exp(past.typicalLogSsb()));
      parameters.explainZero(
          crowding,
          "The data show no density dependence: recruitment is proportional to SSB, so the curve"
              + " gives no equilibrium to rely on.");
      parameters.explainInfinity(
          crowding,
          "Recruitment does not depend on SSB over the range seen, so an option without a curve"
              + " fits as well.");
      return Diffuse.flat();
    }
    Expr logSsb = past.logParentSsb(year);
    Shape shape = shape(effect -> effect.vary(year, List.of(age), each -> Expr.of(0)).at(age));
    return noise.about(
        year, shape.productivity.plus(logSsb).minus(loss(shape.crowding.times(logSsb.exp()))));
  }

  private Shape shape(Function<Variation, Expr> size) {
    Expr onBoth = size.apply(masking);
    return new Shape(
        productivity.plus(size.apply(controlling)).plus(onBoth),
        crowding.times(size.apply(limiting).plus(onBoth).exp()));
  }

  @Override
  public final Optional<Expr> equilibrium(Expr ssbPerRecruit) {
    if (Stream.of(controlling, limiting, masking)
        .anyMatch(effect -> effect.longRunEffect(age).isEmpty())) {
      return Optional.empty();
    }
    Shape shape = shape(effect -> effect.longRunEffect(age).orElseThrow());
    return noise
        .longRunEffect()
        .map(
            effect ->
                inverseLoss(shape.productivity.plus(effect).plus(ssbPerRecruit.log()))
                    .dividedBy(shape.crowding.times(ssbPerRecruit)));
  }

  @Override
  public final Optional<Distribution> about(Expr logMean) {
    return noise.unshifted(logMean);
  }
}
