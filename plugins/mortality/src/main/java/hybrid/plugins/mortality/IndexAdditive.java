package hybrid.plugins.mortality;

import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.NaturalMortality;
import jakarta.inject.Inject;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** M that a covariate adds to. */
@Extension
@Option(
    type = "index-additive",
    summary = "A covariate adds mortality to a base M.",
    equation =
        """
        M[a,y] = base + scale[group] x[y]

        Here x is the data's column that `covariate` names, rescaled to run from 0 to 1 over the
        fitted years. If `direction` is "decreasing", x is 0 at the highest value and 1 at the
        lowest. In later years x is never taken under 0.

        The setting `base` is the M where x is 0. The positive parameter `scale` is the
        mortality that is added where x is 1, and each group of `effectAges` has its own.\
        """)
final class IndexAdditive implements NaturalMortality {
  enum Direction {
    INCREASING,
    DECREASING
  }

  record Settings(
      @Setting(value = CovariateEffect.BASE, positive = true, example = "0.2")
          @Nullable Double base,
      @Setting(value = CovariateEffect.COVARIATE, example = "condition") String covariate,
      @Setting(
              value = CovariateEffect.EFFECT_AGES,
              byDefault = "all",
              example = "[\"2-3\", \"4+\"]")
          Grouping effectAges,
      @Setting(value = "Whether M rises or falls as the covariate rises.", byDefault = "increasing")
          Direction direction) {}

  private final Direction direction;
  private final CovariateEffect effect;
  private final IntFunction<Expr> scale;

  @Inject
  IndexAdditive(Settings settings, Model model, Parameters parameters, StockData data) {
    direction = settings.direction();
    effect = new CovariateEffect(settings.base(), settings.covariate(), model, data);
    scale = parameters.positive("scale", settings.effectAges(), data.ages(), 0.2);
  }

  @Override
  public AtAge rate(int year, StockHistory past) {
    DoubleSummaryStatistics range = effect.summary();
    Expr rising =
        effect.value(year).minus(range.getMin()).dividedBy(range.getMax() - range.getMin());
    Expr x = (direction == Direction.INCREASING ? rising : rising.complement()).max(Expr.of(0));
    return age -> scale.apply(age).times(x).plus(effect.base(year, age));
  }
}
