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
    equation =
        """
        value = mean + d,  d ~ Normal(0, sd)

        The value is what varies, such as log M or log q. The mean is what it would be without
        this variation, and d is the deviation. Each group of `ages` has a new deviation in
        every year, or one for all years if `over` is "ages". Their standard deviation is the
        parameter `sd`.\
        """)
final class Independent extends Stationary {
  @Inject
  Independent(Deviations.Settings settings, Model model, Parameters parameters) {
    super(settings, model, parameters);
  }
}
