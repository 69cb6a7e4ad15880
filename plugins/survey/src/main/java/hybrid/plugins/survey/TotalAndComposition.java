package hybrid.plugins.survey;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Cell;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Composition;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.model.Stock;
import hybrid.api.settings.Either;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.SurveyModel;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** A survey by age, fitted as ASAP and WHAM do. */
@Extension
@Option(
    type = "total-and-composition",
    summary = "A lognormal total over ages, and multinomial proportions at age.",
    equation =
        """
        P[a,y] = q[a] N[a,y] exp(-timing Z[a,y])
        log sum of I ~ N(log sum of P, sd);  sampleSize * proportions of I ~ Multinomial(sampleSize, P / sum of P)
        A year with a gap or with a total of zero is left out.\
        """)
final class TotalAndComposition implements SurveyModel {
  record Settings(
      @Setting(value = "Ages that share a q.", byDefault = "each") Grouping qAges,
      @Setting(value = TotalError.MEANING, positive = true)
          @Nullable Either<Double, TotalError.Rule> sd,
      @Setting(value = "The effective number of fish aged each year.", positive = true)
          int sampleSize,
      @Setting(
              value = "Whether the survey's last age includes all older ones.",
              byDefault = "false")
          boolean plusGroup) {}

  private final Settings settings;
  private final Model model;
  private final Survey survey;
  private final Catchability catchability;
  private final TotalError error;

  @Inject
  TotalAndComposition(
      Settings settings, Model model, Parameters parameters, StockData data, Survey survey) {
    this.settings = settings;
    this.model = model;
    this.survey = survey;
    catchability = new Catchability(survey, model, parameters, data, settings.plusGroup());
    error = new TotalError(settings.sd(), survey, model, parameters);
  }

  @Override
  public boolean setsScale() {
    return catchability.isInformed();
  }

  @Override
  public Optional<Expr> logCatchability(int age, Stock stock) {
    if (!catchability.isDeclared()) {
      catchability.declare(settings.qAges(), catchability.structure(stock), null);
    }
    return catchability.own(age);
  }

  @Override
  public void observe(Stock stock) {
    List<Integer> skipped = new ArrayList<>();
    survey
        .byYear()
        .forEach(
            (year, rows) -> {
              List<Double> values = rows.stream().map(IndexValue::value).toList();
              double sum = values.stream().mapToDouble(Double::doubleValue).sum();
              if (rows.size() < catchability.ages().size() || sum == 0) {
                skipped.add(year);
                return;
              }
              List<Expr> predicted =
                  rows.stream()
                      .map(
                          row ->
                              logCatchability(requireNonNull(row.age()), stock)
                                  .orElseThrow()
                                  .plus(
                                      catchability.logAvailable(
                                          catchability.structure(stock), row)))
                      .toList();
              if (rows.stream().map(IndexValue::cv).filter(cv -> !cv.isNaN()).distinct().count()
                  > 1) {
                model.note(
                    "CVs differ between ages; where the sd comes from them, their mean is the"
                        + " total's");
              }
              IndexValue total =
                  new IndexValue(
                      year,
                      null,
                      rows.get(0).stratum(),
                      sum,
                      rows.get(0).timing(),
                      rows.stream()
                          .mapToDouble(IndexValue::cv)
                          .filter(Double::isFinite)
                          .average()
                          .orElse(Double.NaN));
              Expr logTotal =
                  model.observe(
                      Observation.log(Cell.index(survey, total), sum),
                      Normal.of(
                          Expr.sum(predicted.stream().map(Expr::exp).toList()).log(),
                          error.sd(total)));
              Composition.multinomial(
                  model,
                  settings.sampleSize(),
                  rows.stream().map(row -> Cell.index(survey, row)).toList(),
                  values,
                  predicted,
                  logTotal.exp());
            });
    if (!skipped.isEmpty()) {
      model.note("years with a gap or a total of zero are left out: " + Span.describe(skipped));
    }
  }
}
