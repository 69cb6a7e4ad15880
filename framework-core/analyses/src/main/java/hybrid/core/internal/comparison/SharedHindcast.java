package hybrid.core.internal.comparison;

import hybrid.core.internal.diagnostics.Hindcast;
import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Hindcast skill on the survey observations that every variant predicted. */
final class SharedHindcast {
  final Map<String, Hindcast.Skill> skills = new LinkedHashMap<>();

  private final Map<String, List<Table.Row>> rows = new LinkedHashMap<>();

  /** The survey of each prediction that any variant made. */
  private final Map<List<Object>, String> all = new LinkedHashMap<>();

  private final Set<List<Object>> shared;

  SharedHindcast(List<VariantResults> variants) {
    variants.forEach(variant -> rows.put(variant.name, variant.files.rows("hindcast.csv")));
    rows.values().removeIf(List::isEmpty);
    rows.values().forEach(own -> own.forEach(row -> all.put(key(row), row.text("source"))));
    shared = new HashSet<>(all.keySet());
    rows.values().forEach(own -> shared.retainAll(keys(own)));
    rows.forEach(
        (name, own) ->
            skills.put(
                name,
                Hindcast.Skill.of(own.stream().filter(row -> shared.contains(key(row))).toList())));
  }

  /** Returns the surveys that the scores rest on, each with its number of values. */
  String surveys() {
    return describe(shared::contains);
  }

  /**
   * Returns one variant's log densities of the shared values, in an order that all variants share.
   */
  double[] logScores(String name) {
    return rows.getOrDefault(name, List.of()).stream()
        .filter(row -> shared.contains(key(row)))
        .sorted(Comparator.comparing(row -> key(row).toString()))
        .mapToDouble(row -> row.number("logScore"))
        .toArray();
  }

  /** Returns the skill on all that one variant predicted. */
  Hindcast.Skill own(String name) {
    return Hindcast.Skill.of(rows.getOrDefault(name, List.of()));
  }

  /** Says which variants keep which predictions out of everyone's scores, if any do. */
  Optional<String> warning() {
    if (shared.size() == all.size()) {
      return Optional.empty();
    }
    Map<String, List<String>> lacking = new LinkedHashMap<>();
    rows.forEach(
        (name, own) -> {
          Set<List<Object>> keys = keys(own);
          lacking
              .computeIfAbsent(describe(key -> !keys.contains(key)), key -> new ArrayList<>())
              .add(name);
        });
    lacking.remove("");
    return Optional.of(
        (shared.isEmpty()
                ? "The variants share no predicted survey value, so their hindcast skill cannot be"
                    + " compared."
                : "The hindcast scores, and any weights from them, rest on only "
                    + shared.size()
                    + " of the "
                    + all.size()
                    + " predicted values, those that all variants share: "
                    + surveys()
                    + ".")
            + lacking.entrySet().stream()
                .map(
                    each ->
                        " ["
                            + VariantResults.some(each.getValue())
                            + "] did not predict "
                            + each.getKey()
                            + ".")
                .collect(Collectors.joining())
            + " To score on more values, compare only variants that have the same surveys and"
            + " peels.");
  }

  private String describe(Predicate<List<Object>> chosen) {
    Map<String, Integer> counts = new TreeMap<>();
    all.forEach(
        (key, survey) -> {
          if (chosen.test(key)) {
            counts.merge(survey, 1, Integer::sum);
          }
        });
    return counts.entrySet().stream()
        .map(each -> each.getKey() + " (" + each.getValue() + ")")
        .collect(Collectors.joining(", "));
  }

  private static Set<List<Object>> keys(List<Table.Row> rows) {
    return rows.stream().map(SharedHindcast::key).collect(Collectors.toSet());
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
