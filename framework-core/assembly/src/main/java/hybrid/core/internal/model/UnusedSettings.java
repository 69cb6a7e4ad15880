package hybrid.core.internal.model;

import hybrid.api.data.Notes;
import hybrid.api.settings.Strata;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.data.ModelFleet;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.spec.Spec;
import java.util.ArrayList;
import java.util.List;

/** Finds the defaults of a spec that every fleet or survey overrides. */
final class UnusedSettings {
  private UnusedSettings() {}

  /** Returns a note on each. One that was written to change an inherited model is a warning. */
  static List<String> in(Spec spec, ModelData data) {
    List<String> notes = new ArrayList<>();
    for (Slot slot : List.of(Slot.FISHING, Slot.CATCH)) {
      List<ModelFleet> fleets =
          data.catchSources().stream()
              .filter(fleet -> slot == Slot.CATCH || fleet.members().isEmpty())
              .toList();
      spec.slot(slot)
          .filter(
              json ->
                  fleets.stream()
                      .allMatch(
                          fleet ->
                              spec.fleet(fleet.name())
                                  .flatMap(entry -> entry.find(slot.key()))
                                  .isPresent()))
          .ifPresent(
              json -> {
                String text =
                    "the top-level \""
                        + slot.key()
                        + "\" has no effect, since every fleet has its own. To change a fleet's,"
                        + " put it under \"fleets\", as in fleets."
                        + fleets.get(0).name()
                        + "."
                        + slot.key();
                notes.add(precedesFleets(spec.json(), slot.key()) ? text : Notes.warning(text));
              });
    }
    Json others = spec.surveys().get("*");
    if (others != null
        && !others.isNull()
        && !data.surveys().isEmpty()
        && data.raw().surveys().stream()
            .allMatch(survey -> Strata.find(survey.name(), spec.surveys().keySet()).isPresent())) {
      Json all = spec.json().get("surveys");
      boolean isChange =
          writtenWith(others, all)
              && spec.surveys().values().stream()
                  .anyMatch(entry -> !entry.isNull() && !writtenWith(entry, all));
      String text =
          "the entry \"*\" of \"surveys\" has no effect, since it covers only surveys without their"
              + " own. To change a survey, put the settings under its name, as in surveys."
              + data.surveys().get(0).name();
      notes.add(isChange ? Notes.warning(text) : text);
    }
    return notes;
  }

  /** Returns whether a key came from a parent spec to which the fleets were added later. */
  private static boolean precedesFleets(Json spec, String key) {
    List<String> keys = List.copyOf(spec.members().keySet());
    return !writtenWith(spec.get(key), spec)
        && !spec.get(key).place().file().equals(spec.get("fleets").place().file())
        && keys.indexOf(key) < keys.indexOf("fleets");
  }

  /** A merged object has the place of the last spec that changed it. */
  private static boolean writtenWith(Json member, Json object) {
    return member.place().file().equals(object.place().file())
        && member.place().path().startsWith(object.place().path());
  }
}
