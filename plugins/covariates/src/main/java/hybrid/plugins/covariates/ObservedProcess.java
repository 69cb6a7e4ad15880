package hybrid.plugins.covariates;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Covariate;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.data.Uncertainty;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.model.YearlySd;
import hybrid.api.settings.Either;
import hybrid.api.settings.Setting;
import hybrid.api.slots.CovariateModel;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A covariate's true values, one state a year, which are observed with normal errors. */
abstract class ObservedProcess implements CovariateModel {
  record Settings(
      @Setting(
              value =
                  "The sd of the observations, on the covariate's own scale. \"known\" takes each"
                      + " year's from the uncertainty table, or else from a column beside the"
                      + " covariate that has its name with _sd, _se or _sigma added.",
              byDefault = "estimate",
              positive = true,
              example = "0.2")
          Either<Double, YearlySd.Source> observationSd,
      @Setting(
              value =
                  "The year in which the process begins, if that is before the first observation"
                      + " and the model's first year.",
              example = "1983")
          @Nullable Integer firstYear) {}

  /** The mean and the sd of the observed values, for starting values. */
  final double level;

  final double spread;

  private final Model model;
  private final Covariate covariate;
  private final Span years;
  private final IntFunction<Expr> observationSd;
  private final NavigableMap<Integer, Expr> states = new TreeMap<>();

  ObservedProcess(
      Settings settings, Model model, Parameters parameters, StockData data, Covariate covariate) {
    this.model = model;
    this.covariate = covariate;
    Collection<Double> values = covariate.values().values();
    if (values.stream().distinct().count() < 2) {
      throw model.refuse(
          "",
          "the covariate \""
              + covariate.name()
              + "\" has fewer than two different values up to "
              + data.fittedYears().last()
              + ", so its process cannot be estimated. Add values, or remove this entry.");
    }
    double mean = values.stream().mapToDouble(x -> x).average().orElseThrow();
    level = mean;
    spread =
        Math.sqrt(
            values.stream().mapToDouble(x -> (x - mean) * (x - mean)).average().orElseThrow());
    int first = Math.min(covariate.values().firstKey(), data.years().first());
    int chosen = Objects.requireNonNullElse(settings.firstYear(), first);
    if (chosen > first || chosen < first - 100) {
      throw model.refuse(
          "firstYear",
          "it is "
              + chosen
              + ", and must be from "
              + (first - 100)
              + " to "
              + first
              + ", when the observations or the model begin.");
    }
    years = new Span(chosen, data.years().last());
    Optional<String> column = Covariate.sdColumn(covariate.name(), data.covariateNames());
    IntFunction<Expr> bySetting =
        YearlySd.of(
            settings.observationSd(),
            "observationSd",
            covariate.name(),
            model,
            data,
            () -> parameters.positive("observationSd", spread / 2));
    boolean known = settings.observationSd().second().equals(Optional.of(YearlySd.Source.KNOWN));
    Uncertainty table = data.uncertainty(covariate.name());
    observationSd =
        year ->
            known && column.isPresent() && Double.isNaN(table.sd(year, null))
                ? sdIn(column.get(), year, data)
                : bySetting.apply(year);
  }

  private Expr sdIn(String column, int year, StockData data) {
    double sd = data.covariate(column, year);
    if (!(sd > 0)) {
      throw model.refuse(
          "observationSd",
          "\""
              + column
              + "\" is "
              + sd
              + " in "
              + year
              + ", and an sd must be positive. Correct it, or remove that year's observation.");
    }
    model.note("the sds of the observations are those of the column " + column);
    return Expr.of(sd);
  }

  /** Returns the distribution of the first year's value. */
  abstract Distribution first();

  /** Returns the distribution of a value, given that of the year next to it. */
  abstract Distribution given(Expr neighbour);

  @Override
  public final Expr at(int year) {
    if (states.isEmpty()) {
      for (int each : years) {
        declare(each, states.isEmpty() ? first() : given(states.lastEntry().getValue()));
      }
    }
    // A lag can reach before the first year. Both processes read the same backwards.
    while (year < states.firstKey()) {
      declare(states.firstKey() - 1, given(states.firstEntry().getValue()));
    }
    while (year > states.lastKey()) {
      declare(states.lastKey() + 1, given(states.lastEntry().getValue()));
    }
    return requireNonNull(states.get(year));
  }

  private void declare(int year, Distribution distribution) {
    Double observed = covariate.values().get(year);
    Expr state =
        model.state(
            Key.of("value").inYear(year),
            distribution,
            observed == null ? distribution.mean().start() : observed);
    states.put(year, state);
    if (observed != null) {
      model.observe(
          Observation.plain(covariate.cell(year), observed),
          Normal.of(state, observationSd.apply(year)));
    }
  }
}
