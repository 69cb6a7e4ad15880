package hybrid.plugins.fishing;

import hybrid.api.data.Fleet;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Option;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/** Dome-shaped selectivity. */
@Extension
@Option(
    type = "double-logistic",
    summary = "Selectivity rises with age and then falls.",
    equation =
        """
        F[a,y] = s[a,y] f[y]
        s[a,y] = 1 / (1 + exp(-b (a - a50))) / (1 + exp(b2 (a - a50Falling)))

        The selectivity s is a rising curve times a falling one, and is not rescaled to a peak
        of 1. The parameters `a50` and `b` are the age at which the rise is half done and its
        steepness. The parameters `a50Falling` and `b2` are the same for the fall. All four are
        positive, and each period of `blocks` has its own. A group of `ages` takes the
        selectivity of its first age.

        The year's level of fishing is f. Its log is a random walk with a diffuse start, and the
        steps have the standard deviation `sd`, a parameter.

        With `annualDeviations`, each year adds a normal deviation to log a50, whose standard
        deviation is the parameter `deviationSd`. The falling curve does not vary.\
        """)
final class DoubleLogistic extends SelectiveFishing {
  private final RisingLimb rising;
  private final IntFunction<RisingLimb.Curve> falling;

  @Inject
  DoubleLogistic(
      RisingLimb.Settings settings,
      Model model,
      Parameters parameters,
      StockData data,
      Fleet fleet) {
    super(settings.ages(), model, parameters, data);
    rising = new RisingLimb(settings, groups.firstAges(), model, parameters, data, fleet);
    falling =
        Blocks.of(
            settings.blocks(),
            fleet,
            data,
            block -> {
              Expr midpoint =
                  parameters.positive(Key.of("a50Falling").in(block), data.ages().last());
              Expr slope = parameters.positive(Key.of("b2").in(block), 0.5);
              String flatTop = "Selectivity does not fall with age, so \"logistic\" fits as well.";
              parameters.explainZero(midpoint, "The falling limb acts from the youngest age on.");
              parameters.explainInfinity(midpoint, flatTop);
              parameters.explainZero(slope, flatTop);
              parameters.explainInfinity(
                  slope,
                  "Selectivity falls in one step, or not at all if a50Falling is past the last"
                      + " age.");
              return new RisingLimb.Curve(midpoint, slope);
            });
  }

  @Override
  List<Expr> logSelectivity(int year) {
    List<Expr> rise = rising.logSelectivity(year);
    return IntStream.range(0, rise.size())
        .mapToObj(
            group ->
                rise.get(group).plus(falling.apply(year).log(groups.firstAges().get(group), 1)))
        .toList();
  }
}
