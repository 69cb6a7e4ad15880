package hybrid.plugins.population;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Fleet;
import hybrid.api.data.Landing;
import hybrid.api.data.Measure;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Harvest;
import hybrid.api.model.Key;
import hybrid.api.model.Management;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.Reported;
import hybrid.api.model.Stock;
import hybrid.api.settings.Either;
import hybrid.api.settings.Estimated;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Fisheries;
import hybrid.api.slots.Population;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** A stock without ages that grows towards a carrying capacity (Pella and Tomlinson 1969). */
@Extension
@Option(
    type = "surplus-production",
    summary =
        "Biomass grows towards a carrying capacity K and is fished: Schaefer, Fox or"
            + " Pella-Tomlinson.",
    equation =
        """
        log B[y+1] = log B[y] + g(B[y]) - F[y] + e,  e ~ Normal(0, sd)
        log B[first year] ~ Normal(log(K depletion), sd)
        g(B) = r (1 - (B/K)^p) / p
        catch[y] = F B (exp(g - F) - 1) / (g - F)
        FMSY = r / (1 + p),  BMSY = K (1 + p)^(-1/p)

        B is the biomass at the start of the year, and g is its rate of growth. The parameter
        `r` is the intrinsic rate of growth, `K` is the carrying capacity, and `sd` is the
        standard deviation of the process error e. The setting `depletion` is the first year's
        biomass as a share of K.

        The setting `curve` decides the shape p. Schaefer's curve has p = 1, and Pella and
        Tomlinson's estimates p as the parameter `shape`. Fox's is the limit at p = 0, where
        g(B) = r log(K/B).

        The catch, in weight, is F times the year's mean biomass. F is the sum over the fleets.
        Each fleet's log F is a random walk with a diffuse start, and its steps have the
        standard deviation `fishingSd`, a parameter. FMSY and BMSY are the F and the biomass at
        the maximum sustainable yield.\
        """)
final class SurplusProduction implements Population, Stock, Harvest {
  enum Curve {
    SCHAEFER,
    FOX,
    PELLA_TOMLINSON
  }

  record Settings(
      @Setting(
              value = "The production curve. Pella-Tomlinson's has the parameter \"shape\", p.",
              byDefault = "schaefer")
          Curve curve,
      @Setting(
              value = "The first year's biomass as a share of K.",
              byDefault = "1",
              positive = true,
              example = "0.8")
          Either<Double, Estimated> depletion,
      @Setting(
              value = "Whether biomass has the process error e. If false, growth is exact.",
              byDefault = "true")
          boolean processError) {}

  /**
   * One year: log biomass at its start, the log of its expected change, and each active fleet's F.
   */
  private record Year(Expr logBiomass, Expr logChange, Map<String, Expr> fishing) {}

  private final Model model;
  private final StockData data;
  private final Management management;
  private final Expr r;
  private final Expr logK;
  private final @Nullable Expr shape;
  private final Expr depletion;
  private final @Nullable Expr sd;
  private final YearlyFishing fishing;
  private final double typicalLogBiomass;
  private final Map<Integer, Year> years = new HashMap<>();

  @Inject
  SurplusProduction(
      Settings settings,
      Model model,
      Parameters parameters,
      StockData data,
      Management management,
      // Asking for this lets a spec give the population several fleets.
      @SuppressWarnings("unused") Fisheries fisheries) {
    this.model = model;
    this.data = data;
    this.management = management;
    double highest =
        data.fleets().stream()
            .flatMap(fleet -> fleet.landings().stream())
            .filter(row -> row.value() > 0)
            .collect(Collectors.groupingBy(Landing::year, Collectors.summingDouble(Landing::value)))
            .values()
            .stream()
            .max(Double::compare)
            .orElseThrow(
                () ->
                    model.refuse(
                        "",
                        "this population needs the catch in weight, and the data have none. Add a"
                            + " landings table."));
    typicalLogBiomass = Math.log(5 * highest);
    r = parameters.positive("r", 0.4);
    logK = parameters.positive("K", 8 * highest).log();
    shape =
        switch (settings.curve()) {
          case SCHAEFER -> Expr.of(1);
          case FOX -> null;
          case PELLA_TOMLINSON -> parameters.positive("shape", 1);
        };
    depletion =
        settings
            .depletion()
            .first()
            .map(Expr::of)
            .orElseGet(() -> parameters.positive("depletion", 0.7));
    sd = settings.processError() ? parameters.positive("sd", 0.1) : null;
    fishing = new YearlyFishing(model, parameters, data, Math.exp(typicalLogBiomass));
  }

