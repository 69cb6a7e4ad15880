package hybrid.core.internal.comparison;

import hybrid.core.internal.diagnostics.Hindcast;
import hybrid.core.internal.results.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Hindcast skill on the survey observations that every variant predicted. */
final class SharedHindcast {
  private SharedHindcast() {}

  static Map<String, Hindcast.Skill> of(List<Entry> entries) {
    Map<String, List<Table.Row>> rows = new LinkedHashMap<>();
    entries.forEach(entry -> rows.put(entry.name, entry.files.rows("hindcast.csv")));
    rows.values().removeIf(List::isEmpty);
    Map<List<Object>, Long> counts =
        rows.values().stream()
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(SharedHindcast::key, Collectors.counting()));
    Map<String, Hindcast.Skill> skills = new LinkedHashMap<>();
    rows.forEach(
        (name, own) ->
            skills.put(
                name,
                Hindcast.Skill.of(
                    own.stream()
                        .filter(row -> counts.getOrDefault(key(row), 0L) == rows.size())
                        .toList())));
    return skills;
  }

  private static List<Object> key(Table.Row row) {
    return List.of(
        row.text("source"),
        row.text("stratum"),
        row.text("age"),
        row.text("year"),
        row.text("horizon"),
        Math.round(1e7 * Math.log(row.number("observed"))));
  }
}
