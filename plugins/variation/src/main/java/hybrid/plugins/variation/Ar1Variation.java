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
        value = mean + d,  d[t] ~ Normal(phi d[t-1], sd)

        The value is what varies, such as log M or log q. The mean is what it would be without
        this variation, and d is the deviation. The index t counts years, or groups of ages if
        `over` is "ages". The parameter `phi` is the correlation of successive deviations, and
        the parameter `sd` is the standard deviation of what is new in each.

        The first deviation is Normal(0, sd / sqrt(1 - phi^2)). Over ages, where groups can
        differ in their sd, it is d / sd that follows the AR(1).\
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
