package hybrid.plugins.errors;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Cell;
import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Errors;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** A lognormal total, and proportions that are additive logistic normal. */
@Extension
@Option(
    type = "total-and-log-ratios",
    summary =
        "The total over ages is lognormal, and so is each age's ratio to the oldest. Zeros and gaps"
            + " are missing values.",
    equation =
        """
        log(observed[a,y] / observed[A,y]) ~ Normal(log(predicted[a,y] / predicted[A,y]), sd[a])
        log(sum over ages of observed) ~ Normal(log(sum over ages of predicted), totalSd)

        The observed and predicted values are the catch or the survey index at age. A is the
        oldest age, and the first line holds for each younger age. The parameter `sd` is the
        standard deviation of the log ratios, and the parameter `totalSd` is that of the log
        total.

        """
            + AgeCorrelation.EQUATION
            + """

            With `heavyTails`, each error, given those of the younger ages, is a mixture: that share
            of it is a t distribution with 3 degrees of freedom, and the rest is normal.\
            """)
final class TotalAndLogRatios implements Errors {
  record Settings(
      @Setting(
              value = "Ages that share an sd. The oldest age has none.",
              byDefault = "all",
              example = "[\"2-3\", \"4+\"]")
          Grouping sdAges,
      @Setting(value = AgeCorrelation.MEANING, byDefault = "independent")
          AgeCorrelation.Form correlation,
      @Setting(value = AgeCorrelation.PAIRS, example = "[\"2-3\", \"4+\"]")
          @Nullable Grouping pairAges,
      @Setting(value = ErrorChain.HEAVY_TAILS, byDefault = "0", example = "0.05")
          double heavyTails) {
    Settings {
      ErrorChain.requireShare(heavyTails);
    }
  }

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;

  @Inject
  TotalAndLogRatios(Settings settings, Model model, Parameters parameters) {
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
  }

  @Override
  public void observe(AgeSeries series) {
    List<Integer> ages =
        series.ages().stream()
            .filter(age -> series.years().stream().anyMatch(year -> series.observed(year, age) > 0))
            .toList();
    if (ages.size() < 2) {
      throw model.refuse(
          "",
          "ratios need values at two ages or more, and "
              + series.source()
              + " has them at "
              + ages.size()
              + ". Use \"lognormal\" errors.");
    }
    List<Integer> younger = ages.subList(0, ages.size() - 1);
    IntFunction<Expr> sd = parameters.positive("sd", settings.sdAges(), younger, 0.35);
    ErrorChain chain =
        new ErrorChain(
            AgeCorrelation.declare(
                settings.correlation(), settings.pairAges(), younger, model, parameters),
            settings.heavyTails());
    Expr totalSd = parameters.positive("totalSd", 0.3);
    model.reportComposition(series);
    int missing = 0;
    for (int year : series.years()) {
      List<Integer> present = ages.stream().filter(age -> series.observed(year, age) > 0).toList();
      missing += series.ages().size() - present.size();
      if (!present.isEmpty()) {
        total(
            series,
            year,
            present,
            logRatios(series, year, ages, present, sd, chain.newYear()),
            totalSd);
      }
    }
    if (missing > 0) {
      model.note(missing + " zeros and gaps are taken as missing values");
    }
  }

  /**
   * Declares a year's log ratios to the oldest age, and returns them by age. Without a value at the
   * oldest age, what is observed is each ratio to the first age that has one, and that age's own
   * ratio is missing.
   */
  private Map<Integer, Expr> logRatios(
      AgeSeries series,
      int year,
      List<Integer> ages,
      List<Integer> present,
      IntFunction<Expr> sd,
      ErrorChain.Year errors) {
    int oldest = ages.get(ages.size() - 1);
    int reference = reference(ages, present);
    Map<Integer, Expr> ratios = new TreeMap<>(Map.of(oldest, Expr.of(0)));
    for (int age : ages.subList(0, ages.size() - 1)) {
      Expr mean = series.logPredicted(year, age).minus(series.logPredicted(year, oldest));
      if (age == reference || !present.contains(age)) {
        ratios.put(
            age,
            errors.next(
                age,
                mean,
                sd.apply(age),
                next -> model.missing(Key.of("missingRatio").atAge(age).inYear(year), next)));
      } else {
        Expr offset = requireNonNull(ratios.get(reference));
        Observation ratio =
            Observation.on(
                "log ratio to age " + reference,
                series.cell(year, age),
                Math.log(series.observed(year, age) / series.observed(year, reference)));
        ratios.put(
            age,
            errors
                .next(age, mean.minus(offset), sd.apply(age), next -> model.observe(ratio, next))
                .plus(offset));
      }
    }
    return ratios;
  }

  private static int reference(List<Integer> ages, List<Integer> present) {
    int oldest = ages.get(ages.size() - 1);
    return present.contains(oldest) ? oldest : present.get(0);
  }

  /**
   * Declares the sum of the values that are present, which is the total less the missing ages'
   * share.
   */
  private void total(
      AgeSeries series,
      int year,
      List<Integer> present,
      Map<Integer, Expr> logRatios,
      Expr totalSd) {
    boolean complete = present.size() == logRatios.size();
    Expr logPresent = logSum(present.stream().map(logRatios::get));
    Expr predicted = logSum(logRatios.keySet().stream().map(age -> series.logPredicted(year, age)));
    Cell first = series.cell(year, present.get(0));
    Cell cell = new Cell(first.kind(), first.source(), year, null, first.stratum());
    double sum = present.stream().mapToDouble(age -> series.observed(year, age)).sum();
    Expr logTotal =
        model.observe(
            complete
                ? Observation.log(cell, sum)
                : Observation.on(
                    "log sum of the ages " + Span.describe(present), cell, Math.log(sum)),
            Normal.of(
                complete
                    ? predicted
                    : predicted.plus(logPresent).minus(logSum(logRatios.values().stream())),
                totalSd));
    model.derive(cell, logTotal.exp());
    for (int age : present) {
      model.derive(
          series.cell(year, age),
          logTotal.plus(requireNonNull(logRatios.get(age))).minus(logPresent).exp());
    }
  }

  private static Expr logSum(Stream<Expr> logs) {
    return Expr.sum(logs.map(Expr::exp).toList()).log();
  }
}
