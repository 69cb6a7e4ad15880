package hybrid.plugins.errors;

import hybrid.api.data.StockData;
import hybrid.api.math.Ar1;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Errors;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** Errors that are normal on the log scale. */
@Extension
@Option(
    type = "lognormal",
    summary = "The values at age are lognormal. Zeros and gaps are left out.",
    equation =
        """
        log observed[a,y] ~ N(log predicted[a,y], s[a,y]),  with correlation rho^|i-j| between ages i and j (ar1)
        s is sd[a], or the cell's known sd, or sd[a] / sqrt(weight).\
        """)
final class Lognormal implements Errors {
  enum Correlation {
    INDEPENDENT,
    AR1
  }

  record Settings(
      @Setting(value = "Ages that share an sd.", byDefault = "all") Grouping sdAges,
      @Setting(value = "How a year's errors are correlated over ages.", byDefault = "independent")
          Correlation correlation,
      @Setting(
              "What to take from the uncertainty table. A cell that is not in it keeps the"
                  + " estimated sd, and one with a weight of 0 is left out.")
          CellSds.@Nullable Given known) {}

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final StockData data;

  @Inject
  Lognormal(Settings settings, Model model, Parameters parameters, StockData data) {
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    this.data = data;
  }

  @Override
  public void observe(AgeSeries series) {
    CellSds sds = new CellSds(series, settings.known(), settings.sdAges(), model, parameters, data);
    boolean correlated = settings.correlation() == Correlation.AR1 && series.ages().size() > 1;
    Expr rho = correlated ? parameters.correlation("rho", 0.4) : Expr.of(0);
    for (int year : series.years()) {
      Ar1 chain = new Ar1(rho);
      for (int age : sds.fittedAges(year)) {
        Observation observation =
            Observation.log(series.cell(year, age), series.observed(year, age));
        Expr predicted = series.logPredicted(year, age);
        if (correlated) {
          chain.next(age, predicted, sds.at(year, age), next -> model.observe(observation, next));
        } else {
          model.observe(observation, Normal.of(predicted, sds.at(year, age)));
        }
      }
    }
  }
}
