package hybrid.plugins.starters.asap;

import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.data.Uncertainty;
import hybrid.api.settings.Range;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The tables that an ASAP3 file leaves, whether it is read itself or was converted and edited. */
record FileTables(DataSet data) {
  static final String BLOCKS = "selectivity-blocks";
  static final String SETTINGS = "selectivity-settings";

  /** One row of a table. */
  record Row(DataTable table, List<String> cells) {
    String text(String column) {
      int at = table.indexOf(column);
      if (at < 0) {
        throw new InputException(
            table.place(),
            "the column \"" + column + "\" is missing. Add it, or remove the table.");
      }
      return cells.get(at);
    }

    /** Returns NaN for a gap. */
    double number(String column) {
      try {
        return text(column).isEmpty() ? Double.NaN : Double.parseDouble(text(column));
      } catch (NumberFormatException e) {
        throw new InputException(
            table.place(),
            "the column \""
                + column
                + "\" holds \""
                + text(column)
                + "\", and needs numbers. Correct it.");
      }
    }

    int whole(String column) {
      return (int) number(column);
    }
  }

  List<Row> rows(String name) {
    DataTable table = data.otherTables().get(name);
    return table == null
        ? List.of()
        : table.rows().stream().map(cells -> new Row(table, cells)).toList();
  }

  /** Returns the rows of one fleet or index. */
  List<Row> rows(String name, String source) {
    return rows(name).stream()
        .filter(row -> Survey.canonical(row.text("source")).equals(Survey.canonical(source)))
        .toList();
  }

  /** Returns a source's years by their selectivity block, in the order of first use. */
  Map<Integer, List<Integer>> blocks(String source) {
    return rows(BLOCKS, source).stream()
        .collect(
            Collectors.groupingBy(
                row -> row.whole("block"),
                LinkedHashMap::new,
                Collectors.mapping(row -> row.whole("year"), Collectors.toList())));
  }

  /**
   * Returns the ages with fish in the source's compositions of these years. One with no sample size
   * does not count.
   */
  Set<Integer> agesSeen(String source, List<Integer> years) {
    if (rows("index-settings", source).stream()
        .anyMatch(row -> row.text("compositionUnit").isEmpty())) {
      return Set.of();
    }
    Set<Integer> sampled =
        rows(Uncertainty.TABLE, source).stream()
            .filter(row -> row.number("sampleSize") > 0)
            .map(row -> row.whole("year"))
            .filter(years::contains)
            .collect(Collectors.toSet());
    return rows("age-compositions", source).stream()
        .filter(row -> sampled.contains(row.whole("year")) && row.number("value") > 0)
        .map(row -> row.whole("age"))
        .collect(Collectors.toSet());
  }

  /** Writes years or ages as a spec's ranges. The one that reaches the last is left open. */
  static List<String> ranges(Collection<Integer> values, int last) {
    return Arrays.stream(Span.describe(values).split(", "))
        .flatMap(text -> Range.parse(text).stream())
        .map(range -> range.last() >= last ? range.first() + "+" : range.toString())
        .toList();
  }
}
