package hybrid.plugins.formats;

import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Brings tables to a row per value, and guards against the further dimensions of FLR's tables. */
final class LongTables {
  private static final List<String> DIMENSIONS = List.of("unit", "season", "area", "iter", "slot");
  private static final List<String> INDEX_COLUMNS =
      List.of("year", "age", "timing", "stratum", "strata", "measure");
  private static final Pattern NOT_A_SURVEY =
      Pattern.compile(
          "(?i)(.*[^a-z])?(cv|se|sd|var|lower|upper|lo|hi|[lu]ci|effort|n|month)([^a-z].*)?|.*cv");

  private LongTables() {}

  /** Returns a table with a column per year as one with a column "year". */
  static Columns withYearsInRows(Columns table, Reading into) {
    List<String> years = table.names().stream().filter(Headers::isYear).toList();
    if (years.isEmpty() || table.find("year").isPresent()) {
      return table;
    }
    into.notes.add(
        table.sheetPlace()
            + ": the columns are read as years"
            + (table.find("age").isPresent() ? ", and the rows as ages" : ""));
    return table.gather(years, "year", name -> Integer.toString(Headers.label(name).orElseThrow()));
  }

  /** Returns indices with a column per age, or per survey, as a table with a column "value". */
  static Columns indices(Columns table, Reading into) {
    if (table.find("value", "data").isPresent()) {
      return table;
    }
    List<String> ages = table.names().stream().filter(Headers::isAge).toList();
    if (!ages.isEmpty() && table.find("age").isEmpty()) {
      return table.gather(ages, "age", name -> name);
    }
    List<String> surveys =
        table.names().stream().filter(name -> !INDEX_COLUMNS.contains(Sheet.plain(name))).toList();
    if (table.find("survey", "qname", "cname").isPresent()
        || surveys.isEmpty()
        || surveys.stream().anyMatch(name -> NOT_A_SURVEY.matcher(name).matches())) {
      return table;
    }
    into.notes.add(
        table.sheetPlace() + ": each of these columns is a survey: " + String.join(", ", surveys));
    return table.gather(surveys, "survey", name -> name);
  }

  /** Returns the column of values, which FLR calls "data". */
  static String value(Columns table) {
    return table.find("value", "data").orElseGet(() -> table.require("value"));
  }

  /**
   * Tells of the columns that are not read, and stops one series from mixing several iterations,
   * sexes, seasons or areas.
   *
   * @param series the column that tells one survey or fleet from another
   */
  static void checkOthers(Columns table, Optional<String> series, Reading into, String... known) {
    for (String dimension : DIMENSIONS) {
      table.find(dimension).ifPresent(column -> checkSingle(table, series, column, into));
    }
    if (table.find("effort").isPresent()) {
      into.notes.add(
          Notes.warning(
              table.sheetPlace()
                  + ": the column effort is not read, so the values are not divided by it"));
    }
    boolean flr = table.find("value").isEmpty();
    table.noteOthers(
        into,
        Stream.concat(
                Stream.of(known),
                flr ? Stream.concat(Stream.of("data"), DIMENSIONS.stream()) : Stream.empty())
            .toArray(String[]::new));
  }

  private static void checkSingle(
      Columns table, Optional<String> series, String column, Reading into) {
    Map<String, String> first = new HashMap<>();
    for (Sheet.Line row : table.rows()) {
      String level = table.text(row, column);
      String other =
          first.computeIfAbsent(series.map(name -> table.text(row, name)).orElse(""), key -> level);
      if (!other.equals(level)) {
        String problem =
            "the column " + column + " holds both \"" + other + "\" and \"" + level + "\"";
        if (table.find("value").isEmpty()) {
          throw new InputException(
              table.place(row),
              problem
                  + ", and a table has one value per year and age. Keep one "
                  + column
                  + ", or combine them before saving.");
        }
        into.notes.add(Notes.warning(table.place(row) + ": " + problem + ", read as one series"));
        return;
      }
    }
  }
}
