package hybrid.plugins.starters.asap;

import hybrid.api.data.Notes;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.plugins.starters.Drafts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Translates the selectivity blocks of an ASAP3 file. */
final class FileSelectivity {
  private static final Map<String, String> TERMS =
      Map.of(
          "a50",
          "a50",
          "scale",
          "width",
          "risingA50",
          "a50",
          "risingScale",
          "width",
          "fallingA50",
          "a50Falling",
          "fallingScale",
          "widthFalling");

  /** A block's part, and the names of the parameters that it estimates. */
  private record Block(Map<String, Object> part, List<String> estimated) {}

  /** The entries of a spec's "parameters" that make fleets share a block. */
  final Map<String, Object> ties = new LinkedHashMap<>();

  private final FileTables file;
  private final Span years;
  private final int lastAge;
  private final Collection<String> notes;
  private final Map<Integer, String> firstUse = new HashMap<>();

  FileSelectivity(FileTables file, Span years, int lastAge, Collection<String> notes) {
    this.file = file;
    this.years = years;
    this.lastAge = lastAge;
    this.notes = notes;
  }

  /**
   * Returns the selectivity of a fleet or an index.
   *
   * @param path what the names of its parameters begin with
   */
  Map<String, Object> of(String source, String path) {
    Map<Integer, List<Integer>> blocks = file.blocks(source);
    if (blocks.isEmpty()) {
      notes.add(
          Notes.warning(
              source
                  + " is not in the table "
                  + FileTables.BLOCKS
                  + ", so it is given a logistic selectivity"));
      return Drafts.object("type", "logistic");
    }
    if (blocks.size() == 1) {
      return use(blocks.keySet().iterator().next(), source, path);
    }
    Map<String, Object> named = Drafts.object();
    blocks.forEach(
        (block, used) ->
            named.put(
                "block" + block,
                Drafts.object(
                    "years",
                    FileTables.ranges(used, years.last()),
                    "selectivity",
                    use(block, source, path + ".block" + block))));
    return Drafts.object("type", "blocks", "blocks", named);
  }

  /** Returns whether an index has data in each block of a fleet, so that it can share them all. */
  boolean canShare(Survey survey, String fleet) {
    Collection<List<Integer>> blocks = file.blocks(fleet).values();
    return !blocks.isEmpty()
        && blocks.stream().allMatch(used -> !Collections.disjoint(used, survey.years()));
  }

  private Map<String, Object> use(int number, String source, String path) {
    List<FileTables.Row> rows =
        file.rows(FileTables.SETTINGS).stream()
            .filter(row -> row.whole("block") == number)
            .toList();
    Set<Integer> seen = new TreeSet<>();
    file.rows(FileTables.BLOCKS).stream()
        .filter(row -> row.whole("block") == number)
        .map(row -> row.text("source"))
        .distinct()
        .forEach(
            user ->
                seen.addAll(
                    file.agesSeen(user, file.blocks(user).getOrDefault(number, List.of()))));
    String name = "selectivity block " + number + ", of " + source + ",";
    if (seen.isEmpty() && rows.stream().anyMatch(FileSelectivity::isEstimated)) {
      notes.add(
          Notes.warning(
              name
                  + " has no age compositions to estimate it from, so it is fixed at the file's"
                  + " starting values"));
    }
    String form = rows.isEmpty() ? "" : rows.get(0).text("form");
    Block block =
        switch (form) {
          case "age-specific" -> byAge(rows, seen, name);
          case "logistic", "double-logistic" -> checkedCurve(form, rows, !seen.isEmpty(), name);
          default -> {
            notes.add(
                Notes.warning(
                    name + " has the unknown form \"" + form + "\", so it is taken as logistic"));
            yield curve("logistic", List.of(), true);
          }
        };
    String earlier = firstUse.putIfAbsent(number, path);
    if (earlier != null) {
      block
          .estimated()
          .forEach(
              parameter ->
                  ties.put(
                      path + "." + parameter, Drafts.object("sameAs", earlier + "." + parameter)));
    }
    return block.part();
  }

  private static boolean isEstimated(FileTables.Row row) {
    return row.number("phase") > 0;
  }

  private Block byAge(List<FileTables.Row> rows, Set<Integer> seen, String name) {
    SortedMap<Integer, Double> fixed = new TreeMap<>();
    List<FileTables.Row> free = new ArrayList<>();
    List<Integer> unseen = new ArrayList<>();
    for (FileTables.Row row : rows) {
      int age = row.whole("age");
      if (!isEstimated(row) || seen.isEmpty()) {
        fixed.put(age, row.number("value"));
      } else if (seen.contains(age)) {
        free.add(row);
      } else {
        fixed.put(age, 0.0);
        unseen.add(age);
      }
    }
    if (!unseen.isEmpty()) {
      notes.add(
          name
              + " is fixed at 0 for ages "
              + Span.describe(unseen)
              + ", which its compositions never hold");
    }
    if (fixed.values().stream().noneMatch(value -> value > 0) && !free.isEmpty()) {
      FileTables.Row top =
          Collections.max(free, Comparator.comparingDouble(row -> row.number("value")));
      free.remove(top);
      fixed.put(top.whole("age"), 1.0);
      notes.add(
          Notes.warning(
              name
                  + " fixes no age above 0, which leaves its scale unknown, so age "
                  + top.whole("age")
                  + " is fixed at 1"));
    }
    boolean bounded = fixed.values().stream().allMatch(value -> value <= 1);
    return new Block(
        Drafts.object("type", "by-age", "bounded", bounded, "fixed", byRange(fixed)),
        free.stream()
            .map(row -> (bounded ? "valueOdds[" : "value[") + row.whole("age") + "]")
            .toList());
  }

  /** Joins neighbouring ages that have the same value. */
  private static Map<String, Object> byRange(SortedMap<Integer, Double> values) {
    Map<String, Object> ranges = Drafts.object();
    values.forEach(
        (first, value) -> {
          if (!value.equals(values.get(first - 1))) {
            int last = first;
            while (value.equals(values.get(last + 1))) {
              last++;
            }
            ranges.put(new Span(first, last).toString(), value);
          }
        });
    return ranges;
  }

  /** A file may hold zeros for a curve that ASAP does not use, as that of a linked index. */
  private Block checkedCurve(
      String form, List<FileTables.Row> rows, boolean informed, String name) {
    if (rows.stream().allMatch(row -> row.number("value") > 0 || (informed && isEstimated(row)))) {
      return curve(form, rows, informed);
    }
    notes.add(
        Notes.warning(
            name
                + " has a fixed value that is not positive, so "
                + (informed ? "that value is estimated" : "all ages are selected alike instead")
                + ". Give its selectivity in the spec"));
    return informed
        ? curve(form, rows, true)
        : new Block(Drafts.object("type", "by-age", "fixed", Drafts.object("1+", 1.0)), List.of());
  }

  private Block curve(String form, List<FileTables.Row> rows, boolean informed) {
    Map<String, Object> part = Drafts.object("type", form);
    List<String> estimated = new ArrayList<>();
    boolean limited = true;
    for (FileTables.Row row : rows) {
      String term = TERMS.getOrDefault(row.text("parameter"), row.text("parameter"));
      if (informed && (isEstimated(row) || !(row.number("value") > 0))) {
        estimated.add(term);
      } else {
        part.put(term, row.number("value"));
        limited &= row.number("value") < lastAge;
      }
    }
    if (!limited || estimated.isEmpty()) {
      return new Block(part, estimated);
    }
    part.put("limit", lastAge);
    return new Block(part, estimated.stream().map(term -> term + "Odds").toList());
  }
}
