package hybrid.plugins.priors;

import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Prior;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** A normal prior on the log, with no Jacobian, so that its peak is at the median. */
@Extension
@Option(
    type = "lognormal",
    summary = "The log of a positive parameter is normal.",
    equation =
        """
        log x ~ Normal(log median, sd)

        Here x is the parameter that is given the prior, and `median` and `sd` are the settings.
        The density is that of log x, so the prior alone would put the estimate at the median.\
        """)
final class LognormalPrior implements Prior {
  record Settings(
      @Setting(value = "The median, on the natural scale.", positive = true, example = "0.3")
          double median,
      @Setting(value = "The standard deviation of the log.", positive = true, example = "0.2")
          double sd) {}

  private final Settings settings;

  @Inject
  LognormalPrior(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Distribution distribution() {
    return Normal.of(Expr.of(Math.log(settings.median())), Expr.of(settings.sd()));
  }

  @Override
  public Expr transform(Expr parameter) {
    return parameter.log();
  }
}
