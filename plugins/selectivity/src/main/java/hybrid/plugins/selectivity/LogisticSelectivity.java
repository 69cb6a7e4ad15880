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

/** Flat-topped selectivity. */
@Extension
@Option(
    type = "logistic",
    summary = "Selectivity rises with age along a logistic curve, to 1 at the model's last age.",
    equation =
        """
        s[a] = L((a - a50) / width) / L((last age - a50) / width),  L(x) = 1 / (1 + exp(-x))

        The selectivity s is the logistic function L, rescaled to 1 at the model's last age.
        Before that rescaling it is one half at the age `a50`, and it rises more slowly as
        `width` grows. Each of these settings is a parameter of the same name unless you give it
        a number. A `variation` adds its deviations to their logs. With `limit`, they are
        estimated as odds and vary on the logit scale.\
        """)
final class LogisticSelectivity implements Selectivity {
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
      @Setting(value = Curve.LIMIT, positive = true, example = "10") @Nullable Double limit,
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
  private final int lastAge;

  @Inject
  LogisticSelectivity(Settings settings, Model model, Parameters parameters, StockData data) {
    this.settings = settings;
    lastAge = data.ages().last();
    curve =
        new Curve(
            List.of(Curve.midpoint(settings.a50(), data.ages()), Curve.width(settings.width())),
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
          AtAge rise = age -> Curve.logLogistic(Expr.of(age).minus(terms.get(0)), terms.get(1));
          Expr top = rise.at(lastAge);
          return age -> age == lastAge ? Expr.of(0) : rise.at(age).minus(top);
        });
  }
}
