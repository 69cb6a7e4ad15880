package hybrid.plugins.survey;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Cell;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Measure;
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
import hybrid.api.model.YearlySd;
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
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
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
        log(sum over ages of I) ~ Normal(log(sum over ages of P), sd)
        n I[.,y] / sum of I ~ Multinomial(n, P[.,y] / sum of P)

        I is the observed index at age, and P is its prediction. The parameter `q` is the
        catchability, and the data give the time of the survey as a fraction of the year
        (timing). The setting `sd` is the standard deviation of the log total, and n is the
        setting `sampleSize`. If `sd` is "cv", it is sqrt(log(1 + cv^2)) for the data's
        coefficient of variation cv, to which "cv-plus-extra" first adds the parameter `tau`.

        Where `totalUnit` or `compositionUnit` is "biomass", I and P are multiplied by the
        weights in the table index-weights, or else by the stock weights. A survey that has only
        totals needs a `selectivity`, and has no proportions. A year with a gap or with a total
        of zero is left out.\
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
          @Nullable Either<Part<Variation>, List<Part<Variation>>> variation,
      @Setting(
              "Whether the total is in numbers or in biomass. By default a survey at age is in"
                  + " numbers, and a survey of totals is in what its data say, or else in biomass.")
          @Nullable SurveyUnit totalUnit,
      @Setting(
              value =
                  "Whether the proportions at age are of numbers or of biomass. The survey's values"
                      + " at age in the data are always numbers.",
              byDefault = "numbers")
          SurveyUnit compositionUnit,
      @Setting(
              value =
                  "Whether a year without values at age takes its total from the table"
                      + " observed-totals, or else its proportions from age-compositions. The total"
                      + " then also keeps the ages whose selectivity is 0.",
              byDefault = "false")
          boolean asReported,
      @Setting(value = YearlySd.BIAS_CORRECTION, byDefault = "false") boolean biasCorrection) {}

  private final Settings settings;
  private final Model model;
  private final Survey survey;
  private final Catchability catchability;
  private final TotalError error;
  private final StockData data;
  private final YearlyPattern pattern;
  private final SurveySamples samples;

  @Inject
  TotalAndComposition(
      Settings settings, Model model, Parameters parameters, StockData data, Survey survey) {
    this.settings = settings;
    this.model = model;
    this.data = data;
    if (settings.sampleSize() == null
        ? settings.errors() == null && survey.ages().size() > 1
        : settings.errors() != null) {
      throw model.refuse(
          "sampleSize",
          settings.errors() == null
              ? "\"sampleSize\" is missing. Give the effective number of fish aged each year,"
                  + " \"known\", or other \"errors\"."
              : "\"errors\" replaces this setting. Move it into \"errors\", or remove it.");
    }
    samples =
        new SurveySamples(
            survey,
            totalUnit(survey).perFish("totalUnit", survey, model, data),
            settings.compositionUnit().perFish("compositionUnit", survey, model, data),
            data);
    Survey atAge = samples.read(data.ages().toList(), settings.asReported());
    pattern = new YearlyPattern(settings.selectivity(), settings.variation(), atAge, model, data);
    this.survey = pattern.selected();
    catchability = new Catchability(atAge, pattern, model, parameters, data, settings.plusGroup());
    error = new TotalError(settings.sd(), this.survey, model, parameters, data);
  }

  private SurveyUnit totalUnit(Survey whole) {
    boolean byAge = !whole.ages().isEmpty();
    if (!byAge
        && (settings.selectivity() == null
            || whole.measure() == Measure.SSB
            || whole.values().stream().noneMatch(row -> row.value() > 0))) {
      throw model.refuse(
          "",
          "the survey "
              + whole.name()
              + " has values without an age. Give it its own entry in \"surveys\", of type"
              + " \"aggregate-index\". Positive totals of numbers or biomass can also stay here,"
              + " with a \"selectivity\".");
    }
    return Objects.requireNonNullElse(
        settings.totalUnit(),
        byAge || whole.measure() == Measure.NUMBERS ? SurveyUnit.NUMBERS : SurveyUnit.BIOMASS);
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
    samples.split(survey.ages(), settings.asReported(), model);
    CompositionSeries series =
        new CompositionSeries(
            new SurveySeries(
                survey,
                row ->
                    pattern
                        .logQ(
                            row.year(),
                            requireNonNull(row.age()),
                            age -> constantLogQ(age, stock).orElseThrow())
                        .plus(catchability.logAvailable(structure, row))),
            samples,
            model);
    Errors errors = settings.errors() == null ? null : model.part(settings.errors(), "errors");
    if (errors != null && errors.setsScale()) {
      throw model.refuse(
          "errors",
          "these errors fit the values' size too, so the total would count twice. Use them in"
              + " \"index-at-age\", or choose errors of proportions.");
    }
    boolean composed = series.ages().size() > 1 && !series.years().isEmpty();
    if (!composed) {
      model.note("it has no proportions at age, so only its totals are fitted");
    }
    SortedMap<Integer, Double> sizes =
        composed && errors == null
            ? SampleSize.byYear(
                requireNonNull(settings.sampleSize()),
                survey.name(),
                series.years().stream()
                    .filter(
                        year ->
                            series.ages().stream().anyMatch(age -> series.observed(year, age) > 0))
                    .toList(),
                model,
                data)
            : new TreeMap<>();
    for (int year : samples.years()) {
      samples.total(year).ifPresent(total -> observeTotal(total, series));
      Composition.multinomial(model, series, sizes.subMap(year, year + 1));
    }
    if (composed && errors != null) {
      errors.observe(series);
    }
  }

  private void observeTotal(IndexValue total, CompositionSeries series) {
    Normal normal = Normal.of(series.logPredictedTotal(total.year()), error.sd(total));
    series.setTotal(
        total.year(),
        model
            .observe(
                Observation.log(Cell.index(survey, total), total.value()),
                settings.biasCorrection() ? normal.biasCorrected() : normal)
            .exp());
  }
}
