package example.distribution;

import hybrid.api.math.Expr;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Option;
import hybrid.api.slots.Errors;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** Errors at age under which an outlier pulls less than under lognormal ones. */
@Extension
@Option(
    type = "log-logistic",
    summary = "The logs of the values at age are logistic. Zeros and gaps are left out.",
    equation =
        """
        log observed[a,y] ~ Logistic(log predicted[a,y], scale)

        The parameter `scale` sets the spread of the errors, whose sd is 1.81 times as large.
        """)
public final class LogisticErrors implements Errors {
  private final Model model;
  private final Expr scale;

  @Inject
  LogisticErrors(Model model, Parameters parameters) {
    this.model = model;
    scale = parameters.positive("scale", 0.2);
  }

  @Override
  public void observe(AgeSeries series) {
    for (int year : series.years()) {
      for (int age : series.ages()) {
        double value = series.observed(year, age);
        if (value > 0) {
          model.observe(
              Observation.log(series.cell(year, age), value),
              new Logistic(series.logPredicted(year, age), scale));
        } else {
          model.note("zeros and gaps are left out");
        }
      }
    }
  }
}
