package hybrid.plugins.variation;

import hybrid.api.data.InputException;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.settings.Strata;
import hybrid.api.slots.Variation;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.pf4j.Extension;

/** A rate that follows a covariate. */
@Extension
@Option(
    type = "covariate",
    summary = "A covariate has a linear effect, after a lag.",
    equation =
        """
        value[a,y] = mean[a,y] + effect[group] (x[y - lag] - centre)

        The value is what varies, such as log M or log q, and the mean is what it would be
        without this variation. Here x is the data's column that `covariate` names, and `lag`
        and `centre` are settings. The parameter `effect` is the change in the value for one
        unit of x, which is not rescaled. Each group of `effectAges` has its own. If the spec
        models the covariate under "covariates", x is its estimated true value.\
        """)
final class CovariateVariation implements Variation {
  record Settings(
      @Setting(
              value = "The name of the covariate, which is a column of the covariates table.",
              example = "condition")
          String covariate,
      @Setting(
              value = "The years from the covariate's value to its effect.",
              byDefault = "0",
              example = "2")
          int lag,
      @Setting(
              value = "The value of the covariate that has no effect.",
              byDefault = "0",
              example = "0.5")
          double centre,
      @Setting(
              value = "Ages that share the size of the effect. Ages left out have none.",
              byDefault = "all",
              example = "[\"2-3\", \"4-5\"]")
          Grouping effectAges) {
    Settings {
      if (lag < 0 || lag > 100) {
        throw new IllegalArgumentException(
            "\"lag\" is "
                + lag
                + ", and must be from 0 to 100. A lag of 1 lets a year's covariate act on the next"
                + " year.");
      }
    }
  }

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final StockData data;
  private final Map<Integer, Expr> effects = new HashMap<>();
  private final List<Expr> fitted = new ArrayList<>();

  @Inject
  CovariateVariation(Settings settings, Model model, Parameters parameters, StockData data) {
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    this.data = data;
    if (Strata.find(settings.covariate(), data.covariateNames()).isEmpty()) {
      throw model.refuse(
          "covariate",
          "the data have no covariate \""
              + settings.covariate()
              + "\". "
              + (data.covariateNames().isEmpty()
                  ? "Add a covariates table with that column."
                  : InputException.suggest(settings.covariate(), data.covariateNames())));
    }
  }

  @Override
  public AtAge vary(int year, List<Integer> ages, AtAge mean) {
    if (effects.isEmpty()) {
      List<Integer> covered = VariedAges.of(settings.effectAges(), ages, "effectAges", model);
      IntFunction<Expr> effect =
          settings
              .effectAges()
              .share(
                  covered, label -> parameters.real(Key.of("effect").in(label), 0, 1 / spread()));
      covered.forEach(age -> effects.put(age, effect.apply(age)));
    }
    Expr x = centred(year);
    if (data.fittedYears().contains(year)) {
      fitted.add(x);
    }
    return age ->
        effects.containsKey(age) ? mean.at(age).plus(effects.get(age).times(x)) : mean.at(age);
  }

  /**
   * The effect at the covariate's value in the last year of a model that is carried into the
   * future, and otherwise at its mean over the fitted years.
   */
  @Override
  public Optional<Expr> longRunEffect(int age) {
    if (effects.containsKey(age) && data.years().last() > data.fittedYears().last()) {
      return Optional.of(effects.get(age).times(centred(data.years().last())));
    }
    return Optional.of(
        effects.containsKey(age) && !fitted.isEmpty()
            ? effects.get(age).times(Expr.sum(fitted)).dividedBy(fitted.size())
            : Expr.of(0));
  }

  @Override
  public void expectKnownLevel() {
    DoubleSummaryStatistics values = observed().summaryStatistics();
    if (values.getCount() > 1
        && Math.max(values.getMin() - settings.centre(), settings.centre() - values.getMax())
            > spread()) {
      model.warn(
          String.format(
              Locale.ROOT,
              "\"%s\" runs from %.4g to %.4g, far from its \"centre\" of %s, and this rate has no"
                  + " estimated level. The effect therefore shifts the rate in all years, and does"
                  + " not measure how it follows the covariate. Set \"centre\" to the mean, %.4g,"
                  + " or estimate the level.",
              settings.covariate(),
              values.getMin(),
              values.getMax(),
              settings.centre(),
              values.getAverage()));
    }
  }

  private DoubleStream observed() {
    return data.observedCovariate(settings.covariate()).stream()
        .flatMap(covariate -> covariate.values().values().stream())
        .mapToDouble(x -> x);
  }

  private double spread() {
    double mean = observed().average().orElse(0);
    return Math.sqrt(observed().map(x -> (x - mean) * (x - mean)).average().orElse(1));
  }

  private Expr centred(int year) {
    return data.covariateAt(settings.covariate(), year - settings.lag()).minus(settings.centre());
  }
}
