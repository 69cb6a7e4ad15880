package hybrid.plugins.fishing;

import hybrid.api.data.Fleet;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Setting;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A logistic rise in selectivity, whose midpoint may vary by block and by year. */
final class RisingLimb {
  record Settings(
      @Setting(
              value = AgeGroups.MEANING,
              byDefault = "each",
              example = "[\"2\", \"3\", \"4\", \"5+\"]")
          Grouping ages,
      @Setting(value = Blocks.MEANING, byDefault = "all", example = "[\"1985-2015\", \"2016+\"]")
          Grouping blocks,
      @Setting(value = "Whether a50 varies from year to year.", byDefault = "false")
          boolean annualDeviations) {}

  /** A logistic curve. */
  record Curve(Expr midpoint, Expr slope) {
    /** Returns -log(1 + exp(direction * slope * (age - midpoint))). */
    Expr log(int age, int direction) {
      return slope.times(Expr.of(age).minus(midpoint)).times(direction).log1pExp().negated();
    }
  }

  private final Model model;
  private final List<Integer> ages;
  private final IntFunction<Curve> curves;
  private final @Nullable Expr deviationSd;

  RisingLimb(
      Settings settings,
      List<Integer> ages,
      Model model,
      Parameters parameters,
      StockData data,
      Fleet fleet) {
    this.model = model;
    this.ages = ages;
    double start = ages.get(0) + Math.min(2, data.ages().size() / 4.0);
    curves =
        Blocks.of(
            settings.blocks(),
            fleet,
            data,
            block -> {
              Expr midpoint = parameters.positive(Key.of("a50").in(block), start);
              Expr slope = parameters.positive(Key.of("b").in(block), 1.5);
              parameters.explainZero(
                  midpoint, "Selectivity is at least a half from the youngest age on.");
              parameters.explainInfinity(
                  midpoint, "Selectivity rises through all ages and never levels off.");
              parameters.explainZero(slope, "Selectivity does not rise with age.");
              parameters.explainInfinity(slope, "Selectivity rises in one step, a knife edge.");
              return new Curve(midpoint, slope);
            });
    deviationSd = settings.annualDeviations() ? parameters.positive("deviationSd", 0.15) : null;
  }

  List<Expr> logSelectivity(int year) {
    Curve block = curves.apply(year);
    Expr shift =
        deviationSd == null
            ? Expr.of(0)
            : model.state(Key.of("a50Deviation").inYear(year), Normal.of(Expr.of(0), deviationSd));
    Curve curve = new Curve(block.midpoint().times(shift.exp()), block.slope());
    return ages.stream().map(age -> curve.log(age, -1)).toList();
  }
}
