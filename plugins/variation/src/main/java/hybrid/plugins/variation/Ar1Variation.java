package hybrid.plugins.variation;

import hybrid.api.math.Expr;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Option;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** Deviations that fade. */
@Extension
@Option(
    type = "ar1",
    summary = "Deviations from the mean are a stationary AR(1), over years or over ages.",
    equation =
        """
        value = mean + d,  d[t] ~ N(phi d[t-1], sd)
        The first is N(0, sd / sqrt(1 - phi^2)). Over ages, it is d / sd that follows the AR(1).\
        """)
final class Ar1Variation extends Stationary {
  @Inject
  Ar1Variation(Deviations.Settings settings, Model model, Parameters parameters) {
    super(settings, model, parameters);
    Expr phi = parameters.correlation("phi", 0.4);
    if (settings.over() == Over.YEARS) {
      phiYear = phi;
    } else {
      phiAge = phi;
    }
  }
}
