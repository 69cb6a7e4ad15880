package hybrid.plugins.population;

import hybrid.api.data.Measure;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Management;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.Stock;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Range;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Fishing;
import hybrid.api.slots.NaturalMortality;
import hybrid.api.slots.Population;
import hybrid.api.slots.Recruitment;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** Cohorts that decay by fishing and natural mortality. */
@Extension
@Option(
    type = "age-structured",
    summary = "Numbers at age, with or without process error in survival.",
    equation =
        """
        log N[a,y] = log N[a-1,y-1] - Z[a-1,y-1] + e,  e ~ N(0, sd[a]),  Z = F + M
        The plus group adds its own survivors inside the log. The first year is diffuse.
        C[a,y] = N F/Z (1 - exp(-Z))
        SSB[y] = sum of N exp(-propF F - propM M) maturity stockWeight\
        """)
final class AgeStructured implements Population {
  record Settings(
      @Setting("The ages whose plain mean F is Fbar. Without it, all fished ages.")
          @Nullable Range fbarAges,
      @Setting(
              value = "Ages that share a process sd, over all ages but the first.",
              byDefault = "all")
          Grouping sdAges,
      @Setting(value = "Whether the last age holds all older fish.", byDefault = "true")
          boolean plusGroup,
      @Setting(
              value = "If false, survival is exact: a statistical catch-at-age model.",
              byDefault = "true")
          boolean processError) {}

  private final Settings settings;
  private final Model model;
  private final StockData data;
  private final Management management;
  private final Recruitment recruitment;
  private final Fishing fishing;
  private final NaturalMortality mortality;
  private final Span ages;
  private final List<Integer> fbarAges;
  private final Cohorts stock;
  private final @Nullable IntFunction<Expr> processSd;

  /** Each year's F as the fishing option gave it, before any management. */
  private final Map<Integer, AtAge> unmanaged = new HashMap<>();

  @Inject
  AgeStructured(
      Settings settings,
      Model model,
      Parameters parameters,
      StockData data,
      Management management,
      Recruitment recruitment,
      Fishing fishing,
      NaturalMortality mortality) {
    this.settings = settings;
    this.model = model;
    this.data = data;
    this.management = management;
    this.recruitment = recruitment;
    this.fishing = fishing;
    this.mortality = mortality;
    ages = data.ages();
    if (ages.size() < 2) {
      throw model.refuse(
          "", "the model has only age " + ages + ", and needs at least two. Widen \"ages\".");
    }
    stock =
        new Cohorts(
            data, ages.toList().stream().filter(fishing::fishes).toList(), settings.plusGroup());
    fbarAges = fbarAges(settings.fbarAges());
    processSd =
        settings.processError()
            ? parameters.positive(
                "sd", settings.sdAges(), new Span(ages.first() + 1, ages.last()), 0.25)
            : null;
  }

  private List<Integer> fbarAges(@Nullable Range range) {
    if (range == null) {
      model.note(
          "\"fbarAges\" is not given, so Fbar is the mean over ages "
              + Span.describe(stock.fished()));
      return stock.fished();
    }
    List<Integer> chosen = ages.toList().stream().filter(range::contains).toList();
    if (!ages.contains(range.first())
        || !(range.isOpen() || ages.contains(range.last()))
        || chosen.stream().noneMatch(fishing::fishes)) {
      throw model.refuse(
          "fbarAges",
          "ages "
              + range
              + " must lie within the model's ages, "
              + ages
              + ", and include a fished one. Choose another range.");
    }
    return chosen;
  }

