package hybrid.plugins.population;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Fleet;
import hybrid.api.data.Measure;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Reported;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/** Reports an age-structured stock's quantities, and says what they mean. */
final class CohortReports {
  private final Model model;
  private final StockData data;
  private final Cohorts stock;
  private final List<Integer> fbarAges;
  private final boolean discards;

  CohortReports(Model model, StockData data, Cohorts stock, List<Integer> fbarAges) {
    this.model = model;
    this.data = data;
    this.stock = stock;
    this.fbarAges = fbarAges;
    discards =
        data.fleets().stream()
            .filter(fleet -> fleet.has(Quantity.LANDED_FRACTION))
            .anyMatch(
                fleet ->
                    anywhere(
                        fleet.table(Quantity.LANDED_FRACTION),
                        data.ages().toList(),
                        value -> value < 1));
    Span ages = data.ages();
    int firstMature = ages.toList().stream().filter(this::matures).findFirst().orElse(ages.first());
    String older = stock.hasPlusGroup() ? " and older" : " to " + ages.last();
    model.define(Reported.SSB, "the spawning biomass of ages " + firstMature + older);
    model.define(Reported.BIOMASS, "the biomass of ages " + ages.first() + older);
    model.define(Reported.RECRUITMENT, "the numbers at age " + ages.first());
    model.define(Reported.FBAR, "the mean F over ages " + Span.describe(fbarAges));
    model.define(Reported.CATCH, "the weight of the whole catch");
    if (discards) {
      model.define(Reported.LANDINGS, "the weight that is landed");
      model.define(Reported.DISCARDS, "the weight that is discarded");
    }
  }

  Expr fbar(AtAge f) {
    return Expr.sum(fbarAges.stream().map(f::at).toList()).dividedBy(fbarAges.size());
  }

  void report(int year) {
    Span ages = data.ages();
    model.report(Key.of(Reported.SSB).inYear(year), stock.ssb(year, ages.first()));
    model.report(Key.of(Reported.BIOMASS).inYear(year), stock.total(Measure.BIOMASS, year, 0));
    model.report(Key.of(Reported.RECRUITMENT).inYear(year), stock.logN(year, ages.first()).exp());
    model.report(
        Key.of(Reported.FBAR).inYear(year), fbar(age -> stock.fishingMortality(year, age)));
    weight(Reported.CATCH, year, fleet -> stock.catchWeight(fleet, year));
    if (discards) {
      weight(
          Reported.LANDINGS,
          year,
          fleet ->
              stock.weigh(
                  fleet,
                  year,
                  age ->
                      fleet
                          .valueAt(Quantity.LANDINGS_WEIGHT, year, age)
                          .times(fleet.table(Quantity.LANDED_FRACTION).get(year, age))));
      weight(
          Reported.DISCARDS,
          year,
          fleet ->
              stock.weigh(
                  fleet,
                  year,
                  age ->
                      fleet
                          .valueAt(Quantity.DISCARD_WEIGHT, year, age)
                          .times(1 - fleet.table(Quantity.LANDED_FRACTION).get(year, age))));
    }
    for (int age : ages) {
      model.report(Key.of("N").atAge(age).inYear(year), stock.logN(year, age).exp());
      model.report(Key.of("F").atAge(age).inYear(year), stock.fishingMortality(year, age));
      model.report(Key.of("M").atAge(age).inYear(year), stock.naturalMortality(year, age));
    }
    for (Fleet fleet : several()) {
      model.report(
          Key.of(Reported.FBAR).in(fleet.name()).inYear(year),
          fbar(age -> stock.fishingMortality(fleet, year, age)));
      ages.forEach(
          age ->
              model.report(
                  Key.of("F").in(fleet.name()).atAge(age).inYear(year),
                  stock.fishingMortality(fleet, year, age)));
    }
  }

  private void weight(String quantity, int year, Function<Fleet, Expr> ofFleet) {
    model.report(
        Key.of(quantity).inYear(year), Expr.sum(data.fleets().stream().map(ofFleet).toList()));
    several()
        .forEach(
            fleet ->
                model.report(Key.of(quantity).in(fleet.name()).inYear(year), ofFleet.apply(fleet)));
  }

  /** A modelled maturity is never quite zero. It starts at what was observed. */
  private boolean matures(int age) {
    return data.fittedYears().toList().stream()
        .map(year -> data.valueAt(Quantity.MATURITY, year, age))
        .anyMatch(value -> value.start() > (value.isConstant() ? 0 : 1e-3));
  }

  private List<Fleet> several() {
    return data.fleets().size() > 1 ? data.fleets() : List.of();
  }

  private boolean anywhere(AgeTable table, List<Integer> ages, DoublePredicate test) {
    return data.fittedYears().toList().stream()
        .anyMatch(year -> ages.stream().anyMatch(age -> test.test(table.get(year, age))));
  }
}
