package hybrid.core.internal.init;

import hybrid.api.data.Notes;
import hybrid.api.slots.Starter;
import hybrid.core.internal.diagnostics.Refit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.Place;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.spec.Inheritance;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The specs that starters propose beside the first, each in its own file. */
final class FurtherSpecs {
  final Results files = new Results();
  final Map<String, Object> variants = new LinkedHashMap<>();
  final List<String> notes = new ArrayList<>();

  /**
   * Adds one starter's specs.
   *
   * @param head the members that a spec needs unless it extends another
   * @param trial fits a spec to the data
   */
  void add(List<Starter.Alternative> alternatives, Json head, Function<Json, Refit> trial) {
    if (alternatives.isEmpty()) {
      return;
    }
    for (Starter.Alternative each : alternatives) {
      Object parent = each.spec().get("extends");
      Json spec =
          Inheritance.merge(
              parent == null ? head : head.without("data").with("extends", parent),
              Json.of(each.spec()));
      List<String> caveats = Notes.warnings(each.notes());
      files.put(each.file(), caveats.isEmpty() ? spec : spec.with("caveats", caveats));
      each.notes().forEach(note -> notes.add(Notes.from(each.file(), note)));
    }
    Starter.Alternative first = alternatives.get(0);
    Refit tried = trial.apply(Json.of(first.spec(), new Place(Path.of(first.file()), 0, "$")));
    if (tried.fit().isPresent()) {
      alternatives.forEach(each -> variants.put(each.label(), each.file()));
    } else {
      notes.add(
          Notes.warning(
              first.file()
                  + " does not fit as it stands, so the comparison leaves out "
                  + alternatives.stream()
                      .map(Starter.Alternative::file)
                      .collect(Collectors.joining(", "))
                  + ": "
                  + tried.failure()));
    }
  }
}
