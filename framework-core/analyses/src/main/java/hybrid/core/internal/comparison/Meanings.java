package hybrid.core.internal.comparison;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which series mean the same in some variants. A fit records what its plugins say of each. Where
 * one did not, the stored tables of all are the evidence.
 */
final class Meanings {
  private static final List<String> HEADLINES =
      List.of("ssb", "biomass", "recruitment", "fbar", "catch");

  /** The series that all the variants have, with one meaning. */
  final Set<String> alike = new LinkedHashSet<>();

  /** How each of the others differs. */
  final Map<String, String> unlike = new LinkedHashMap<>();

  Meanings(List<VariantResults> variants) {
    variants.stream()
        .flatMap(variant -> variant.quantities().stream())
        .distinct()
        .forEach(quantity -> sort(quantity, variants));
  }

  private void sort(String quantity, List<VariantResults> variants) {
    List<String> without =
        variants.stream()
            .filter(variant -> !variant.quantities().contains(quantity))
            .map(variant -> variant.name)
            .toList();
    if (!without.isEmpty()) {
      if (HEADLINES.contains(quantity)) {
        unlike.put(quantity, "it is missing from [" + VariantResults.some(without) + "]");
      }
      return;
    }
    boolean recorded =
        variants.stream().noneMatch(variant -> recorded(variant, quantity).isEmpty());
    Map<List<String>, List<String>> speakers = new LinkedHashMap<>();
    Map<List<String>, List<String>> units = new LinkedHashMap<>();
    for (VariantResults variant : variants) {
      speakers
          .computeIfAbsent(
              recorded ? recorded(variant, quantity) : inferred(variant, quantity),
              key -> new ArrayList<>())
          .add(variant.name);
      unit(variant, quantity)
          .ifPresent(
              unit ->
                  units
                      .computeIfAbsent(List.of("given in " + unit), key -> new ArrayList<>())
                      .add(variant.name));
    }
    Stream.of(speakers, units)
        .filter(Meanings::disagree)
        .findFirst()
        .ifPresentOrElse(found -> unlike.put(quantity, describe(found)), () -> alike.add(quantity));
  }

  private static boolean disagree(Map<List<String>, List<String>> speakers) {
    return speakers.keySet().stream()
        .anyMatch(
            one -> speakers.keySet().stream().anyMatch(other -> Collections.disjoint(one, other)));
  }

  private static String describe(Map<List<String>, List<String>> speakers) {
    return speakers.entrySet().stream()
        .map(each -> each.getKey().get(0) + " in [" + VariantResults.some(each.getValue()) + "]")
        .collect(Collectors.joining(", but ", "it is ", ""));
  }

  /** Returns one warning for each way in which series differ; the words say what follows. */
  List<String> warnings(String before, String after) {
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    unlike.forEach(
        (quantity, why) -> byReason.computeIfAbsent(why, key -> new ArrayList<>()).add(quantity));
    return byReason.entrySet().stream()
        .map(
            each ->
                before
                    + String.join(", ", each.getValue())
                    + ": "
                    + (each.getValue().size() > 1
                        ? each.getKey().replaceFirst("it", "each")
                        : each.getKey())
                    + "."
                    + after)
        .toList();
  }

  /** Returns what a variant means by a series; empty if it has none. */
  static String of(VariantResults variant, String quantity) {
    return variant.quantities().contains(quantity)
        ? recorded(variant, quantity).stream()
            .findFirst()
            .orElseGet(() -> inferred(variant, quantity).get(0))
        : "";
  }

  private static List<String> recorded(VariantResults variant, String quantity) {
    return variant.summary.find("meanings").flatMap(all -> all.find(quantity)).stream()
        .flatMap(list -> list.items().stream())
        .map(Json::text)
        .toList();
  }

  private static Optional<String> unit(VariantResults variant, String quantity) {
    return variant
        .summary
        .get("spec")
        .find("units")
        .filter(units -> HEADLINES.contains(quantity) && !quantity.equals("fbar"))
        .flatMap(units -> units.find(quantity.equals("recruitment") ? "numbers" : "biomass"))
        .map(Json::text);
  }

  private static List<String> inferred(VariantResults variant, String quantity) {
    Json spec = variant.summary.get("spec");
    Json option = spec.find("population").orElseGet(() -> spec.get("estimator"));
    if (quantity.equals("fbar")) {
      List<String> ranges = fbarAges(variant);
      return ranges.isEmpty() ? List.of("that of the population " + option) : ranges;
    }
    List<Integer> ages = ages(variant, "N");
    String strata =
        variant.files.rows("strata.csv").stream()
            .map(row -> row.text("stratum"))
            .distinct()
            .sorted()
            .collect(Collectors.joining(", "));
    return List.of(
        "that of the option "
            + option.get("type").text()
            + (ages.isEmpty() || quantity.equals("catch") ? "" : " from age " + ages.get(0))
            + (strata.isEmpty() ? "" : " in " + strata));
  }

  /** Finds the ranges of ages whose mean F equals Fbar in every year. Ages may share one F. */
  private static List<String> fbarAges(VariantResults variant) {
    Map<Integer, List<Table.Row>> byYear =
        variant.files.rows("at-age.csv").stream()
            .filter(row -> row.is("quantity", "F") && row.is("group", "") && !row.is("year", ""))
            .collect(Collectors.groupingBy(row -> row.integer("year")));
    List<Integer> ages = ages(variant, "F");
    List<String> ranges = new ArrayList<>();
    for (int first : ages) {
      for (int last : ages.subList(ages.indexOf(first), ages.size())) {
        if (variant.series("fbar").keySet().stream()
            .allMatch(
                year ->
                    Math.abs(
                            meanF(byYear.getOrDefault(year, List.of()), first, last)
                                    / variant.estimate("fbar", year)
                                - 1)
                        < 1e-9)) {
          ranges.add("the mean F over ages " + first + (last > first ? "-" + last : ""));
        }
      }
    }
    return ranges;
  }

  private static double meanF(List<Table.Row> rows, int first, int last) {
    return rows.stream()
        .filter(row -> row.integer("age") >= first && row.integer("age") <= last)
        .mapToDouble(row -> row.number("estimate"))
        .average()
        .orElse(Double.NaN);
  }

  private static List<Integer> ages(VariantResults variant, String quantity) {
    return variant.files.rows("at-age.csv").stream()
        .filter(row -> row.is("quantity", quantity))
        .map(row -> row.integer("age"))
        .distinct()
        .sorted()
        .toList();
  }
}
