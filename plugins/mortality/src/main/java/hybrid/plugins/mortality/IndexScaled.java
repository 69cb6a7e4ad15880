package hybrid.plugins.mortality;

import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.NaturalMortality;
import jakarta.inject.Inject;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** M that a covariate multiplies. */
@Extension
@Option(
    type = "index-scaled",
    summary = "A covariate scales M up and down.",
    equation =
        """
        M[a,y] = base exp(scale[group] x[y])

        Here x is the data's column that `covariate` names, standardised to a mean of 0 and a
        sample standard deviation of 1 over the fitted years. The setting `base` is the M at the
        covariate's mean. The parameter `scale` is the change in log M for one standard
        deviation of the covariate. It can have either sign, and each group of `effectAges` has
        its own.\
        """)
final class IndexScaled implements NaturalMortality {
  record Settings(
      @Setting(value = CovariateEffect.BASE, positive = true, example = "0.2")
          @Nullable Double base,
      @Setting(value = CovariateEffect.COVARIATE, example = "condition") String covariate,
      @Setting(
              value = CovariateEffect.EFFECT_AGES,
              byDefault = "all",
              example = "[\"2-3\", \"4+\"]")
          Grouping effectAges) {}

  private final CovariateEffect effect;
  private final IntFunction<Expr> scale;

  @Inject
  IndexScaled(Settings settings, Model model, Parameters parameters, StockData data) {
    effect = new CovariateEffect(settings.base(), settings.covariate(), model, data);
    scale =
        settings
            .effectAges()
            .share(data.ages(), ages -> parameters.real(Key.of("scale").in(ages), 0));
  }

  @Override
  public AtAge rate(int year, StockHistory past) {
    Expr x = effect.value(year).minus(effect.summary().getAverage()).dividedBy(effect.sampleSd());
    return age -> scale.apply(age).times(x).exp().times(effect.base(year, age));
  }
}
