package hybrid.plugins.errors;

import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeCovariance;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.CellRange;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Errors;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** Errors that are normal on the log scale. */
@Extension
@Option(
    type = "lognormal",
    summary = "The values at age are lognormal. Zeros and gaps are left out.",
    equation =
"""
log observed[a,y] ~ N(log predicted[a,y], s[a,y])
s is the first that applies of: the cell's known sd, sqrt(known variance) or sd[a] / sqrt(weight); sd[a] extraSd[name];
sqrt(log(1 + sd[a] predicted^(power[a] - 2))) at an age of the varianceLink; and sd[a].
"""
            + AgeCorrelation.EQUATION
            + "With heavyTails p, each error given the younger ages' has the density (1 - p) normal"
            + " + p t(3).")
final class Lognormal implements Errors {
  record Settings(
      @Setting(value = "Ages that share an sd.", byDefault = "all", example = "[\"2-3\", \"4+\"]")
          Grouping sdAges,
      @Setting(value = AgeCorrelation.MEANING, byDefault = "independent")
          AgeCorrelation.Form correlation,
      @Setting(value = AgeCorrelation.PAIRS, example = "[\"2-3\", \"4+\"]")
          @Nullable Grouping pairAges,
      @Setting(FittedCells.KNOWN) FittedCells.@Nullable Given known,
      @Setting(value = CellSds.EXTRA, example = "{\"recent\": [{\"years\": \"2015+\"}]}")
          @Nullable Map<String, List<CellRange>> extraSd,
      @Setting(
              value =
                  "Ages whose variance is sd * predicted^power, in groups that share a power. Other"
                      + " ages keep a constant sd.",
              example = "all")
          @Nullable Grouping varianceLink,
      @Setting(value = ErrorChain.HEAVY_TAILS, byDefault = "0", example = "0.05")
          double heavyTails) {
    Settings {
      ErrorChain.requireShare(heavyTails);
    }
  }

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final StockData data;
  private final Map<String, Expr> sdByGroup = new HashMap<>();
  private @Nullable AgeCorrelation correlation;

  @Inject
  Lognormal(Settings settings, Model model, Parameters parameters, StockData data) {
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    this.data = data;
  }

  @Override
  public void observe(AgeSeries series) {
    FittedCells cells = new FittedCells(series, settings.known(), data);
    cells.check(model);
    List<Integer> estimated = cells.agesWhere((year, age) -> !cells.hasKnownSd(year, age));
    IntFunction<Expr> sd = settings.sdAges().share(estimated, this::sd);
    // An age without an estimated sd needs one only for its missing cells, and there it cancels.
    CellSds sds =
        new CellSds(
            series,
            cells,
            (year, age) -> estimated.contains(age) ? sd.apply(age) : Expr.of(1),
            settings.extraSd(),
            settings.varianceLink(),
            data,
            model,
            parameters);
    ErrorChain chain = new ErrorChain(correlation(series), settings.heavyTails());
    for (int year : series.spannedYears()) {
      ErrorChain.Year errors = chain.newYear();
      for (int age : series.ages()) {
        // Only a normal error with a constant sd drops out of the Laplace approximation exactly.
        if (cells.isFitted(year, age)
            || (cells.isMissing(year, age)
                && (settings.heavyTails() > 0 || sds.isLinked(year, age)))) {
          errors.next(
              age,
              series.logPredicted(year, age),
              sds.at(year, age),
              next -> cells.declare(year, age, next, model));
        }
      }
    }
  }

  @Override
  public Optional<AgeCovariance> covariance(AgeSeries series) {
    return Optional.of(
        new AgeCovariance() {
          @Override
          public Expr sd(int age) {
            return Lognormal.this.sd(settings.sdAges().label(age));
          }

          @Override
          public Expr correlation(int age, int other) {
            return Lognormal.this.correlation(series).of(age, other);
          }
        });
  }

  private Expr sd(String group) {
    return sdByGroup.computeIfAbsent(
        group, label -> parameters.positive(Key.of("sd").in(label), 0.35));
  }

  private AgeCorrelation correlation(AgeSeries series) {
    if (correlation == null) {
      List<Integer> ages =
          settings.correlation() == AgeCorrelation.Form.AR1
              ? series.ages()
              : new FittedCells(series, settings.known(), data).agesWhere((year, age) -> true);
      correlation =
          AgeCorrelation.declare(
              settings.correlation(), settings.pairAges(), ages, model, parameters);
    }
    return correlation;
  }
}
