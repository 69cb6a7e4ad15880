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
        F[a,y] = s[a,y] f[y],  log f is a random walk with sd, diffuse at the start
        s = 1 / (1 + exp(-b (a - a50))),  a50 and b positive, per block
        With deviations, log a50[y] = log a50 + d[y],  d ~ N(0, deviationSd)\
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