  @Override
  public Stock declare() {
    History past = new History(stock, data, settings.plusGroup());
    for (int year : data.years()) {
      past.begin(year);
      AtAge natural = mortality.rate(year, past);
      stock.setRates(year, managed(year, fishing.logF(year, past)), natural);
      for (int age = ages.first() + 1; age <= ages.last(); age++) {
        stock.setLogN(year, age, survivors(year, age, past));
      }
      Key recruits = Key.of("logN").atAge(ages.first()).inYear(year);
      stock.setLogN(
          year,
          ages.first(),
          management
              .logRecruits(year)
              .orElseGet(
                  () ->
                      model.state(
                          recruits,
                          recruitment.logRecruits(year, past),
                          past.typicalLogRecruits())));
      report(year);
    }
    define();
    return stock;
  }

  private void define() {
    int firstMature = ages.toList().stream().filter(this::spawns).findFirst().orElse(ages.first());
    String older = settings.plusGroup() ? " and older" : " to " + ages.last();
    model.define("ssb", "the spawning biomass of ages " + firstMature + older);
    model.define("biomass", "the biomass of ages " + ages.first() + older);
    model.define("recruitment", "the numbers at age " + ages.first());
    model.define("fbar", "the mean F over ages " + Span.describe(fbarAges));
    model.define("catch", "the weight of the whole catch");
  }

  private boolean spawns(int age) {
    return data.fittedYears().toList().stream()
        .anyMatch(year -> data.table(Quantity.MATURITY).get(year, age) > 0);
  }

  private Expr survivors(int year, int age, History past) {
    Key key = Key.of("logN").atAge(age).inYear(year);
    if (past.isEmpty()) {
      return model.state(key, Diffuse.flat(), past.typicalLogN(age));
    }
    Expr expected = stock.logNumbersAt(year - 1, age - 1, 1);
    if (age == ages.last() && settings.plusGroup()) {
      expected = expected.logAddExp(stock.logNumbersAt(year - 1, age, 1));
    }
    return processSd == null
        ? expected
        : model.state(key, Normal.of(expected, processSd.apply(age)), past.typicalLogN(age));
  }

  /** In a projection, scales a selectivity pattern to the Fbar that is set. */
  private AtAge managed(int year, AtAge logF) {
    Map<Integer, Expr> rates = new HashMap<>();
    AtAge own =
        age ->
            rates.computeIfAbsent(
                age, key -> fishing.fishes(age) ? logF.at(age).exp() : Expr.of(0));
    unmanaged.put(year, own);
    Optional<Expr> fbar = management.fbar(year);
    if (fbar.isEmpty()) {
      return logF;
    }
    List<Integer> years = management.selectivityYears();
    AtAge pattern =
        years.isEmpty()
            ? own
            : age ->
                Expr.sum(
                    years.stream()
                        .filter(each -> each <= year || years.get(0) > year)
                        .map(each -> unmanaged.getOrDefault(each, own))
                        .map(f -> f.at(age).dividedBy(fbar(f)))
                        .toList());
    Expr logScale = fbar.get().dividedBy(fbar(pattern)).log();
    return age -> logScale.plus(pattern.at(age).log());
  }

  private Expr fbar(AtAge f) {
    return Expr.sum(fbarAges.stream().map(f::at).toList()).dividedBy(fbarAges.size());
  }

  private void report(int year) {
    model.report(Key.of("ssb").inYear(year), stock.ssb(year, ages.first()));
    model.report(Key.of("biomass").inYear(year), stock.total(Measure.BIOMASS, year, 0));
    model.report(Key.of("recruitment").inYear(year), stock.logN(year, ages.first()).exp());
    model.report(Key.of("fbar").inYear(year), fbar(age -> stock.fishingMortality(year, age)));
    model.report(
        Key.of("catch").inYear(year),
        Expr.sum(data.fleets().stream().map(fleet -> stock.catchWeight(fleet, year)).toList()));
    for (int age : ages) {
      model.report(Key.of("N").atAge(age).inYear(year), stock.logN(year, age).exp());
      model.report(Key.of("F").atAge(age).inYear(year), stock.fishingMortality(year, age));
      model.report(Key.of("M").atAge(age).inYear(year), stock.naturalMortality(year, age));
    }
  }
}
