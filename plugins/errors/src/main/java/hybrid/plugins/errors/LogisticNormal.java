package hybrid.plugins.errors;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.Composition;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.model.SampleSize;
import hybrid.api.settings.Either;
import hybrid.api.settings.Known;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Errors;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/**
 * Proportions at age with normal errors on their logs (Francis 2014). Every form observes the log
 * ratios to the oldest age seen, so AIC can compare them.
 */
@Extension
@Option(
    type = "logistic-normal",
    summary =
        "The proportions at age are logistic-normal. A year needs fish of two ages, and no gap.",
    equation =
        """
        r[a] = log(observed[a] / observed[K]) - log(predicted[a] / predicted[K])
        covariance of e[a] and e[b] = (sd^2 / sampleSize) rho^|a - b|

        The residual r compares a year's observed and predicted proportions, at the ages a and b
        in which fish were seen. K is the oldest of those ages. The errors e are normal with
        mean 0. If `reference` is "none", r[a] = e[a] - e[K]. If it is "oldest", r[a] = e[a].

        The parameter `sd` is the standard deviation of e where the setting `sampleSize` is 1.
        The parameter `rho` is the correlation of neighbouring ages. It is 0 if `correlation` is
        "independent", and is kept positive if `reference` is "oldest".\
        """)
final class LogisticNormal implements Errors {
  enum Correlation {
    INDEPENDENT,
    AR1
  }

  enum Zeros {
    MISSING,
    POOLED
  }

  enum Reference {
    NONE,
    OLDEST
  }

  record Settings(
      @Setting(
              value =
                  "The sample size, by which each year's variance is divided. By default it is 1."
                      + " \"known\" takes each year's from the uncertainty table.",
              positive = true,
              example = "100")
          @Nullable Either<Double, Known> sampleSize,
      @Setting(
              value = "How the errors of ages are correlated within a year.",
              byDefault = "independent")
          Correlation correlation,
      @Setting(
              value =
                  "Whether an age without fish is left out, or its prediction is added to the next"
                      + " older age seen, or else to the oldest.",
              byDefault = "missing")
          Zeros zeros,
      @Setting(
              value =
                  "With \"none\", every age has an error. \"oldest\" is WHAM's form, in which the"
                      + " oldest age seen has none, so that results depend on that age.",
              byDefault = "none")
          Reference reference) {}

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final StockData data;

  @Inject
  LogisticNormal(Settings settings, Model model, Parameters parameters, StockData data) {
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    this.data = data;
  }

  @Override
  public boolean setsScale() {
    return false;
  }

  @Override
  public void observe(AgeSeries series) {
    SortedMap<Integer, Double> sizes =
        SampleSize.byYear(
            Objects.requireNonNullElse(
                settings.sampleSize(), new Either<>(Optional.of(1.0), Optional.empty())),
            series.source(),
            Composition.completeYears(model, series, 2),
            model,
            data);
    if (sizes.isEmpty()) {
      return;
    }
    if (settings.reference() == Reference.OLDEST) {
      model.warn(
          "with \"reference\": \"oldest\", as in WHAM, the oldest age seen is taken to have no"
              + " error, and the stock's size can depend much on that choice. Compare with"
              + " \"none\".");
    }
    Expr sd =
        parameters.positive(
            "sd",
            0.6
                * Math.sqrt(
                    sizes.values().stream().mapToDouble(size -> size).average().orElseThrow()));
    Expr rho =
        settings.correlation() == Correlation.INDEPENDENT
            ? Expr.of(0)
            : settings.reference() == Reference.OLDEST
                ? parameters.proportion(Key.of("rho"), 0.5)
                : parameters.correlation("rho", 0.2);
    Map<List<Integer>, List<List<Expr>>> factors = new HashMap<>();
    sizes.forEach(
        (year, size) -> {
          List<Integer> seen =
              series.ages().stream().filter(age -> series.observed(year, age) > 0).toList();
          observeYear(
              series,
              year,
              seen,
              sd.dividedBy(Math.sqrt(size)),
              factors.computeIfAbsent(seen, ages -> factor(ages, rho)));
        });
    long zeros =
        sizes.keySet().stream()
            .flatMap(year -> series.ages().stream().filter(age -> series.observed(year, age) == 0))
            .count();
    if (zeros > 0) {
      model.note(
          zeros
              + " zeros are "
              + (settings.zeros() == Zeros.POOLED ? "pooled with other ages" : "left out"));
    }
  }

  private void observeYear(
      AgeSeries series, int year, List<Integer> seen, Expr sd, List<List<Expr>> factor) {
    int oldest = seen.get(seen.size() - 1);
    Map<Integer, Expr> predicted = logPredicted(series, year, seen);
    List<Expr> innovations = new ArrayList<>();
    List<Expr> ratios = new ArrayList<>();
    for (int k = 0; k < factor.size(); k++) {
      int age = seen.get(k);
      List<Expr> row = factor.get(k);
      Expr shift = dot(row, innovations, k);
      Expr mean = requireNonNull(predicted.get(age)).minus(requireNonNull(predicted.get(oldest)));
      Expr ratio =
          model.observe(
              Observation.on(
                  "log ratio to age " + oldest,
                  series.cell(year, age),
                  Math.log(series.observed(year, age) / series.observed(year, oldest))),
              Normal.of(mean, sd).given(shift.dividedBy(sd), row.get(k).squared()));
      innovations.add(ratio.minus(mean).minus(shift).dividedBy(row.get(k)));
      ratios.add(ratio.exp());
    }
    ratios.add(Expr.of(1));
    Expr sum = Expr.sum(ratios);
    Composition.derive(
        model, series, year, seen, ratios.stream().map(ratio -> ratio.dividedBy(sum)).toList());
  }

  private Map<Integer, Expr> logPredicted(AgeSeries series, int year, List<Integer> seen) {
    Map<Integer, Expr> predicted = new HashMap<>();
    for (int age : settings.zeros() == Zeros.POOLED ? series.ages() : seen) {
      int pool =
          seen.stream().filter(each -> each >= age).findFirst().orElse(seen.get(seen.size() - 1));
      predicted.merge(pool, series.logPredicted(year, age), Expr::logAddExp);
    }
    return predicted;
  }

  /** Returns the rows of the Cholesky factor of the log ratios' covariance, for an sd of 1. */
  private List<List<Expr>> factor(List<Integer> seen, Expr rho) {
    int oldest = seen.get(seen.size() - 1);
    List<List<Expr>> rows = new ArrayList<>();
    for (int i = 0; i < seen.size() - 1; i++) {
      List<Expr> row = new ArrayList<>();
      rows.add(row);
      for (int j = 0; j <= i; j++) {
        Expr covariance = rho.pow(seen.get(i) - seen.get(j));
        if (settings.reference() == Reference.NONE) {
          covariance =
              covariance
                  .plus(1)
                  .minus(rho.pow(oldest - seen.get(i)))
                  .minus(rho.pow(oldest - seen.get(j)));
        }
        Expr left = covariance.minus(dot(row, rows.get(j), j));
        row.add(i == j ? left.sqrt() : left.dividedBy(rows.get(j).get(j)));
      }
    }
    return rows;
  }

  private static Expr dot(List<Expr> first, List<Expr> second, int count) {
    return Expr.sum(
        IntStream.range(0, count).mapToObj(i -> first.get(i).times(second.get(i))).toList());
  }
}
