package hybrid.core.internal.model;

import hybrid.api.data.ObservedTable;
import hybrid.api.data.Quantity;
import hybrid.api.math.Expr;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.settings.Strata;
import hybrid.api.slots.BiologyModel;
import hybrid.core.internal.data.GivenTable;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.data.ModelFleet;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.spec.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives each table that the spec models to its option, and reports the true values. */
final class BiologyProcesses {
  private static final String CATCH_WEIGHT = "catchWeight";

  private final ModelData data;
  private final Scope.Shared shared;
  private final List<Runnable> declarations = new ArrayList<>();

  BiologyProcesses(Spec spec, ModelData data, Scope.Shared shared) {
    this.data = data;
    this.shared = shared;
    spec.biology("stockWeight")
        .ifPresent(json -> add(null, Quantity.STOCK_WEIGHT, "stockWeight", json));
    for (ModelFleet fleet : data.catchSources()) {
      if (fleet.members().isEmpty()) {
        spec.catchWeightOf(fleet.name())
            .ifPresent(json -> add(fleet, Quantity.CATCH_WEIGHT, CATCH_WEIGHT, json));
      } else {
        Strata.find(fleet.name(), spec.fleets().keySet())
            .map(spec.fleets()::get)
            .flatMap(entry -> entry.find(CATCH_WEIGHT))
            .ifPresent(
                json -> {
                  throw json.refuse(
                      "a sum of fleets takes the catch weights of its members. Move \"catchWeight\""
                          + " to them.");
                });
      }
    }
    spec.biology("maturity").ifPresent(json -> add(null, Quantity.MATURITY, "maturity", json));
    spec.biology("naturalMortality")
        .ifPresent(json -> add(null, Quantity.NATURAL_MORTALITY, "naturalMortality", json));
  }

  /** Declares every process, whether or not an option will use it. */
  void declare() {
    declarations.forEach(Runnable::run);
  }

  private void add(@Nullable ModelFleet fleet, Quantity quantity, String name, Json json) {
    String source =
        (fleet == null || fleet.isAll() ? Slot.BIOLOGY.key() + "." : Slots.prefix(fleet)) + name;
    Supplier<BiologyModel> option = () -> shared.options().get(BiologyModel.class, source);
    GivenTable table = data.biology().add(fleet, quantity, json, option);
    Scope scope = new Scope(source, json, shared, Map.of(ObservedTable.class, table));
    scope.addTo(shared.options(), Slot.BIOLOGY, source);
    Key key = Key.of(name).in(fleet != null && data.fleets().size() > 1 ? fleet.name() : "");
    declarations.add(() -> report(option.get(), quantity, key, scope));
  }

  private void report(BiologyModel option, Quantity quantity, Key key, Model model) {
    for (int year : data.years()) {
      for (int age : data.ages()) {
        Expr value = option.at(year, age);
        // The population reports M itself, as its mortality option makes it.
        if (quantity == Quantity.MATURITY) {
          model.reportProportion(key.atAge(age).inYear(year), value);
        } else if (quantity != Quantity.NATURAL_MORTALITY) {
          model.report(key.atAge(age).inYear(year), value);
        }
      }
    }
  }
}
