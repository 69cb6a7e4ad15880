package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Limits;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a table by year and age, wide or long, with a table for each fleet if it has that column.
 */
final class AgeColumns {
  private static final Pattern AGE =
      Pattern.compile("(?:x|age|a)?\\.?(\\d{1,5})(?:\\.0+)?(?:\\+|\\.|plus)?");

  private AgeColumns() {}

  /** Returns the age in a header or a cell such as "3", "X3", "Age 3" or "10+". */
  static int age(String text, String place) {
    Matcher age = AGE.matcher(text.matches(".*\\d\\s*-.*|-.*") ? "" : Sheet.plain(text));
    if (!age.matches()) {
      throw new InputException(
          place, "\"" + text + "\" is not an age. Write it as 3, age3 or 10+, or remove it.");
    }
    return Integer.parseInt(age.group(1));
  }

  static SortedMap<String, AgeTable> read(Columns table, Reading into) {
    String year = table.require("year");
    Optional<String> fleet = table.find("fleet");
    Optional<String> age = table.find("age");
    Map<Integer, String> wide = age.isPresent() ? Map.of() : wideColumns(table, year, fleet);
    String value = age.isPresent() ? table.require("value") : "";
    if (age.isPresent()) {
      table.noteOthers(into, "year", "age", "value", "fleet");
    }
    SortedMap<String, Map<List<Integer>, Double>> fleets = new TreeMap<>();
    Map<List<Object>, Long> seen = new HashMap<>();
    for (Sheet.Line row : table.rows()) {
      String name = fleet.map(column -> Survey.canonical(table.text(row, column))).orElse("");
      int at = table.whole(row, year);
      int ageOfRow = age.map(column -> age(table.text(row, column), table.place(row))).orElse(-1);
      refuseRepeat(
          seen,
          List.of(name, at, ageOfRow),
          "year " + at + (age.isPresent() ? ", age " + ageOfRow : ""),
          table,
          row);
      Map<List<Integer>, Double> cells = fleets.computeIfAbsent(name, key -> new HashMap<>());
      (age.isPresent() ? Map.of(ageOfRow, value) : wide)
          .forEach((each, column) -> cells.put(List.of(at, each), table.amount(row, column)));
    }
    SortedMap<String, AgeTable> tables = new TreeMap<>();
    fleets.forEach(
        (name, cells) ->
            tables.put(
                name,
                new AgeTable(
                    Limits.years(
                        Span.covering(cells.keySet().stream().map(key -> key.get(0)).toList()),
                        table.place()),
                    Limits.ages(
                        Span.covering(cells.keySet().stream().map(key -> key.get(1)).toList()),
                        table.place()),
                    (y, a) -> cells.getOrDefault(List.of(y, a), Double.NaN))));
    return tables;
  }

  static void refuseRepeat(
      Map<List<Object>, Long> seen, List<Object> key, String what, Columns table, Sheet.Line row) {
    Long earlier = seen.put(key, row.number());
    if (earlier != null) {
      throw new InputException(
          table.place(row), what + " is given twice, first on line " + earlier + ". Keep one.");
    }
  }

  private static Map<Integer, String> wideColumns(
      Columns table, String year, Optional<String> fleet) {
    SortedMap<Integer, String> columns = new TreeMap<>();
    for (String name : table.names()) {
      if (!name.equals(year) && !fleet.equals(Optional.of(name))) {
        String other = columns.put(age(name, table.place()), name);
        if (other != null) {
          throw new InputException(
              table.place(),
              "the columns \"" + other + "\" and \"" + name + "\" are the same age. Keep one.");
        }
      }
    }
    Span ages = Limits.ages(Span.covering(columns.keySet()), table.place());
    if (columns.isEmpty() || columns.size() < ages.size()) {
      throw new InputException(
          table.place(),
          "the columns have ages "
              + (columns.isEmpty() ? "none" : Span.describe(columns.keySet()))
              + ". Give a column for every age from the first to the last.");
    }
    return columns;
  }
}
