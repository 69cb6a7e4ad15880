package hybrid.core.internal.data;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.BrokenTables;
import hybrid.api.data.Cell;
import hybrid.api.data.DataTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Span;
import hybrid.api.data.TableLayout;
import hybrid.api.data.TableRow;
import hybrid.api.settings.Strata;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The options' own tables as one model sees them, and where its observations stand in them. */
public final class ModelTables {
  /** A position in a table. */
  public record Place(int row, int column) {}

  private final ModelData data;
  private final Map<String, TableLayout> used = new LinkedHashMap<>();
  private final Map<Cell, Place> places = new HashMap<>();
  private final Map<List<Object>, Cell> cells = new HashMap<>();

  ModelTables(ModelData data) {
    this.data = data;
  }

  /** Returns the layout of each table that an option read, by the table's name. */
  public Map<String, TableLayout> used() {
    return used;
  }

  /** Returns whether a cell is one that {@link #with} can write. */
  public boolean holds(Cell cell) {
    return places.containsKey(cell);
  }

  /** Returns the position of each cell that an option has asked for. */
  public Map<Cell, Place> places() {
    return places;
  }

  List<TableRow> rows(TableLayout layout) {
    List<String> needed =
        Stream.of(
                Stream.of(layout.year(), layout.yearSeen()),
                layout.age().stream(),
                layout.labels().stream(),
                layout.numbers().stream())
            .flatMap(Function.identity())
            .distinct()
            .toList();
    BrokenTables.require(data.raw(), layout.name());
    Map<String, DataTable> tables = data.raw().otherTables();
    String name =
        Strata.find(layout.name(), tables.keySet())
            .orElseThrow(
                () ->
                    new InputException(
                        data.place(),
                        "the model needs a table \""
                            + layout.name()
                            + "\" with the columns "
                            + String.join(", ", needed)
                            + ". Add it as "
                            + layout.name()
                            + ".csv, or as a sheet of that name."));
    DataTable table = requireNonNull(tables.get(name));
    for (String column : needed) {
      if (table.indexOf(column) < 0) {
        throw new InputException(
            table.place(),
            "the column \""
                + column
                + "\" is missing. The model needs "
                + String.join(", ", needed)
                + ", and the table has "
                + String.join(", ", table.columns())
                + ". Add or rename it.");
      }
    }
    used.putIfAbsent(name, layout);
    List<TableRow> rows = new ArrayList<>();
    Set<Integer> outside = new TreeSet<>();
    for (int index = 0; index < table.rows().size(); index++) {
      Row row = new Row(name, layout, new TableCells(table, index));
      if (data.observedYears().contains(row.year())) {
        rows.add(row);
      } else {
        outside.add(row.year());
      }
    }
    if (!outside.isEmpty()) {
      data.note(
          "table "
              + name
              + ": the rows of "
              + Span.describe(outside)
              + " are outside the model's years and left out");
    }
    return rows;
  }

  /**
   * Returns the data's tables with other values in the observed cells. The rest of those columns
   * become gaps.
   */
  public Map<String, DataTable> with(Map<Cell, Double> values) {
    Map<String, DataTable> tables = new TreeMap<>(data.raw().otherTables());
    for (String name : used.keySet()) {
      DataTable table = requireNonNull(tables.get(name));
      List<List<String>> rows = table.rows().stream().<List<String>>map(ArrayList::new).toList();
      List<Cell> drawn =
          places.keySet().stream()
              .filter(cell -> cell.source().equals(name) && values.containsKey(cell))
              .toList();
      drawn.stream()
          .map(cell -> requireNonNull(places.get(cell)).column)
          .distinct()
          .forEach(column -> rows.forEach(row -> row.set(column, "")));
      for (Cell cell : drawn) {
        Place place = requireNonNull(places.get(cell));
        rows.get(place.row)
            .set(
                place.column,
                BigDecimal.valueOf(requireNonNull(values.get(cell)))
                    .stripTrailingZeros()
                    .toPlainString());
      }
      TableLayout layout = requireNonNull(used.get(name));
      tables.put(
          name,
          table.with(
              IntStream.range(0, rows.size())
                  .filter(
                      i ->
                          drawn.isEmpty()
                              || data.fittedYears()
                                  .contains(new TableCells(table, i).integer(layout.year())))
                  .mapToObj(rows::get)
                  .toList()));
    }
    return tables;
  }

  /** Returns the year in which each row of a table was observed. */
  public static List<Integer> yearsSeen(DataTable table, TableLayout layout) {
    return IntStream.range(0, table.rows().size())
        .mapToObj(i -> new TableCells(table, i).integer(layout.yearSeen()))
        .toList();
  }

  private final class Row implements TableRow {
    private final String name;
    private final TableLayout layout;
    private final TableCells row;

    Row(String name, TableLayout layout, TableCells row) {
      this.name = name;
      this.layout = layout;
      this.row = row;
    }

    @Override
    public int year() {
      return row.integer(layout.year());
    }

    @Override
    public int age() {
      return row.integer(
          layout
              .age()
              .orElseThrow(
                  () ->
                      new IllegalStateException(
                          "the layout of " + name + " names no column of ages")));
    }

    @Override
    public double number(String column) {
      return row.number(column);
    }

    @Override
    public String text(String column) {
      return row.text(column);
    }

    @Override
    public InputException refuse(String problem) {
      return row.refuse(problem);
    }

    @Override
    public Cell cell(String column) {
      Place place = new Place(row.index(), row.table().indexOf(column));
      if (place.column < 0) {
        throw refuse("there is no column \"" + column + "\". Add it.");
      }
      return cells.computeIfAbsent(List.of(name, place), key -> claim(place, column));
    }

    /**
     * Cells that the layout does not tell apart are told apart by their column, and then by number.
     */
    private Cell claim(Place place, String column) {
      String label = layout.labels().stream().map(this::text).collect(Collectors.joining(" "));
      Cell cell = labelled(label);
      Place other = places.get(cell);
      if (other != null && other.column != place.column) {
        label = (label + " " + column).strip();
        cell = labelled(label);
      }
      for (int count = 2; places.containsKey(cell); count++) {
        cell = labelled((label + " #" + count).strip());
      }
      places.put(cell, place);
      return cell;
    }

    private Cell labelled(String label) {
      return new Cell(
          Cell.Kind.TABLE, name, year(), layout.age().isPresent() ? age() : null, label);
    }
  }
}
