package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Limits;
import hybrid.api.data.Span;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Reads a table by year and age, wide or long, with a table for each fleet if it has that column.
 */
final class AgeColumns {
  private AgeColumns() {}

  /** Returns the age in a header or a cell such as "3", "X3", "Age 3" or "10+". */
  static int age(String text, String place) {
    int age =
        Headers.label(text)
            .orElseThrow(
                () ->
                    new InputException(
                        place,
                        "\""
                            + text
                            + "\" is not an age. Write it as 3, age3 or 10+, or remove it."));
    if (age >= Headers.FIRST_YEAR) {
      throw new InputException(
          place,
          "the age is \""
              + text
              + "\", so ages and years seem swapped. Put the years under \"year\", and the ages"
              + " under \"age\" or along the header.");
    }
    return age;
  }

  /**
   * Reads the tables.
   *
   * @param totals whether the values add up, as catches do
   */
  static Map<String, AgeTable> read(Columns table, boolean totals, Reading into) {
    String year = table.require("year");
    Optional<String> fleet = table.find("fleet");
    Optional<String> age =
        table.find("value", "data").isPresent()
            ? Optional.of(
                table.find("age", "quant", "variable").orElseGet(() -> table.require("age")))
            : table.find("age");
    Map<Integer, String> wide = age.isPresent() ? Map.of() : wideColumns(table, year, fleet);
    String value = age.isPresent() ? LongTables.value(table) : "";
    if (age.isPresent()) {
      LongTables.checkOthers(table, fleet, into, "year", Sheet.plain(age.get()), "value", "fleet");
    }
    Map<String, Map<List<Integer>, Double>> fleets = new LinkedHashMap<>();
    Map<List<Object>, Long> seen = new HashMap<>();
    for (Sheet.Line row : table.rows()) {
      String name =
          fleet.map(column -> into.fleets.name(table.text(row, column))).orElse(Fleets.ALL);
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
          .forEach(
              (each, column) ->
                  cells.put(
                      List.of(at, each),
                      totals ? table.total(row, column) : table.amount(row, column)));
    }
    Map<String, AgeTable> tables = new LinkedHashMap<>();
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
          table.place(row),
          what
              + " is given twice, first on line "
              + earlier
              + ". Keep one"
              + table
                  .find("iter", "unit", "season", "area")
                  .map(
                      column ->
                          ": several iterations, units, seasons or areas must be combined first.")
                  .orElse("."));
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
