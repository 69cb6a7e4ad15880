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

/** Selectivity that is highest for the youngest fish. */
@Extension
@Option(
    type = "decreasing-logistic",
    summary = "Selectivity falls with age along a logistic curve, from 1 at the model's first age.",
    equation =
        """
        s[a] = L((a50 - a) / width) / L((a50 - first age) / width),  L(x) = 1 / (1 + exp(-x))

        The selectivity s is the logistic function L, rescaled to 1 at the model's first age.
        Before that rescaling it is one half at the age `a50`, and it falls more slowly as
        `width` grows. Each of these settings is a parameter of the same name unless you give it
        a number. A `variation` adds its deviations to their logs. With `limit`, they are
        estimated as odds and vary on the logit scale.\
        """)
final class DecreasingLogisticSelectivity implements Selectivity {
  record Settings(
      @Setting(
              value = "The age at which the fall is half done.",
              byDefault = "estimate",
              positive = true,
              example = "8")
          Either<Double, Estimated> a50,
      @Setting(
              value = "The width of the fall in years of age, the inverse of its slope.",
              byDefault = "estimate",
              positive = true,
              example = "2")
          Either<Double, Estimated> width,
      @Setting(value = Curve.LIMIT, positive = true, example = "30") @Nullable Double limit,
      @Setting(value = Blocks.MEANING, byDefault = "all", example = "[\"1985-2015\", \"2016+\"]")
          Grouping blocks,
      @Setting(
              value =
                  "How the curve's parameters vary. In the variation's \"ages\", write 1 for a50"
                      + " and 2 for width.",
              example = "{\"type\": \"ar1\", \"ages\": [\"1\"]}")
          @Nullable Either<Part<Variation>, List<Part<Variation>>> variation) {}

  private final Settings settings;
  private final Curve curve;
  private final int firstAge;

  @Inject
  DecreasingLogisticSelectivity(
      Settings settings, Model model, Parameters parameters, StockData data) {
    this.settings = settings;
    firstAge = data.ages().first();
    String flat = "Selectivity does not fall with age.";
    curve =
        new Curve(
            List.of(
                new Curve.Term(
                    "a50",
                    settings.a50(),
                    (firstAge + data.ages().last()) / 2.0,
                    "Selectivity falls steadily from the youngest age on.",
                    flat),
                new Curve.Term(
                    "width",
                    settings.width(),
                    1.5,
                    "Selectivity falls in one step, or not at all if a50 is past the last age.",
                    flat)),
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
        terms -> {
          AtAge fall = age -> Curve.logLogistic(terms.get(0).minus(age), terms.get(1));
          Expr top = fall.at(firstAge);
          return age -> age == firstAge ? Expr.of(0) : fall.at(age).minus(top);
        });
  }
}
