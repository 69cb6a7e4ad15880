package hybrid.core.internal.comparison;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * Whether the choice among some variants changes the stock's status or the advised catch.
 *
 * @param among the variants that are left to choose from
 * @param all those and the rejected ones
 * @param passing false if the choice is among rejected variants, since none passes
 */
record Consequences(List<VariantResults> among, List<VariantResults> all, boolean passing) {

  List<String> sentences() {
    return all.size() < 2
        ? List.of()
        : Stream.of(status(), advice()).flatMap(Optional::stream).toList();
  }

  private String choice() {
    return "The choice among the "
        + (!passing
            ? "rejected variants"
            : among.size() == all.size() ? "variants" : "remaining variants");
  }

  /** Takes, for the stock and for F, the first reference that all the variants have. */
  private Optional<String> status() {
    List<Map<List<String>, Double>> ratios = among.stream().map(Consequences::ratios).toList();
    Map<String, String> clauses = new LinkedHashMap<>();
    boolean changes = false;
    List<String> overturned = new ArrayList<>();
    for (List<String> key : ratios.get(0).keySet()) {
      if (!clauses.containsKey(key.get(0))
          && ratios.stream().allMatch(own -> own.containsKey(key))) {
        DoubleSummaryStatistics range =
            ratios.stream()
                .mapToDouble(own -> own.getOrDefault(key, Double.NaN))
                .summaryStatistics();
        changes |= straddlesOne(range);
        DoubleSummaryStatistics whole =
            all.stream()
                .mapToDouble(variant -> ratios(variant).getOrDefault(key, range.getMin()))
                .summaryStatistics();
        if (straddlesOne(whole) && !straddlesOne(range)) {
          overturned.add(clause(key, " would be ", whole));
        }
        clauses.put(key.get(0), clause(key, " is ", range));
      }
    }
    if (clauses.isEmpty()) {
      return ratios.stream().allMatch(Map::isEmpty)
          ? Optional.empty()
          : Optional.of(
              "Stock status cannot be compared, since the variants share no reference point and"
                  + " year.");
    }
    return Optional.of(
        (among.size() == 1
                ? "Under " + Wording.quoted(among.get(0).name) + ", "
                : choice()
                    + (changes ? " changes" : " does not change")
                    + " which side of its reference points the stock is on: ")
            + Wording.and(List.copyOf(clauses.values()))
            + "."
            + (overturned.isEmpty()
                ? ""
                : " The rejected variants would change it: " + Wording.and(overturned) + "."));
  }

  /** The key is a quantity, a year and a reference point. */
  private static String clause(List<String> key, String verb, DoubleSummaryStatistics ratios) {
    return Map.of("ssb", "SSB", "fbar", "F").getOrDefault(key.get(0), key.get(0))
        + " in "
        + key.get(1)
        + verb
        + span(ratios, value -> Wording.decimals(value, 2))
        + " times "
        + key.get(2);
  }

  private static boolean straddlesOne(DoubleSummaryStatistics ratios) {
    return ratios.getMin() < 1 && ratios.getMax() >= 1;
  }

  private static Map<List<String>, Double> ratios(VariantResults variant) {
    Map<List<String>, Double> ratios = new LinkedHashMap<>();
    variant
        .files
        .table("status.csv")
        .ifPresent(
            table ->
                table.rows().stream()
                    .filter(
                        row ->
                            !(table.columns().contains("rhoAdjusted")
                                    && row.is("rhoAdjusted", true))
                                && Double.isFinite(row.number("ratio")))
                    .forEach(
                        row ->
                            ratios.putIfAbsent(
                                List.of(
                                    row.text("quantity"), row.text("year"), row.text("reference")),
                                row.number("ratio"))));
    return ratios;
  }

  /**
   * Follows the scenario that the scenario file calls the advice, or else the first with a catch
   * that all have.
   */
  private Optional<String> advice() {
    Optional<String> named =
        among
            .get(0)
            .files
            .json("analyses.json")
            .flatMap(json -> json.get("settings").find("project"))
            .flatMap(json -> json.find("advice"))
            .map(Json::text);
    return among.get(0).files.rows("advice.csv").stream()
        .filter(row -> named.isEmpty() || row.is("scenario", named.get()))
        .filter(row -> catches(among, row).getCount() == among.size())
        .filter(row -> named.isPresent() || catches(all, row).getMax() > 0)
        .findFirst()
        .map(this::advice)
        .or(
            () ->
                among.size() > 1
                        && among.stream()
                            .noneMatch(variant -> variant.files.rows("advice.csv").isEmpty())
                    ? Optional.of(
                        "The advised catch cannot be compared, since the variants share no scenario"
                            + " with fishing for the same year.")
                    : Optional.empty());
  }

  private String advice(Table.Row option) {
    DoubleSummaryStatistics range = catches(among, option);
    DoubleSummaryStatistics whole = catches(all, option);
    String what =
        "the catch for "
            + option.text("year")
            + " under "
            + Wording.quoted(option.text("scenario"));
    String others =
        whole.getMin() < range.getMin() || whole.getMax() > range.getMax()
            ? " With the rejected variants it would be " + span(whole, PlainText::number) + "."
            : "";
    String catches = span(range, PlainText::number);
    if (among.size() == 1) {
      return Wording.quoted(among.get(0).name) + " puts " + what + " at " + catches + "." + others;
    }
    if (range.getMin() == range.getMax()) {
      return choice() + " does not change " + what + ", which is " + catches + "." + others;
    }
    String size =
        range.getMin() > 0 ? " by " + Wording.percent(range.getMax() / range.getMin() - 1) : "";
    return choice()
        + " changes "
        + what
        + size
        + ", from "
        + PlainText.number(range.getMin())
        + " at the lowest to "
        + PlainText.number(range.getMax())
        + " at the highest."
        + others;
  }

  private static DoubleSummaryStatistics catches(List<VariantResults> variants, Table.Row option) {
    return variants.stream()
        .flatMap(
            variant ->
                variant.files.rows("advice.csv").stream()
                    .filter(
                        row ->
                            row.is("scenario", option.text("scenario"))
                                && row.is("year", option.text("year")))
                    .limit(1))
        .mapToDouble(row -> row.number("catch"))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private static String span(DoubleSummaryStatistics range, DoubleFunction<String> format) {
    String lowest = format.apply(range.getMin());
    String highest = format.apply(range.getMax());
    return lowest.equals(highest) ? lowest : lowest + " to " + highest;
  }
}
