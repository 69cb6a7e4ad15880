package hybrid.plugins.survey;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Cell;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Measure;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.model.Stock;
import hybrid.api.settings.Either;
import hybrid.api.settings.Estimated;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.SurveyModel;
import hybrid.api.slots.SurveyModels;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** A survey of one of the grounds or seasons among which the spawners are shared. */
@Extension
@Option(
    type = "spawning-component",
    summary =
        "A lognormal index of one component of the SSB, such as the larvae of one spawning ground.",
    equation =
        """
        log I[j,y] ~ Normal(power log(q SSB[y] share[y] period[j] / sum of period), sd)
        share[y] = exp(z[y]) / sum over the components of exp(z[y])

        Each survey of this type is one component, and share is its part of the SSB. I is its
        index in the sampling period j, which the data give as an age or a stratum. The
        parameter `period` is a period's size relative to the first, for which it is 1. The
        catchability `q`, the exponent `power` and the standard deviation `sd` are settings.
        Each becomes a parameter of the same name if it is "estimate".

        The state z is the log of a component's size relative to the first component in the
        data, whose own z is 0. Every other z is a random walk with a diffuse start, and its
        steps have the standard deviation `shareSd`, a parameter. The steps of any two walks
        have the correlation `shareRho`, a parameter of the first component.\
        """)
final class SpawningComponent implements SurveyModel {
  record Settings(
      @Setting(
              value = "The catchability.",
              byDefault = "estimate",
              positive = true,
              example = "0.02")
          Either<Double, Estimated> q,
      @Setting(value = Power.MEANING, byDefault = "1", positive = true, example = "estimate")
          Either<Double, Estimated> power,
      @Setting(value = TotalError.MEANING, positive = true, example = "0.3")
          @Nullable Either<Double, TotalError.Rule> sd,
      @Setting(WeightedError.MEANING) WeightedError.@Nullable Given known) {}

  private final Model model;
  private final Parameters parameters;
  private final StockData data;
  private final SurveyModels others;
  private final WeightedError error;
  private final Survey survey;
  private final Settings settings;
  private @Nullable ComponentShares shares;
  private boolean knownQ;

  @Inject
  SpawningComponent(
      Settings settings,
      Model model,
      Parameters parameters,
      StockData data,
      Survey whole,
      SurveyModels others) {
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    this.data = data;
    this.others = others;
    error =
        new WeightedError(
            settings.known(),
            Zeros.IGNORE.fitted(whole, null, model),
            () -> new TotalError(settings.sd(), whole, model, parameters, data),
            model,
            data);
    survey = error.fitted();
    if (survey.values().isEmpty()) {
      throw model.refuse(
          "",
          "the survey "
              + whole.name()
              + " has no positive value to fit, so its share is unknown. Set its entry to null.");
    }
  }

  @Override
  public boolean setsScale() {
    return knownQ;
  }

  @Override
  public boolean definesStrata() {
    return false;
  }

  @Override
  public void observe(Stock stock) {
    if (stock.harvest().isEmpty()) {
      throw model.refuse(
          "",
          "this population has no spawners to share. Use \"aggregate-index\", and give the"
              + " components as strata.");
    }
    ComponentShares all = shares();
    Expr power = Power.of(settings.power(), parameters);
    Map<String, Expr> periods = logPeriodShares();
    Function<IndexValue, Expr> logSpawners =
        row ->
            stock
                .logTotal(Measure.SSB, row.year(), 0, stock.strata())
                .plus(all.logShare(survey.name(), row.year()))
                .plus(requireNonNull(periods.get(period(row))));
    double logStart =
        survey.values().stream()
            .mapToDouble(
                row -> Math.log(row.value()) / power.start() - logSpawners.apply(row).start())
            .average()
            .orElseThrow();
    Expr q =
        settings
            .q()
            .first()
            .map(Expr::of)
            .orElseGet(() -> parameters.positive("q", Math.exp(logStart)));
    knownQ = parameters.isInformed(q);
    all.checkLevel(q, knownQ, model);
    model.report(Key.of("catchability"), q);
    for (IndexValue row : survey.values()) {
      model.observe(
          Observation.log(Cell.index(survey, row), row.value()),
          Normal.of(q.log().plus(logSpawners.apply(row)).times(power), error.sd(row)));
    }
  }

  /** Whichever component asks first declares the shares of all. */
  private ComponentShares shares() {
    if (shares == null) {
      List<SpawningComponent> components =
          others.names().stream()
              .flatMap(
                  name ->
                      name.equals(survey.name()) ? Stream.of(this) : others.named(name).stream())
              .filter(SpawningComponent.class::isInstance)
              .map(SpawningComponent.class::cast)
              .toList();
      ComponentShares declared =
          new ComponentShares(
              components.stream().map(SpawningComponent::member).toList(), data.years().last());
      components.forEach(each -> each.shares = declared);
    }
    return requireNonNull(shares);
  }

  private ComponentShares.Member member() {
    return new ComponentShares.Member(
        survey,
        typicalByPeriod().values().stream().mapToDouble(Double::doubleValue).sum(),
        model,
        parameters);
  }

  private Map<String, Expr> logPeriodShares() {
    Map<String, Double> typical = typicalByPeriod();
    double first = typical.values().iterator().next();
    Map<String, Expr> sizes = new LinkedHashMap<>();
    typical.forEach(
        (period, size) ->
            sizes.put(
                period,
                sizes.isEmpty()
                    ? Expr.of(1)
                    : parameters.positive(Key.of("period").in(period), size / first)));
    Expr sum = Expr.sum(sizes.values());
    sizes.replaceAll((period, size) -> size.dividedBy(sum).log());
    return sizes;
  }

  /** Returns each period's geometric mean, in the order of the periods. */
  private Map<String, Double> typicalByPeriod() {
    return survey.values().stream()
        .sorted(
            Comparator.comparing(IndexValue::stratum)
                .thenComparing(IndexValue::age, Comparator.nullsFirst(Comparator.naturalOrder())))
        .collect(
            Collectors.groupingBy(
                SpawningComponent::period,
                LinkedHashMap::new,
                Collectors.collectingAndThen(
                    Collectors.averagingDouble(row -> Math.log(row.value())), Math::exp)));
  }

  private static String period(IndexValue row) {
    return Key.of("").in(row.stratum()).in(Objects.toString(row.age(), "")).group();
  }
}
