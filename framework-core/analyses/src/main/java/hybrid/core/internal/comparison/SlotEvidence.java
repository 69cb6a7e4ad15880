package hybrid.core.internal.comparison;

import static java.util.Objects.requireNonNull;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The evidence for each option of a grid's slot, from matched sets: variants that differ in that
 * slot alone. Each option is set against one named option, in the sets that hold both. A failed
 * variant therefore costs comparisons, but never changes what the others are compared with.
 */
final class SlotEvidence {
  static final String FILE = "slot-evidence.csv";
  private static final double TIE = 1e-9;

  private final List<VariantResults> grid;
  private final Map<String, Table.Row> ranking = new HashMap<>();
  private final String slot;
  private final List<String> options;

  private SlotEvidence(List<VariantResults> variants, Table ranks, String slot) {
    this.slot = slot;
    grid = variants.stream().filter(variant -> levels(variant).containsKey(slot)).toList();
    options = grid.stream().map(this::option).distinct().toList();
    ranks.rows().forEach(row -> ranking.put(row.text("variant"), row));
  }

  /** Reads the comparison's ranks by slot. Only the quantities that are alike are compared. */
  static Table of(List<VariantResults> variants, Table ranks, Set<String> alike) {
    List<String> columns = new ArrayList<>(List.of("slot", "option", "variants", "converged"));
    for (String score : List.of("aic", "logScore", "rho")) {
      Stream.of("Against", "Sets", "Best", "Median", "Min", "Max")
          .forEach(part -> columns.add(score + part));
    }
    Stream.of("", "Against", "Sets", "Ratio", "Min", "Max")
        .forEach(part -> columns.add("stock" + part));
    Table table = new Table(columns);
    String stock = Stream.of("ssb", "biomass").filter(alike::contains).findFirst().orElse("");
    variants.stream()
        .flatMap(variant -> levels(variant).keySet().stream())
        .distinct()
        .map(slot -> new SlotEvidence(variants, ranks, slot))
        .filter(evidence -> evidence.options.size() > 1)
        .forEach(evidence -> evidence.addRows(table, stock));
    return table;
  }

  private void addRows(Table table, String stock) {
    String rho = stock.equals("ssb") ? "rhoSsb" : "rhoBiomass";
    List<MatchedSets> scores =
        List.of(
            matched(row -> row.number("diffuseAic"), true),
            matched(row -> -row.number("logScore"), false),
            matched(row -> stock.isEmpty() ? Double.NaN : Math.abs(row.number(rho)), false));
    MatchedSets sizes =
        matched(row -> stock.isEmpty() ? Double.NaN : Math.log(row.number(stock)), false);
    for (String option : options) {
      List<VariantResults> own = grid.stream().filter(each -> option(each).equals(option)).toList();
      List<@Nullable Object> cells = new ArrayList<>();
      Collections.addAll(
          cells, slot, option, own.size(), own.stream().filter(VariantResults::converged).count());
      scores.forEach(sets -> addScore(cells, sets, option));
      addRatio(cells, sizes, option, stock);
      table.add(cells.toArray());
    }
  }

  /** The leader is the rival whose worst median difference from another option is the least. */
  private void addScore(List<@Nullable Object> cells, MatchedSets sets, String option) {
    String leader =
        sets.rivals(option).min(Comparator.comparingDouble(sets::worstMedian)).orElse(null);
    if (leader == null) {
      cells.addAll(Collections.nCopies(6, null));
      return;
    }
    DescriptiveStatistics gaps = sets.differences(option, leader);
    long best =
        sets.holding(option, leader)
            .filter(set -> requireNonNull(set.get(option)) <= Collections.min(set.values()) + TIE)
            .count();
    Collections.addAll(
        cells, leader, gaps.getN(), best, gaps.getPercentile(50), gaps.getMin(), gaps.getMax());
  }

  private void addRatio(
      List<@Nullable Object> cells, MatchedSets sets, String option, String stock) {
    String first = sets.rivals(option).findFirst().orElse(null);
    if (first == null) {
      cells.addAll(Collections.nCopies(6, null));
      return;
    }
    DescriptiveStatistics logs = sets.differences(option, first);
    Collections.addAll(cells, stock, first, logs.getN());
    DoubleStream.of(logs.getPercentile(50), logs.getMin(), logs.getMax())
        .forEach(log -> cells.add(Math.exp(log)));
  }

  /** The specs are matched as well as the labels, since merged grids may have other bases. */
  private MatchedSets matched(ToDoubleFunction<Table.Row> measure, boolean withinGroup) {
    Map<List<Object>, Map<String, Double>> sets = new LinkedHashMap<>();
    Set<List<Object>> ambiguous = new HashSet<>();
    for (VariantResults variant : grid) {
      Table.Row row = requireNonNull(ranking.get(variant.name));
      double value = variant.converged() ? measure.applyAsDouble(row) : Double.NaN;
      if (Double.isFinite(value)) {
        List<Object> others =
            List.of(
                variant.summary.get("levels").without(slot).toString(),
                variant.summary.get("spec").without(slot, "name", "description").toString(),
                withinGroup ? row.text("group") : "");
        Double earlier =
            sets.computeIfAbsent(others, key -> new HashMap<>()).put(option(variant), value);
        if (earlier != null && Math.abs(earlier - value) > TIE) {
          ambiguous.add(others);
        }
      }
    }
    sets.keySet().removeAll(ambiguous);
    return new MatchedSets(options, sets.values().stream().filter(set -> set.size() > 1).toList());
  }

  private String option(VariantResults variant) {
    return variant.summary.get("levels").get(slot).text();
  }

  private static Map<String, Json> levels(VariantResults variant) {
    return variant.summary.get("levels").members();
  }

  /** One measure's values by option, in each set that has at least two. */
  private record MatchedSets(List<String> options, List<Map<String, Double>> sets) {
    Stream<Map<String, Double>> holding(String one, String other) {
      return sets.stream().filter(set -> set.containsKey(one) && set.containsKey(other));
    }

    /** Returns the options that share a set with this one, itself included, in the grid's order. */
    Stream<String> rivals(String option) {
      return options.stream().filter(other -> holding(option, other).findAny().isPresent());
    }

    DescriptiveStatistics differences(String one, String other) {
      return new DescriptiveStatistics(
          holding(one, other)
              .mapToDouble(set -> requireNonNull(set.get(one)) - requireNonNull(set.get(other)))
              .toArray());
    }

    double worstMedian(String option) {
      return rivals(option)
          .filter(other -> !other.equals(option))
          .mapToDouble(other -> differences(option, other).getPercentile(50))
          .max()
          .orElseThrow();
    }
  }
}
