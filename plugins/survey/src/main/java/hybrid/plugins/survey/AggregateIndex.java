package hybrid.plugins.survey;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Cell;
import hybrid.api.data.IndexValue;
import hybrid.api.data.InputException;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.model.Stock;
import hybrid.api.model.YearlySd;
import hybrid.api.settings.Either;
import hybrid.api.settings.Estimated;
import hybrid.api.settings.Option;
import hybrid.api.settings.Part;
import hybrid.api.settings.Range;
import hybrid.api.settings.Setting;
import hybrid.api.settings.Strata;
import hybrid.api.slots.SurveyModel;
import hybrid.api.slots.Variation;
import hybrid.api.slots.Variations;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** A survey of one total per year and stratum. */
@Extension
@Option(
    type = "aggregate-index",
    summary =
        "A lognormal or Tweedie index of a total, such as biomass, SSB, numbers, the catch or"
            + " Fbar.",
    equation =
        """
        log I[y] ~ Normal(log q + power log X[y], sd)

        I is the observed index, and X is the total in the model that the setting `of` chooses.
        The catchability `q`, the exponent `power` and the standard deviation `sd` are settings.
        Each becomes a parameter of the same name if it is "estimate".

        If `sd` is "cv", it is sqrt(log(1 + cv^2)), where cv is the value's coefficient of
        variation in the data. With "cv-plus-extra", the parameter `tau` is first added to every
        cv.

        SSB is taken at spawning, while biomass and numbers decay to the time of the survey. The
        landings are the sum of C landedFraction landingsWeight over fleets and ages, where the
        data give the share of the catch that is landed and the weight of a landed fish. The
        fishable biomass is the sum of F N exp(-Z / 2) catchWeight divided by the sum of F, both
        over fleets and ages, where catchWeight is the weight of a caught fish.

        If `errors` is "tweedie", I has a Tweedie distribution with the mean q X^power and the
        CV sqrt(exp(sd^2) - 1). Unless `tweediePower` is given, it is 1.05 + 0.9499
        tweedieFraction, where `tweedieFraction` is a parameter between 0 and 1.\
        """)
final class AggregateIndex implements SurveyModel {
  enum Family {
    LOGNORMAL,
    TWEEDIE
  }

  record Settings(
      @Setting(
              "The total X that the index follows. By default it is what the data say (SSB for a"
                  + " Lowestoft survey), or else biomass.")
          IndexedTotal.@Nullable Of of,
      @Setting(
              value =
                  "The catchability. By default it is estimated, but it is 1 for a population that"
                      + " takes no account of the catch, such as a random walk in biomass.",
              positive = true,
              example = "1")
          @Nullable Either<Double, Estimated> q,
      @Setting(value = "The survey's strata that share an estimated q.", byDefault = "shared")
          Either<Strata.Sharing, List<List<String>>> qStrata,
      @Setting(value = TotalError.MEANING, positive = true, example = "0.2")
          @Nullable Either<Double, TotalError.Rule> sd,
      @Setting(value = Zeros.MEANING, byDefault = "ignore") Zeros zeros,
      @Setting(value = Zeros.LIMIT, positive = true, example = "0.01")
          @Nullable Double detectionLimit,
      @Setting(
              "For a survey whose strata differ from the population's. It lists, for each of the"
                  + " survey's strata, the population's strata that lie in it.")
          @Nullable Map<String, List<String>> covers,
      @Setting(value = YearlyPattern.VARIATION + " The strata share it.", example = "random-walk")
          @Nullable Either<Part<Variation>, List<Part<Variation>>> variation,
      @Setting(value = Power.MEANING, byDefault = "1", positive = true, example = "estimate")
          Either<Double, Estimated> power,
      @Setting(
              value = "The ages that an index of biomass or numbers sums; all by default.",
              example = "\"3-8\"")
          @Nullable Range ages,
      @Setting(WeightedError.MEANING) WeightedError.@Nullable Given known,
      @Setting(
              value = "The distribution of the index. A Tweedie fits zeros as they are.",
              byDefault = "lognormal")
          Family errors,
      @Setting(
              value =
                  "The power of Tweedie errors, between 1.05 and 2. Without it, it is estimated.",
              positive = true,
              example = "1.5")
          @Nullable Double tweediePower,
      @Setting(
              value =
                  "The CV of every zero under Tweedie errors. Without it, a zero that has no CV"
                      + " takes 1.5.",
              positive = true,
              example = "1.5")
          @Nullable Double zeroCv,
      @Setting(value = YearlySd.BIAS_CORRECTION, byDefault = "false") boolean biasCorrection) {}

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final Survey survey;
  private final StockData data;
  private boolean knownQ;

  @Inject
  AggregateIndex(
      Settings settings, Model model, Parameters parameters, StockData data, Survey survey) {
    this.data = data;
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    this.survey = survey;
    if (!survey.ages().isEmpty()) {
      throw model.refuse(
          "",
          "the survey "
              + survey.name()
              + " is by age. Give it its own entry in \"surveys\", of type \"index-at-age\" or"
              + " \"total-and-composition\"."
              + (survey.ages().size() > 1
                  ? ""
                  : " To fit its one age with this option, remove that age from its rows of the"
                      + " table indices, which \"hybrid convert\" writes, and set \"of\":"
                      + " \"numbers\" and \"ages\": \""
                      + survey.ages().get(0)
                      + "\"."));
    }
    if (settings.errors() != Family.TWEEDIE
        && (settings.tweediePower() != null || settings.zeroCv() != null)) {
      throw model.refuse(
          settings.zeroCv() != null ? "zeroCv" : "tweediePower",
          "only Tweedie errors have this setting. Add \"errors\": \"tweedie\", or remove it.");
    }
    knownQ = settings.q() == null || settings.q().first().isPresent();
  }

