package hybrid.core.internal.loop.procedure;

import hybrid.api.settings.Range;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.spec.Spec;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Keeps a spec that was written for the real years from standing still in the later ones. */
final class OpenYears {
  private OpenYears() {}

  /** Returns the spec without an end to its years, and says where other ranges of years end. */
  static Spec of(Json json, int firstYear, int lastYear, Set<String> warnings) {
    if (!json.isObject()) {
      throw json.expected("a spec in braces, or the path of its file");
    }
    Spec spec = new Spec(json);
    findEnds(
        json.without("years", "name", "description", "caveats"), firstYear, lastYear, warnings);
    return spec.range("years").map(years -> spec.with("years", years.first() + "+")).orElse(spec);
  }

  /** A range counts if it reaches the last real years and no range beside it is open. */
  private static void findEnds(Json json, int firstYear, int lastYear, Set<String> warnings) {
    if (json.isObject()) {
      json.members()
          .forEach(
              (key, member) -> {
                if (!key.equals("parameters")) {
                  findEnds(member, firstYear, lastYear, warnings);
                }
              });
      return;
    }
    List<Json> items = json.isList() ? json.items() : List.of(json);
    items.stream()
        .filter(item -> item.isObject() || item.isList())
        .forEach(item -> findEnds(item, firstYear, lastYear, warnings));
    items.stream()
        .filter(Json::isText)
        .flatMap(item -> Range.parse(item.text()).stream())
        .max(Comparator.comparingInt(Range::last))
        .filter(range -> range.last() >= firstYear - 2 && range.last() < lastYear - 1)
        .ifPresent(
            range ->
                warnings.add(
                    "In the procedure's spec, \""
                        + range
                        + "\" at "
                        + json.place().path()
                        + " ends in "
                        + range.last()
                        + ", so it does not hold in the later years of the loop. If it should,"
                        + " write \""
                        + range.first()
                        + "+\"."));
  }
}
