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
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The numbers and rates of an age-structured stock, and what follows from them. */
final class Cohorts implements Stock, AgeStructure {
  private static final class AgeClass {
    final Expr logF;
    final Expr fishing;
    final Expr natural;
    final Expr total;
    @Nullable Expr logN;
    @Nullable Expr logCatch;

    AgeClass(Expr logF, Expr natural) {
      this.logF = logF;
      this.natural = natural;
      fishing = logF.exp();
      total = fishing.plus(natural);
    }
  }

  private final StockData data;
  private final Span ages;
  private final List<Integer> fished;
  private final List<List<AgeClass>> years = new ArrayList<>();

  private final boolean plusGroup;

  Cohorts(StockData data, List<Integer> fished, boolean plusGroup) {
    this.plusGroup = plusGroup;
    this.data = data;
    this.ages = data.ages();
    this.fished = fished;
  }

  List<Integer> fished() {
    return fished;
  }

  void setRates(int year, AtAge logF, AtAge natural) {
    years.add(
        year - data.years().first(),
        ages.toList().stream()
            .map(
                age ->
                    new AgeClass(
                        fished.contains(age) ? logF.at(age) : Expr.of(Double.NEGATIVE_INFINITY),
                        natural.at(age)))
            .toList());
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
  public Expr naturalMortality(int year, int age) {
    return at(year, age).natural;
  }

  @Override
  public Expr totalMortality(int year, int age) {
    return at(year, age).total;
  }

  @Override
  public List<Integer> fishedAges(Fleet fleet) {
    return fished;
  }

  @Override
  public Expr logCatch(Fleet fleet, int year, int age) {
    AgeClass fish = at(year, age);
    if (fish.logCatch == null) {
      fish.logCatch =
          logN(year, age).plus(fish.logF).plus(fish.total.log1mExpNeg().minus(fish.total.log()));
    }
    return fish.logCatch;
  }

  @Override
  public Expr logCatchWeight(Fleet fleet, int year) {
    return catchWeight(fleet, year).log();
  }

  Expr catchWeight(Fleet fleet, int year) {
    return Expr.sum(
        fished.stream()
            .map(age -> logCatch(fleet, year, age).exp().times(fleet.weights().get(year, age)))
            .toList());
  }

  @Override
  public Expr logSsb(int year) {
    return ssb(year, ages.first()).log();
  }

  Expr ssb(int year, int fromAge) {
    Expr sum = Expr.of(0);
    for (int age = fromAge; age <= ages.last(); age++) {
      Expr before =
          fishingMortality(year, age)
              .times(data.table(Quantity.PROP_F).get(year, age))
              .plus(naturalMortality(year, age).times(data.table(Quantity.PROP_M).get(year, age)));
      sum =
          sum.plus(
              logN(year, age)
                  .minus(before)
                  .exp()
                  .times(
                      data.table(Quantity.MATURITY).get(year, age)
                          * data.table(Quantity.STOCK_WEIGHT).get(year, age)));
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
                                ? 1
                                : data.table(Quantity.STOCK_WEIGHT).get(year, age)))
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
