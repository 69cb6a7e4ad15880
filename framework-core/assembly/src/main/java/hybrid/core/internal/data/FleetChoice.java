package hybrid.core.internal.data;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Fleet;
import hybrid.api.data.FleetData;
import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.settings.Range;
import hybrid.api.settings.Strata;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.settings.Shapes;
import hybrid.core.internal.spec.Spec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Matches the "fleets" of a spec with those of the data. */
final class FleetChoice {
  private final Spec spec;
  private final ModelData data;
  private final List<FleetData> given;
  private final List<String> names;

  private FleetChoice(Spec spec, ModelData data) {
    this.spec = spec;
    this.data = data;
    given = data.raw().fleets();
    names = given.stream().map(FleetData::name).toList();
  }

  /** Returns the fleets that fish, and then the sums of fleets. */
  static List<ModelFleet> of(Spec spec, ModelData data) {
    if (spec.fleets().isEmpty()) {
      if (data.raw().fleets().size() > 1 && !spec.catchModels().isEmpty()) {
        data.note(
            "the spec has no \"fleets\", so the data's "
                + data.raw().fleets().size()
                + " are summed into one");
      }
      return List.of(new ModelFleet(data, null, List.of(), List.of()));
    }
    return new FleetChoice(spec, data).choose();
  }

  private List<ModelFleet> choose() {
    if (given.isEmpty() && spec.fleets().keySet().equals(Set.of("*"))) {
      return List.of(
          fishing(
              new FleetData(
                  ModelFleet.ALL, data.raw().tables(), data.raw().landings(), List.of())));
    }
    if (given.isEmpty()) {
      throw spec.json()
          .get("fleets")
          .refuse(
              "the data do not split the catch by fleet. Add a \"fleet\" column to the catch"
                  + " tables, or remove \"fleets\".");
    }
    spec.fleets()
        .forEach(
            (name, entry) -> {
              if (!name.equals("*")) {
                find(name, entry);
              }
            });
    Map<String, ModelFleet> fishing = new LinkedHashMap<>();
    given.stream()
        .filter(fleet -> membersOf(fleet).isEmpty())
        .forEach(
            fleet -> {
              ModelFleet chosen = fishing(fleet);
              if (chosen.years().size() > 0) {
                fishing.put(fleet.name(), chosen);
              } else {
                data.note(
                    "fleet "
                        + fleet.name()
                        + " does not fish in "
                        + data.fittedYears()
                        + " and is dropped");
              }
            });
    if (fishing.isEmpty()) {
      throw spec.json()
          .get("fleets")
          .refuse("no fleet fishes in " + data.fittedYears() + ". Widen a fleet's \"years\".");
    }
    List<ModelFleet> all = new ArrayList<>(fishing.values());
    for (FleetData sum : given) {
      List<Fleet> members =
          membersOf(sum).stream().filter(fishing::containsKey).<Fleet>map(fishing::get).toList();
      if (!members.isEmpty() && spec.fleet(sum.name()).isEmpty()) {
        data.note(
            Notes.warning(
                "The sum of fleets "
                    + sum.name()
                    + " has no entry in \"fleets\" and is left out."));
      } else if (!members.isEmpty()) {
        all.add(
            new ModelFleet(
                data,
                new FleetData(
                    sum.name(),
                    sum.tables(),
                    sum.landings(),
                    members.stream().map(Fleet::name).toList()),
                List.of(),
                members));
      }
    }
    return all;
  }

  private ModelFleet fishing(FleetData fleet) {
    Json entry =
        spec.fleet(fleet.name())
            .orElseThrow(
                () ->
                    spec.json()
                        .get("fleets")
                        .refuse(
                            "the data's fleet \""
                                + fleet.name()
                                + "\" has no entry, and its catch cannot be left out. Add one, or"
                                + " \"*\": {} for all the others."));
    List<Range> years =
        entry
            .find("years")
            .map(value -> value.isList() ? value.items() : List.of(value))
            .orElse(List.of())
            .stream()
            .map(Shapes::range)
            .toList();
    ModelFleet chosen = new ModelFleet(data, given.isEmpty() ? null : fleet, years, List.of());
    AgeTable caught = fleet.tables().get(Quantity.CATCH);
    List<Integer> outside =
        data.fittedYears().toList().stream()
            .filter(year -> !chosen.isActive(year))
            .filter(
                year ->
                    (caught != null
                            && caught.ages().toList().stream()
                                .anyMatch(age -> caught.get(year, age) > 0))
                        || fleet.landings().stream()
                            .anyMatch(row -> row.year() == year && row.value() > 0))
            .toList();
    if (!outside.isEmpty()) {
      throw entry
          .get("years")
          .refuse(
              "the fleet \""
                  + fleet.name()
                  + "\" has catch in "
                  + Span.describe(outside)
                  + ", when it would not fish. Add those years, or remove that catch from the"
                  + " data.");
    }
    return chosen;
  }

  private List<String> membersOf(FleetData fleet) {
    Optional<Json> listed = spec.fleet(fleet.name()).flatMap(entry -> entry.find("sumOf"));
    List<String> members =
        listed
            .map(
                list ->
                    list.items().stream().map(name -> find(name.text(), name)).distinct().toList())
            .orElse(fleet.sumOf());
    if (!fleet.sumOf().isEmpty() && !Set.copyOf(members).equals(Set.copyOf(fleet.sumOf()))) {
      throw listed
          .orElseThrow()
          .refuse(
              "the data say that \""
                  + fleet.name()
                  + "\" is the sum of "
                  + String.join(", ", fleet.sumOf())
                  + ". Correct the data, or remove \"sumOf\".");
    }
    return members;
  }

  private String find(String name, Json place) {
    return Strata.find(name, names)
        .orElseThrow(
            () ->
                place.refuse(
                    "the data have no fleet \""
                        + name
                        + "\". "
                        + InputException.suggest(name, names)));
  }
}
