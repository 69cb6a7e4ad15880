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
        log observed[a,y] ~ Normal(log predicted[a,y], s[a,y])

        The observed and predicted values are the catch or the survey index at age. The standard
        deviation s is the parameter `sd` of the age's group in `sdAges`, unless one of three
        settings changes it. The first of them that applies to a value decides.

        First, `known` reads the uncertainty table: s is then the known sd, the root of the
        known variance, or sd / sqrt(weight). Second, in a set of values that `extraSd` names, s
        is sd times the parameter `extraSd[name]`. Third, at the ages of `varianceLink`, s =
        sqrt(log(1 + sd predicted^(power - 2))), where `power` is a parameter.

        """
            + AgeCorrelation.EQUATION
            + """

            With `heavyTails`, each error, given those of the younger ages, is a mixture: that share
            of it is a t distribution with 3 degrees of freedom, and the rest is normal.\
            """)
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
                  "The ages whose variance grows with the prediction, as sd * predicted^power, in"
                      + " groups that share a power. Other ages keep a constant sd on the log"
                      + " scale.",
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