  @Override
  public boolean setsScale() {
    return knownQ && settings.of() != IndexedTotal.Of.FBAR;
  }

  @Override
  public boolean definesStrata() {
    return settings.covers() == null;
  }

  @Override
  public void observe(Stock stock) {
    Map<String, List<String>> covered = new HashMap<>();
    survey.strata().forEach(stratum -> covered.put(stratum, coveredBy(stratum, stock)));
    IndexedTotal total =
        new IndexedTotal(
            Objects.requireNonNullElse(settings.of(), IndexedTotal.Of.measured(survey.measure())),
            settings.ages(),
            stock,
            model,
            data);
    Expr power = Power.of(settings.power(), parameters);
    Function<IndexValue, Expr> logTotal =
        row -> total.log(row, requireNonNull(covered.get(row.stratum()))).times(power);
    Function<String, Expr> q = catchability(stock, logTotal);
    TweedieError tweedie =
        settings.errors() == Family.TWEEDIE
            ? new TweedieError(settings, survey, model, parameters, data)
            : null;
    WeightedError error =
        new WeightedError(
            settings.known(),
            tweedie != null
                ? survey
                : settings.zeros().fitted(survey, settings.detectionLimit(), model),
            () -> new TotalError(settings.sd(), survey, model, parameters, data),
            model,
            data);
    Map<Integer, Expr> changes = logChangesOfQ();
    for (IndexValue row : error.fitted().values()) {
      Expr logIndex =
          q.apply(row.stratum())
              .log()
              .plus(changes.getOrDefault(row.year(), Expr.of(0)))
              .plus(logTotal.apply(row));
      if (tweedie != null) {
        model.observe(
            Observation.plain(Cell.index(survey, row), row.value()),
            tweedie.of(row, logIndex, error));
      } else {
        Normal normal = Normal.of(logIndex, error.sd(row));
        model.observe(
            settings.zeros().observation(survey, row, settings.detectionLimit()),
            settings.biasCorrection() ? normal.biasCorrected() : normal);
      }
    }
  }

  private Map<Integer, Expr> logChangesOfQ() {
    Variations variation = Variations.of(settings.variation(), "variation", model);
    Map<Integer, Expr> changes = new HashMap<>();
    if (!variation.isEmpty()) {
      if (knownQ) {
        variation.expectKnownLevel();
      }
      for (int year : new Span(survey.years().get(0), data.years().last())) {
        changes.put(year, variation.vary(year, List.of(0), age -> Expr.of(0)).at(0));
      }
    }
    return changes;
  }

  private Function<String, Expr> catchability(Stock stock, Function<IndexValue, Expr> logTotal) {
    Either<Double, Estimated> given = settings.q();
    if (given == null ? stock.harvest().isEmpty() : given.first().isPresent()) {
      if (!settings.qStrata().first().equals(Optional.of(Strata.Sharing.SHARED))) {
        throw model.refuse(
            "qStrata",
            "this groups estimated catchabilities, but q is known here. Add \"q\": \"estimate\".");
      }
      Expr known = Expr.of(given == null ? 1 : given.first().orElseThrow());
      return stratum -> known;
    }
    double start =
        Math.exp(
            survey.values().stream()
                .filter(row -> row.value() > 0)
                .mapToDouble(row -> Math.log(row.value()) - logTotal.apply(row).start())
                .average()
                .orElse(0));
    Map<String, Expr> byStratum =
        Strata.share(
            settings.qStrata(),
            survey.strata(),
            problem -> model.refuse("qStrata", problem),
            label -> {
              Expr q = parameters.positive(Key.of("q").in(label), start);
              model.report(Key.of("catchability").in(label), q);
              return q;
            });
    knownQ = byStratum.values().stream().anyMatch(parameters::isInformed);
    return stratum -> requireNonNull(byStratum.get(stratum));
  }

  private List<String> coveredBy(String stratum, Stock stock) {
    Map<String, List<String>> covers = settings.covers();
    if (covers == null) {
      boolean whole =
          survey.strata().size() == 1 && (stratum.isEmpty() || stock.strata().equals(List.of("")));
      if (whole && stock.strata().size() > 1) {
        model.note("it has no strata, so it is taken to cover all of them");
      }
      return whole
          ? stock.strata()
          : List.of(
              Strata.find(stratum, stock.strata())
                  .orElseThrow(
                      () ->
                          model.refuse(
                              "",
                              "the survey's stratum \""
                                  + stratum
                                  + "\" is not one of the population's. Sum the strata, or give"
                                  + " each value one.")));
    }
    List<String> names = covers.get(Strata.find(stratum, covers.keySet()).orElse(stratum));
    if (names == null || names.isEmpty()) {
      throw model.refuse(
          "covers",
          "the survey's stratum \""
              + stratum
              + "\" covers nothing. List the population's strata that it sums.");
    }
    return names.stream()
        .map(
            name ->
                Strata.find(name, stock.strata())
                    .orElseThrow(
                        () ->
                            model.refuse(
                                "covers",
                                "the population has no stratum \""
                                    + name
                                    + "\". "
                                    + InputException.suggest(name, stock.strata()))))
        .distinct()
        .toList();
  }
}