  @Override
  public Stock declare() {
    if (data.fleets().stream().allMatch(fleet -> fleet.yearsWithData().isEmpty())) {
      throw model.refuse("", "no catch lies in the model's years. Widen \"years\".");
    }
    model.define(Reported.BIOMASS, "the biomass that is fished");
    model.define(Reported.FBAR, "the F on that biomass");
    model.define(Reported.CATCH, "the weight of the whole catch");
    Expr expected = logK.plus(depletion.log());
    for (int year : data.years()) {
      Expr declared =
          sd == null
              ? expected
              : model.state(
                  Key.of("logBiomass").inYear(year), Normal.of(expected, sd), typicalLogBiomass);
      Expr logBiomass = management.logBiomass(year, declared);
      Map<String, Expr> byFleet = fishing.next(year, management);
      Expr total = Expr.sum(byFleet.values());
      years.put(year, new Year(logBiomass, growth(logBiomass).minus(total), byFleet));
      expected = logBiomass.plus(at(year).logChange);
      model.report(Key.of(Reported.BIOMASS).inYear(year), logBiomass.exp());
      model.report(Key.of(Reported.FBAR).inYear(year), total);
      model.report(Key.of(Reported.CATCH).inYear(year), total.times(meanBiomass(year)));
      for (Fleet fleet : data.fleets().size() > 1 ? data.fleets() : List.<Fleet>of()) {
        model.report(Key.of(Reported.FBAR).in(fleet.name()).inYear(year), rate(fleet, year));
        model.report(
            Key.of(Reported.CATCH).in(fleet.name()).inYear(year),
            rate(fleet, year).times(meanBiomass(year)));
      }
    }
    return this;
  }

  private Expr growth(Expr logBiomass) {
    Expr logShare = logBiomass.minus(logK);
    return shape == null
        ? r.times(logShare).negated()
        : r.times(logShare.times(shape).exp().complement()).dividedBy(shape);
  }

  /**
   * B (exp(x) - 1) / x, as B exp(x/2) sinh(x/2) / (x/2). The last factor is summed as a series,
   * since x is 0 at equilibrium.
   */
  private Expr meanBiomass(int year) {
    Expr half = at(year).logChange.times(0.5);
    Expr square = half.squared();
    Expr series = Expr.of(1);
    for (int k = 8; k >= 1; k--) {
      series = series.times(square).dividedBy(2.0 * k * (2 * k + 1)).plus(1);
    }
    return at(year).logBiomass.plus(half).exp().times(series);
  }

  private Expr rate(Fleet fleet, int year) {
    return fleet.members().isEmpty()
        ? at(year).fishing.getOrDefault(fleet.name(), Expr.of(0))
        : Expr.sum(fleet.members().stream().map(member -> rate(member, year)).toList());
  }

  private Year at(int year) {
    return requireNonNull(years.get(year), "this year is outside the model");
  }

  @Override
  public List<String> strata() {
    return List.of("");
  }

  @Override
  public Expr logTotal(Measure measure, int year, double timing, List<String> strata) {
    return at(year).logBiomass.plus(at(year).logChange.times(timing));
  }

  @Override
  public Optional<AgeStructure> atAge() {
    return Optional.empty();
  }

  @Override
  public Optional<Expr> logRemovals(Fleet fleet, int year) {
    return Optional.of(rate(fleet, year).log().plus(meanBiomass(year).log()));
  }

  @Override
  public Optional<Expr> fbar(int year) {
    return Optional.of(Expr.sum(at(year).fishing.values()));
  }

  @Override
  public Optional<Harvest> harvest() {
    return Optional.of(this);
  }

  @Override
  public String stock() {
    return Reported.BIOMASS;
  }

  /** Growth equals F. Past the F at which the stock dies out, nothing is left. */
  @Override
  public Optional<Equilibrium> equilibrium(Expr fbar) {
    Expr share =
        shape == null
            ? fbar.dividedBy(r).negated().exp()
            : fbar.times(shape)
                .dividedBy(r)
                .complement()
                .max(Expr.of(0))
                .plus(1e-300)
                .pow(Expr.of(1).dividedBy(shape));
    Expr biomass = logK.exp().times(share);
    return Optional.of(new Equilibrium(fbar.times(biomass), biomass));
  }
}
