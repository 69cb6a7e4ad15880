package hybrid.plugins.survey;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.IndexValue;
import hybrid.api.data.InputException;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.math.Ar1;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.Stock;
import hybrid.api.settings.Either;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Part;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Errors;
import hybrid.api.slots.Selectivity;
import hybrid.api.slots.SurveyModel;
import hybrid.api.slots.SurveyModels;
import hybrid.api.slots.Variation;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** A survey of numbers at age. */
@Extension
@Option(
    type = "index-at-age",
    summary = "A lognormal index of the numbers at each age.",
    equation =
        """
        log I[a,y] = log q[a] + power[a] log P[a,y] + effect[a,y] + e,  e ~ Normal(0, sd[a])
        P[a,y] = N[a,y] exp(-timing[y] Z[a,y])

        I is the observed index. P is the number of fish alive at the time of the survey, which
        the data give as a fraction of the year (timing). With `plusGroup`, the survey's last
        age sums P over all older ages too.

        The parameter `q` is the catchability, and the parameter `sd` is the standard deviation
        of the observation error e. Ages share them as `qAges` and `sdAges` say. If
        `correlation` is "ar1", the parameter `rho` is the correlation of the errors of
        neighbouring ages. The exponent is 1, except at the `powerAges`, where it is the
        parameter `power`.

        The effect is 0 unless `yearEffects` is set. Each year's effects are then a stationary
        AR(1) over the ages. The parameter `effectPhi` is its correlation, and `effectSd` is the
        standard deviation of each age's new deviation. With `linkedTo`, log q[a] is the other
        survey's log q[a] plus the parameter `offset`.

        A censored zero has the likelihood Phi((log detectionLimit - predicted log I) / sd),
        which is the probability of a value under the setting `detectionLimit`. With "ar1"
        errors, that probability is conditional on the nearest positive value on each side.\
        """)
final class IndexAtAge implements SurveyModel {
  enum Correlation {
    INDEPENDENT,
    AR1
  }

  record Settings(
      @Setting(
              value =
                  "The ages that share a catchability q. By default each age has its own. In a"
                      + " linked survey these are the ages that share an offset, and by default all"
                      + " do.",
              example = "[\"2\", \"3\", \"4\", \"5+\"]")
          @Nullable Grouping qAges,
      @Setting(value = "Ages that share an sd; all by default.", example = "[\"2-3\", \"4+\"]")
          @Nullable Grouping sdAges,
      @Setting(value = "How a year's errors are correlated over ages.", byDefault = "independent")
          Correlation correlation,
      @Setting(value = Zeros.MEANING, byDefault = "ignore") Zeros zeros,
      @Setting(value = Zeros.LIMIT, positive = true, example = "0.01")
          @Nullable Double detectionLimit,
      @Setting(
              value = "Whether each year has its own correlated shift over ages.",
              byDefault = "false")
          boolean yearEffects,
      @Setting(
              value = "The survey whose q this one follows, as after a change of gear.",
              example = "autumn")
          @Nullable String linkedTo,
      @Setting(
              value = "Whether the survey's last age includes all older ones.",
              byDefault = "false")
          boolean plusGroup,
      @Setting(
              value = "Other errors, in place of \"sdAges\" and \"correlation\".",
              example = "{\"type\": \"lognormal\", \"correlation\": \"ar1\"}")
          @Nullable Part<Errors> errors,
      @Setting(value = YearlyPattern.SELECTIVITY, example = "logistic")
          @Nullable Part<Selectivity> selectivity,
      @Setting(value = YearlyPattern.VARIATION, example = "random-walk")
          @Nullable Either<Part<Variation>, List<Part<Variation>>> variation,
      @Setting(
              value = "Ages that share an estimated power on abundance. At other ages it is 1.",
              example = "[\"2-3\"]")
          @Nullable Grouping powerAges,
      @Setting(
              value = "The q of ages at which it is known, by range. \"qAges\" covers the others.",
              positive = true,
              example = "{\"2\": 0.1}")
          @Nullable Map<String, Double> knownQ) {}

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final Survey survey;
  private final SurveyModels others;
  private final Catchability catchability;
  private final YearlyPattern pattern;

  private boolean linking;

