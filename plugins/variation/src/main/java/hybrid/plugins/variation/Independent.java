package hybrid.plugins.variation;

import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Option;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** Deviations without memory. */
@Extension
@Option(
    type = "independent",
    summary = "Deviations from the mean are independent.",
    equation = "value = mean + d,  d ~ N(0, sd)")
final class Independent extends Stationary {
  @Inject
  Independent(Deviations.Settings settings, Model model, Parameters parameters) {
    super(settings, model, parameters);
  }
}
