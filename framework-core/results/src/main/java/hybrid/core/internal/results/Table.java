package hybrid.core.internal.results;

import hybrid.api.data.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A tidy table. A cell is text, a number, a boolean, or empty. */
public final class Table {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator("\n").get();

  /** What a spreadsheet takes as the start of a formula, and the apostrophe that prevents it. */
  private static final String GUARDED = "=+-@\t\r'";

  private final List<String> columns;
  private final List<Row> rows = new ArrayList<>();

  /** One row. */
  public final class Row {
    private final List<@Nullable Object> cells;

    private Row(List<@Nullable Object> cells) {
      this.cells = cells;
    }

    public @Nullable Object cell(String column) {
      int index = columns.indexOf(column);
      if (index < 0) {
        throw new InputException(
            "a result table", "the column \"" + column + "\" is missing. Run the analysis again.");
      }
      return cells.get(index);
    }

    public String text(String column) {
      return format(cell(column));
    }

    /** Returns a number; NaN if the cell is empty. */
    public double number(String column) {
      return cell(column) instanceof Number number
          ? number.doubleValue()
          : text(column).isEmpty() ? Double.NaN : Double.parseDouble(text(column));
    }

    public int integer(String column) {
      return (int) number(column);
    }

    public boolean is(String column, Object value) {
      return text(column).equals(format(value));
    }

    public List<@Nullable Object> cells() {
      return cells;
    }
  }

  public Table(String... columns) {
    this(List.of(columns));
  }

  public Table(List<String> columns) {
    this.columns = List.copyOf(columns);
  }

  /** Reads what {@link #toCsv} wrote. Every cell is text. */
  public static Table parse(String csv) {
    try (CSVParser parser = CSVParser.parse(csv, FORMAT)) {
      Iterator<CSVRecord> records = parser.iterator();
      Table table = new Table(records.next().toList());
      records.forEachRemaining(
          line ->
              table.add(
                  line.stream()
                      .map(cell -> cell.startsWith("'") ? cell.substring(1) : cell)
                      .toArray()));
      return table;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Joins tables with the same columns, with their labels in a first column. */
  public static Optional<Table> stack(String column, Map<String, Table> parts) {
    return parts.values().stream()
        .findFirst()
        .map(
            first -> {
              Table all =
                  new Table(Stream.concat(Stream.of(column), first.columns.stream()).toList());
              parts.forEach(
                  (label, part) ->
                      part.rows.forEach(
                          row ->
                              all.add(
                                  Stream.concat(Stream.of(label), row.cells.stream()).toArray())));
              return all;
            });
  }

  public Table add(@Nullable Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(cells.length + " cells for the columns " + columns);
    }
    rows.add(new Row(Arrays.asList(cells)));
    return this;
  }

  public List<String> columns() {
    return columns;
  }

  public List<Row> rows() {
    return rows;
  }

  public List<Row> where(String column, Object value) {
    return rows.stream().filter(row -> row.is(column, value)).toList();
  }

  /** Returns the rows by some key, in the order of first appearance. */
  public <K> Map<K, List<Row>> groups(Function<Row, K> key) {
    return rows.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /** Returns some columns of the rows that pass a test. */
  public Table select(Predicate<Row> test, String... kept) {
    Table table = new Table(kept);
    rows.stream()
        .filter(test)
        .forEach(row -> table.add(Arrays.stream(kept).map(row::cell).toArray()));
    return table;
  }

  /** Returns this table with one more column. */
  public Table with(String column, Function<Row, @Nullable Object> value) {
    Table table = new Table(Stream.concat(columns.stream(), Stream.of(column)).toList());
    for (Row row : rows) {
      List<@Nullable Object> cells = new ArrayList<>(row.cells);
      cells.add(value.apply(row));
      table.add(cells.toArray());
    }
    return table;
  }

  /**
   * Returns the CSV text. Text that a spreadsheet would run as a formula gets an apostrophe in
   * front.
   */
  public String toCsv() {
    StringBuilder text = new StringBuilder();
    try {
      FORMAT.printRecord(text, columns.stream().map(Table::guard).toArray());
      for (Row row : rows) {
        for (int i = 0; i < row.cells.size(); i++) {
          text.append(i == 0 ? "" : ",");
          Object cell = row.cells.get(i);
          if (cell == null || cell instanceof Number || "".equals(cell)) {
            text.append(format(cell));
          } else {
            FORMAT.print(guard(format(cell)), text, true);
          }
        }
        text.append('\n');
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static String guard(String text) {
    boolean formula =
        !text.isEmpty()
            && GUARDED.indexOf(text.charAt(0)) >= 0
            && !text.matches("-\\d+(\\.\\d+)?(E-?\\d+)?");
    return formula ? "'" + text : text;
  }

  static String format(@Nullable Object cell) {
    if (cell instanceof Double number) {
      return !Double.isFinite(number)
          ? ""
          : number == Math.rint(number) && Math.abs(number) < 1e9
              ? Long.toString(number.longValue())
              : number.toString();
    }
    return cell == null
        ? ""
        : cell instanceof Boolean flag ? (flag ? "TRUE" : "FALSE") : cell.toString();
  }
}
