package hybrid.plugins.priors;

import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Prior;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** A normal prior. */
@Extension
@Option(
    type = "normal",
    summary = "The parameter is normal on its natural scale.",
    equation =
        """
        x ~ Normal(mean, sd)

        Here x is the parameter that is given the prior, and `mean` and `sd` are the settings.\
        """)
final class NormalPrior implements Prior {
  record Settings(
      @Setting(value = "The mean.", example = "0.3") double mean,
      @Setting(value = "The standard deviation.", positive = true, example = "0.05") double sd) {}

  private final Settings settings;

  @Inject
  NormalPrior(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Distribution distribution() {
    return Normal.of(Expr.of(settings.mean()), Expr.of(settings.sd()));
  }
}