  @Inject
  IndexAtAge(
      Settings settings,
      Model model,
      Parameters parameters,
      StockData data,
      Survey survey,
      SurveyModels others) {
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    pattern = new YearlyPattern(settings.selectivity(), settings.variation(), survey, model, data);
    this.survey = pattern.selected();
    this.others = others;
    catchability = new Catchability(survey, pattern, model, parameters, data, settings.plusGroup());
    if (settings.powerAges() != null) {
      catchability.estimatePowers(settings.powerAges());
    }
    if (settings.knownQ() != null) {
      catchability.fix(settings.knownQ());
    }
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
    if (linking) {
      throw model.refuse(
          "linkedTo",
          "the surveys are linked in a circle that leads back to "
              + survey.name()
              + ". One of them needs its own q: remove its \"linkedTo\".");
    }
    if (!catchability.isDeclared()) {
      linking = true;
      AtAge base = link(stock);
      catchability.declare(
          pattern.qAges(
              base == null && settings.linkedTo() != null ? null : settings.qAges(),
              base == null ? Grouping.each() : Grouping.all()),
          catchability.structure(stock),
          base);
      linking = false;
    }
    return catchability.logQ(age);
  }

  private @Nullable AtAge link(Stock stock) {
    String name = settings.linkedTo();
    if (name == null) {
      return null;
    }
    if (others.names().stream()
        .noneMatch(other -> Survey.canonical(other).equals(Survey.canonical(name)))) {
      throw model.refuse(
          "linkedTo",
          "the spec uses no survey \""
              + name
              + "\". "
              + InputException.suggest(name, others.names()));
    }
    SurveyModel other = others.named(name).orElse(null);
    if (other == null) {
      model.note(name + " has no data, so the link is dropped and each age has its own q");
      return null;
    }
    return age ->
        other
            .logCatchability(age, stock)
            .orElseThrow(
                () ->
                    model.refuse(
                        "linkedTo",
                        name
                            + " has no q at age "
                            + age
                            + " to follow. Widen one of its \"qAges\" to that age, or link the"
                            + " other way."));
  }

  @Override
  public void observe(Stock stock) {
    AgeStructure structure = catchability.structure(stock);
    if (settings.errors() != null) {
      errors(settings.errors()).observe(new SurveySeries(survey, prediction(stock, structure)));
      return;
    }
    IntFunction<Expr> sd =
        parameters.positive(
            "sd",
            Objects.requireNonNullElse(settings.sdAges(), Grouping.all()),
            catchability.ages(),
            0.45);
    Expr rho =
        settings.correlation() == Correlation.AR1 ? parameters.correlation("rho", 0.4) : Expr.of(0);
    Function<IndexValue, Expr> predicted = prediction(stock, structure);
    for (List<IndexValue> rows :
        settings.zeros().fitted(survey, settings.detectionLimit(), model).byYear().values()) {
      CorrelatedErrors errors = new CorrelatedErrors(model, rho);
      for (IndexValue row : rows) {
        int age = requireNonNull(row.age());
        errors.observe(
            age,
            settings.zeros().observation(survey, row, settings.detectionLimit()),
            Normal.of(predicted.apply(row), sd.apply(age)));
      }
      errors.finish();
    }
  }

  private Errors errors(Part<Errors> setting) {
    if (settings.sdAges() != null || settings.correlation() != Correlation.INDEPENDENT) {
      throw model.refuse(
          settings.sdAges() != null ? "sdAges" : "correlation",
          "\"errors\" replaces this setting. Move it into \"errors\", or remove it.");
    }
    if (settings.zeros() == Zeros.CENSORED) {
      throw model.refuse(
          "zeros",
          "censored zeros need this option's own errors. Remove \"errors\", or \"zeros\".");
    }
    Errors errors = model.part(setting, "errors");
    if (!errors.setsScale()) {
      throw model.refuse(
          "errors",
          "these errors fit only proportions, which leaves q unknown. Use them in"
              + " \"total-and-composition\".");
    }
    return errors;
  }

  private Function<IndexValue, Expr> prediction(Stock stock, AgeStructure structure) {
    IntFunction<AtAge> effects = settings.yearEffects() ? yearEffects() : year -> age -> Expr.of(0);
    Map<Integer, AtAge> declared = new HashMap<>();
    return row -> {
      int age = requireNonNull(row.age());
      AtAge effect = declared.computeIfAbsent(row.year(), effects::apply);
      return pattern
          .logQ(row.year(), age, each -> constantLogQ(each, stock).orElseThrow())
          .plus(catchability.logAvailable(structure, row))
          .plus(effect.at(age));
    };
  }

  private IntFunction<AtAge> yearEffects() {
    Expr phi = parameters.correlation("effectPhi", 0.75);
    Expr marginalSd =
        parameters.positive("effectSd", 0.22).dividedBy(phi.squared().complement().sqrt());
    return year -> {
      Ar1 chain = new Ar1(phi);
      Map<Integer, Expr> byAge = new HashMap<>();
      for (int age : catchability.ages()) {
        byAge.put(
            age,
            chain.next(
                age,
                Expr.of(0),
                marginalSd,
                next -> model.state(Key.of("yearEffect").atAge(age).inYear(year), next)));
      }
      return age -> requireNonNull(byAge.get(age));
    };
  }
}
