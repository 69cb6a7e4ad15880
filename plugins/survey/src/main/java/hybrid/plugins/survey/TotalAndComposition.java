package hybrid.plugins.survey;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Cell;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Composition;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.model.SampleSize;
import hybrid.api.model.Stock;
import hybrid.api.settings.Either;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Known;
import hybrid.api.settings.Option;
import hybrid.api.settings.Part;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Errors;
import hybrid.api.slots.Selectivity;
import hybrid.api.slots.SurveyModel;
import hybrid.api.slots.Variation;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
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
      @Setting(
              value = "Ages that share a q; each has its own by default.",
              example = "[\"2\", \"3\", \"4\", \"5+\"]")
          @Nullable Grouping qAges,
      @Setting(value = TotalError.MEANING, positive = true, example = "0.2")
          @Nullable Either<Double, TotalError.Rule> sd,
      @Setting(
              value = SampleSize.MEANING + " Give this or \"errors\".",
              positive = true,
              example = "100")
          @Nullable Either<Double, Known> sampleSize,
      @Setting(
              value = "Whether the survey's last age includes all older ones.",
              byDefault = "false")
          boolean plusGroup,
      @Setting(
              value = "The errors of the proportions, in place of the multinomial.",
              example = "{\"type\": \"multinomial\", \"sampleSize\": 100}")
          @Nullable Part<Errors> errors,
      @Setting(value = YearlyPattern.SELECTIVITY, example = "logistic")
          @Nullable Part<Selectivity> selectivity,
      @Setting(value = YearlyPattern.VARIATION, example = "random-walk")
          @Nullable Either<Part<Variation>, List<Part<Variation>>> variation) {}

  private final Settings settings;
  private final Model model;
  private final Survey survey;
  private final Catchability catchability;
  private final TotalError error;
  private final StockData data;
  private final YearlyPattern pattern;

  @Inject
  TotalAndComposition(
      Settings settings, Model model, Parameters parameters, StockData data, Survey survey) {
    this.settings = settings;
    this.model = model;
    this.data = data;
    if ((settings.sampleSize() == null) == (settings.errors() == null)) {
      throw model.refuse(
          "sampleSize",
          settings.errors() == null
              ? "\"sampleSize\" is missing. Give the effective number of fish aged each year,"
                  + " \"known\", or other \"errors\"."
              : "\"errors\" replaces this setting. Move it into \"errors\", or remove it.");
    }
    pattern = new YearlyPattern(settings.selectivity(), settings.variation(), survey, model, data);
    this.survey = pattern.selected();
    catchability = new Catchability(survey, pattern, model, parameters, data, settings.plusGroup());
    error = new TotalError(settings.sd(), this.survey, model, parameters, data);
  }

  @Override
  public boolean setsScale() {
    return catchability.isInformed();
  }

  @Override
  public Optional<Expr> logCatchability(int age, Stock stock) {
    pattern.requireConstant();
    return constantLogQ(age, stock);
  }

  private Optional<Expr> constantLogQ(int age, Stock stock) {
    if (!catchability.isDeclared()) {
      catchability.declare(
          pattern.qAges(settings.qAges(), Grouping.each()), catchability.structure(stock), null);
    }
    return catchability.logQ(age);
  }

  @Override
  public void observe(Stock stock) {
    AgeStructure structure = catchability.structure(stock);
    List<Integer> skipped = new ArrayList<>();
    List<IndexValue> kept = new ArrayList<>();
    survey
        .byYear()
        .forEach(
            (year, rows) -> {
              if (rows.size() < catchability.ages().size()
                  || rows.stream().allMatch(row -> row.value() == 0)) {
                skipped.add(year);
              } else {
                kept.addAll(rows);
              }
            });
    if (!skipped.isEmpty()) {
      model.note("years with a gap or a total of zero are left out: " + Span.describe(skipped));
    }
    Survey complete = survey.with(kept);
    SurveySeries series =
        new SurveySeries(
            complete,
            row ->
                pattern
                    .logQ(
                        row.year(),
                        requireNonNull(row.age()),
                        age -> constantLogQ(age, stock).orElseThrow())
                    .plus(catchability.logAvailable(structure, row)));
    if (settings.errors() != null) {
      Errors errors = model.part(settings.errors(), "errors");
      if (errors.setsScale()) {
        throw model.refuse(
            "errors",
            "these errors fit the values' size too, so the total would count twice. Use them in"
                + " \"index-at-age\", or choose errors of proportions.");
      }
      complete.byYear().values().forEach(rows -> observeTotal(rows, series));
      errors.observe(series);
    } else {
      multinomial(complete, series);
    }
  }

  private void observeTotal(List<IndexValue> rows, SurveySeries series) {
    if (rows.stream().map(IndexValue::cv).filter(cv -> !cv.isNaN()).distinct().count() > 1) {
      model.note(
          "CVs differ between ages; where the sd comes from them, their mean is the total's");
    }
    int year = rows.get(0).year();
    double sum = rows.stream().mapToDouble(IndexValue::value).sum();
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
    Expr drawn =
        model
            .observe(
                Observation.log(Cell.index(survey, total), sum),
                Normal.of(series.total(year).log(), error.sd(total)))
            .exp();
    series.setTotal(year, drawn);
    // Where the proportions are left out, a simulation still needs cells that sum to the total.
    rows.forEach(row -> model.derive(Cell.index(survey, row), drawn.times(row.value() / sum)));
  }

  private void multinomial(Survey complete, SurveySeries series) {
    SortedMap<Integer, Double> sizes =
        SampleSize.byYear(
            requireNonNull(settings.sampleSize()), survey.name(), series.years(), model, data);
    complete
        .byYear()
        .forEach(
            (year, rows) -> {
              observeTotal(rows, series);
              Composition.multinomial(model, series, sizes.subMap(year, year + 1));
            });
  }
}
