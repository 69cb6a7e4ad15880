package hybrid.core.internal.data;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.slots.BiologyModel;
import hybrid.core.internal.json.Json;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The biological tables that one model treats as observations of a process. */
public final class ModelBiology {
  /** A table's place: its fleet's name, or empty for the stock and for all the catch. */
  private record Place(String owner, Quantity quantity) {}

  private record Modelled(GivenTable table, Supplier<BiologyModel> option) {}

  private final ModelData data;
  private final Map<Place, Modelled> modelled = new LinkedHashMap<>();
  private final Set<Place> used = new HashSet<>();
  private final Set<Quantity> readAsNumbers = EnumSet.noneOf(Quantity.class);

  ModelBiology(ModelData data) {
    this.data = data;
  }

  /**
   * Hands a table to an option, and returns its observations.
   *
   * @param fleet null for a table of the stock
   * @param entry where the spec chose the option
   */
  public GivenTable add(
      @Nullable ModelFleet fleet, Quantity quantity, Json entry, Supplier<BiologyModel> option) {
    String owner = fleet == null ? "" : fleet.owner();
    String name = quantity.tableName() + (owner.isEmpty() ? "" : " of " + owner);
    Map<Quantity, AgeTable> tables =
        fleet == null ? data.raw().tables() : fleet.tablesHolding(quantity);
    data.use(quantity);
    AgeTable table = tables.get(quantity);
    if (table == null) {
      throw entry.refuse(
          "the data have no table "
              + name
              + " for this process to be fitted to. Add one, or remove this entry.");
    }
    AgeCut cut = data.cut();
    Span fitted = data.observedYears();
    AgeTable values =
        new AgeTable(
            new Span(
                fitted.first(),
                Math.max(fitted.first(), Math.min(fitted.last(), table.years().last()))),
            cut.ages(),
            (year, age) ->
                fleet == null || fleet.isActive(year)
                    ? cut.mean(table, tables.get(Quantity.CATCH), year, age)
                    : Double.NaN);
    if (values.yearsWithData().isEmpty()) {
      throw entry.refuse(
          "the table "
              + name
              + " has no value in "
              + fitted
              + " for this process to be fitted to. Add values, or remove this entry.");
    }
    int lastFitted =
        data.later
            .map(later -> later.fitted().biology().of(owner).get(quantity))
            .map(GivenTable::lastFittedYear)
            .orElse(values.years().last());
    GivenTable given = new GivenTable(name, quantity, values, lastFitted);
    modelled.put(new Place(owner, quantity), new Modelled(given, option));
    return given;
  }

  /** Returns the modelled tables of a fleet, or with an empty name those of the stock. */
  public Map<Quantity, GivenTable> of(String owner) {
    Map<Quantity, GivenTable> tables = new EnumMap<>(Quantity.class);
    modelled.forEach(
        (place, each) -> {
          if (place.owner.equals(owner)) {
            tables.put(place.quantity, each.table);
          }
        });
    return tables;
  }

  /** Returns the quantities that are modelled, for the stock or for any fleet. */
  public List<Quantity> quantities() {
    return modelled.keySet().stream().map(Place::quantity).distinct().toList();
  }

  /** Returns a warning for each process that some option, or every option, passes by. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    readAsNumbers.forEach(
        quantity ->
            warnings.add(
                "A plugin reads the table "
                    + quantity.tableName()
                    + " as plain numbers, although \"biology\" models it. That plugin gets the"
                    + " observations, with the nearest year's value in gaps and in projections, and"
                    + " none of their uncertainty. Its author can use valueAt of StockData or"
                    + " Fleet."));
    modelled.forEach(
        (place, each) -> {
          if (!used.contains(place) && !readAsNumbers.contains(place.quantity)) {
            warnings.add(
                "The process of the table "
                    + each.table.name()
                    + " is fitted, but no option uses that table, so it has no effect on the stock."
                    + " Choose an option that does, or remove the process.");
          }
        });
    return warnings;
  }

  /** Returns the true value, if the table is modelled. */
  Optional<Expr> at(String owner, Quantity quantity, int year, int age) {
    Place place = new Place(owner, quantity);
    return Optional.ofNullable(modelled.get(place))
        .map(
            each -> {
              used.add(place);
              return each.option.get().at(year, age);
            });
  }

  /** Returns the observations with their gaps filled, if the table is modelled. */
  Optional<AgeTable> filled(String owner, Quantity quantity) {
    return Optional.ofNullable(modelled.get(new Place(owner, quantity)))
        .map(each -> each.table.filled(data.years()));
  }

  /** Records that an option took a table as plain numbers. An empty owner takes every fleet's. */
  void readAsNumbers(String owner, Quantity quantity) {
    if (modelled.keySet().stream()
        .anyMatch(
            place ->
                place.quantity == quantity && (owner.isEmpty() || place.owner.equals(owner)))) {
      readAsNumbers.add(quantity);
    }
  }
}
