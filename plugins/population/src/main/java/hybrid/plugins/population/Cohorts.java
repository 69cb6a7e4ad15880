package hybrid.plugins.population;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Fleet;
import hybrid.api.data.Measure;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.AtAge;
import hybrid.api.model.Stock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The numbers and rates of an age-structured stock, and what follows from them. */
final class Cohorts implements Stock, AgeStructure {
  private static final class AgeClass {
    /** By the name of each fleet that catches these fish. */
    final Map<String, Expr> logF;

    final Map<String, Expr> byFleet = new LinkedHashMap<>();
    final Expr fishing;
    final Expr natural;
    final Expr total;
    final Map<String, Expr> logCatch = new HashMap<>();
    @Nullable Expr logN;
    @Nullable Expr logDying;

    AgeClass(Map<String, Expr> logF, Expr natural) {
      this.logF = logF;
      this.natural = natural;
      logF.forEach((fleet, log) -> byFleet.put(fleet, log.exp()));
      fishing = Expr.sum(byFleet.values());
      total = fishing.plus(natural);
    }
  }

  private final StockData data;
  private final Span ages;
  private final List<Fleet> fleets;
  private final Map<String, List<Integer>> fished;
  private final List<List<AgeClass>> years = new ArrayList<>();
  private final Map<Integer, Expr> fbar = new HashMap<>();
  private final boolean plusGroup;

  /** Takes the ages that each fleet catches, by its name. */
  Cohorts(StockData data, Map<String, List<Integer>> fished, boolean plusGroup) {
    this.plusGroup = plusGroup;
    this.data = data;
    this.ages = data.ages();
    this.fished = fished;
    fleets = data.fleets();
  }

  /** Returns the ages that any of these fleets catches. */
  List<Integer> fished(List<Fleet> by) {
    return by.stream().flatMap(fleet -> fishedAges(fleet).stream()).distinct().sorted().toList();
  }

  /** Takes log F by the name of each fleet that is active. */
  void setRates(int year, Map<String, AtAge> logF, AtAge natural) {
    List<AgeClass> classes = new ArrayList<>();
    for (int age : ages) {
      Map<String, Expr> byFleet = new LinkedHashMap<>();
      logF.forEach(
          (fleet, rates) -> {
            if (requireNonNull(fished.get(fleet)).contains(age)) {
              byFleet.put(fleet, rates.at(age));
            }
          });
      classes.add(new AgeClass(byFleet, natural.at(age)));
    }
    years.add(year - data.years().first(), classes);
  }

  void setFbar(int year, Expr mean) {
    fbar.put(year, mean);
  }

  @Override
  public Optional<Expr> fbar(int year) {
    return Optional.ofNullable(fbar.get(year));
  }

  void setLogN(int year, int age, Expr logN) {
    at(year, age).logN = logN;
  }

  @Override
  public Expr logN(int year, int age) {
    return requireNonNull(at(year, age).logN, "these numbers are not declared yet");
  }

  @Override
  public Expr fishingMortality(int year, int age) {
    return at(year, age).fishing;
  }

  @Override
  public Expr fishingMortality(Fleet fleet, int year, int age) {
    return fleet.members().isEmpty()
        ? at(year, age).byFleet.getOrDefault(fleet.name(), Expr.of(0))
        : Expr.sum(
            fleet.members().stream().map(member -> fishingMortality(member, year, age)).toList());
  }

  @Override
  public Expr naturalMortality(int year, int age) {
    return at(year, age).natural;
  }

  @Override
  public Expr totalMortality(int year, int age) {
    return at(year, age).total;
  }

  @Override
  public List<Integer> fishedAges(Fleet fleet) {
    return fleet.members().isEmpty()
        ? requireNonNull(fished.get(fleet.name()))
        : fished(fleet.members());
  }

  @Override
  public Expr logCatch(Fleet fleet, int year, int age) {
    AgeClass fish = at(year, age);
    if (fish.logDying == null) {
      fish.logDying = fish.total.log1mExpNeg().minus(fish.total.log());
    }
    Expr logDying = fish.logDying;
    return fish.logCatch.computeIfAbsent(
        fleet.name(),
        name ->
            logN(year, age)
                .plus(
                    fish.logF.containsKey(name)
                        ? fish.logF.get(name)
                        : fishingMortality(fleet, year, age).log())
                .plus(logDying));
  }

  @Override
  public Expr logCatchWeight(Fleet fleet, int year) {
    return catchWeight(fleet, year).log();
  }

  Expr catchWeight(Fleet fleet, int year) {
    return fleet.members().isEmpty()
        ? weigh(fleet, year, age -> fleet.valueAt(Quantity.CATCH_WEIGHT, year, age))
        : Expr.sum(fleet.members().stream().map(member -> catchWeight(member, year)).toList());
  }

  /** Returns one fleet's catch, with each fish counted as some weight by age. */
  Expr weigh(Fleet fleet, int year, AtAge weight) {
    return Expr.sum(
        fishedAges(fleet).stream()
            .filter(age -> at(year, age).logF.containsKey(fleet.name()))
            .map(age -> logCatch(fleet, year, age).exp().times(weight.at(age)))
            .toList());
  }

  @Override
  public Expr logSsb(int year) {
    return ssb(year, ages.first()).log();
  }

  Expr ssb(int year, int fromAge) {
    Expr sum = Expr.of(0);
    for (int age = fromAge; age <= ages.last(); age++) {
      Expr before = Expr.of(0);
      for (Fleet fleet : fleets) {
        before =
            before.plus(
                fishingMortality(fleet, year, age)
                    .times(fleet.table(Quantity.PROP_F).get(year, age)));
      }
      before =
          before.plus(
              naturalMortality(year, age).times(data.table(Quantity.PROP_M).get(year, age)));
      sum =
          sum.plus(
              logN(year, age)
                  .minus(before)
                  .exp()
                  .times(
                      data.valueAt(Quantity.MATURITY, year, age)
                          .times(data.valueAt(Quantity.STOCK_WEIGHT, year, age))));
    }
    return sum;
  }

  Expr total(Measure measure, int year, double timing) {
    return Expr.sum(
        ages.toList().stream()
            .map(
                age ->
                    logNumbersAt(year, age, timing)
                        .exp()
                        .times(
                            measure == Measure.NUMBERS
                                ? Expr.of(1)
                                : data.valueAt(Quantity.STOCK_WEIGHT, year, age)))
            .toList());
  }

  @Override
  public Expr logTotal(Measure measure, int year, double timing, List<String> strata) {
    return measure == Measure.SSB ? logSsb(year) : total(measure, year, timing).log();
  }

  @Override
  public List<String> strata() {
    return List.of("");
  }

  @Override
  public Optional<AgeStructure> atAge() {
    return Optional.of(this);
  }

  private AgeClass at(int year, int age) {
    int index = year - data.years().first();
    if (index < 0 || index >= years.size() || !ages.contains(age)) {
      throw new IllegalArgumentException(
          "age " + age + " in " + year + " is outside the model, or not declared yet");
    }
    return years.get(index).get(age - ages.first());
  }

  @Override
  public boolean hasPlusGroup() {
    return plusGroup;
  }
}
