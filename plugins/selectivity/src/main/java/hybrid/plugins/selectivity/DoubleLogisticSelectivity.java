package hybrid.plugins.selectivity;

import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Either;
import hybrid.api.settings.Estimated;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Part;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Selectivity;
import hybrid.api.slots.Variation;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** Dome-shaped selectivity. */
@Extension
@Option(
    type = "double-logistic",
    summary = "Selectivity rises with age and then falls.",
    equation =
        """
        s[a] = L((a - a50) / width) L((a50Falling - a) / widthFalling)
        L(x) = 1 / (1 + exp(-x))

        The selectivity s is a rising logistic function L times a falling one, and is not
        rescaled to a peak of 1. The rise is half done at the age `a50` and the fall at
        `a50Falling`. They are slower as `width` and `widthFalling` grow. Each of these settings
        is a parameter of the same name unless you give it a number. A `variation` adds its
        deviations to their logs. With `limit`, they are estimated as odds and vary on the logit
        scale.\
        """)
final class DoubleLogisticSelectivity implements Selectivity {
  record Settings(
      @Setting(
              value = "The age at which the rise is half done.",
              byDefault = "estimate",
              positive = true,
              example = "4")
          Either<Double, Estimated> a50,
      @Setting(
              value = "The width of the rise in years of age, the inverse of its slope.",
              byDefault = "estimate",
              positive = true,
              example = "0.8")
          Either<Double, Estimated> width,
      @Setting(
              value = "The age at which the fall is half done.",
              byDefault = "estimate",
              positive = true,
              example = "8")
          Either<Double, Estimated> a50Falling,
      @Setting(
              value = "The width of the fall.",
              byDefault = "estimate",
              positive = true,
              example = "1.5")
          Either<Double, Estimated> widthFalling,
      @Setting(value = Curve.LIMIT, positive = true, example = "10") @Nullable Double limit,
      @Setting(value = Blocks.MEANING, byDefault = "all", example = "[\"1985-2015\", \"2016+\"]")
          Grouping blocks,
      @Setting(
              value =
                  "How the curve's parameters vary. In the variation's \"ages\", write 1 for a50, 2"
                      + " for width, 3 for a50Falling and 4 for widthFalling.",
              example = "{\"type\": \"ar1\", \"ages\": [\"1\"]}")
          @Nullable Either<Part<Variation>, List<Part<Variation>>> variation) {}

  private final Settings settings;
  private final Curve curve;

  @Inject
  DoubleLogisticSelectivity(Settings settings, Model model, Parameters parameters, StockData data) {
    this.settings = settings;
    String flatTop = "Selectivity does not fall with age, so \"logistic\" fits as well.";
    curve =
        new Curve(
            List.of(
                Curve.midpoint(settings.a50(), data.ages()),
                Curve.width(settings.width()),
                new Curve.Term(
                    "a50Falling",
                    settings.a50Falling(),
                    data.ages().last(),
                    "The fall acts from the youngest age on.",
                    flatTop),
                new Curve.Term(
                    "widthFalling",
                    settings.widthFalling(),
                    2,
                    "Selectivity falls in one step, or not at all if a50Falling is past the last"
                        + " age.",
                    flatTop)),
            settings.limit(),
            model,
            parameters);
  }

  @Override
  public IntFunction<AtAge> logSelectivity(List<Integer> ages, List<Integer> years) {
    return curve.declare(
        settings.blocks(),
        years,
        settings.variation(),
        terms ->
            age ->
                Curve.logLogistic(Expr.of(age).minus(terms.get(0)), terms.get(1))
                    .plus(Curve.logLogistic(terms.get(2).minus(age), terms.get(3))));
  }
}
