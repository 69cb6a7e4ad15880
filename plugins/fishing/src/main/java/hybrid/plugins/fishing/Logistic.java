package hybrid.plugins.fishing;

import hybrid.api.data.Fleet;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Option;
import jakarta.inject.Inject;
import java.util.List;
import org.pf4j.Extension;

/** Flat-topped selectivity. */
@Extension
@Option(
    type = "logistic",
    summary = "Selectivity rises with age along a logistic curve.",
    equation =
        """
        F[a,y] = s[a,y] f[y]
        s[a,y] = 1 / (1 + exp(-b (a - a50)))

        The selectivity s is one half at the age `a50`, and `b` is the steepness of its rise.
        Both are positive parameters, and each period of `blocks` has its own. A group of `ages`
        takes the selectivity of its first age.

        The year's level of fishing is f. Its log is a random walk with a diffuse start, and the
        steps have the standard deviation `sd`, a parameter.

        With `annualDeviations`, each year adds a normal deviation to log a50, whose standard
        deviation is the parameter `deviationSd`.\
        """)
final class Logistic extends SelectiveFishing {
  private final RisingLimb limb;

  @Inject
  Logistic(
      RisingLimb.Settings settings,
      Model model,
      Parameters parameters,
      StockData data,
      Fleet fleet) {
    super(settings.ages(), model, parameters, data);
    limb = new RisingLimb(settings, groups.firstAges(), model, parameters, data, fleet);
  }

  @Override
  List<Expr> logSelectivity(int year) {
    return limb.logSelectivity(year);
  }
}
