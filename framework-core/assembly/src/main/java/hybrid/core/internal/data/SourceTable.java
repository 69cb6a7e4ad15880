package hybrid.core.internal.data;

import hybrid.api.data.BrokenTables;
import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.InputException;
import hybrid.api.data.SourceValues;
import hybrid.api.data.Survey;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One source's rows of a table of totals, compositions or weights. */
public final class SourceTable implements SourceValues {
  private record Place(int year, @Nullable Integer age) {}

  private static final List<String> OBSERVED = List.of(TOTALS, COMPOSITIONS);

  private final Map<Place, Double> values = new HashMap<>();
  private final List<Integer> years;
  private final List<Integer> ages;

  SourceTable(DataSet data, String name, String source) {
    BrokenTables.require(data, name);
    DataTable table = data.otherTables().get(name);
    if (table != null) {
      if (!hasColumns(name, table)) {
        throw new InputException(
            table.place(),
            "the table needs the columns "
                + String.join(", ", columns(name))
                + ". It has "
                + String.join(", ", table.columns())
                + ".");
      }
      rows(table).stream()
          .filter(row -> source(row).equals(Survey.canonical(source)))
          .forEach(row -> add(row, !name.equals(TOTALS)));
    }
    List<Place> positive =
        values.keySet().stream().filter(place -> get(place.year, place.age) > 0).toList();
    years = positive.stream().map(Place::year).distinct().sorted().toList();
    ages = positive.stream().map(Place::age).filter(Objects::nonNull).distinct().sorted().toList();
  }

  private void add(TableCells row, boolean byAge) {
    double value = row.number("value");
    if (value < 0) {
      throw row.refuse(
          "\"value\" is " + value + ", and cannot be negative. Leave it empty if it is not known.");
    }
    if (values.put(new Place(row.integer("year"), byAge ? row.integer("age") : null), value)
        != null) {
      throw row.refuse("this value is given twice. Keep one.");
    }
  }

  @Override
  public List<Integer> years() {
    return years;
  }

  @Override
  public List<Integer> ages() {
    return ages;
  }

  @Override
  public double get(int year, @Nullable Integer age) {
    return values.getOrDefault(new Place(year, age), Double.NaN);
  }

  /**
   * Cuts the totals and the compositions that a model read, source by source.
   *
   * @param end the last year to keep, given the years that a source has
   */
  public static void cut(
      ModelData model, Map<String, DataTable> tables, ToIntFunction<List<Integer>> end) {
    for (String name : OBSERVED.stream().filter(model::readBySource).toList()) {
      Map<String, Integer> last = new HashMap<>();
      tables.computeIfPresent(
          name,
          (key, table) ->
              table.with(
                  rows(table).stream()
                      .filter(
                          row ->
                              row.integer("year")
                                  <= last.computeIfAbsent(
                                      source(row),
                                      source ->
                                          end.applyAsInt(
                                              new SourceTable(model.raw(), name, source).years())))
                      .map(row -> table.rows().get(row.index()))
                      .toList()));
    }
  }

  /** Undoes {@link #cut} for the rows of a model's fleets. */
  public static void restoreCatch(ModelData model, Map<String, DataTable> tables) {
    List<String> fleets =
        model.catchSources().stream().map(fleet -> Survey.canonical(fleet.name())).toList();
    for (String name : OBSERVED.stream().filter(model::readBySource).toList()) {
      DataTable whole = model.raw().otherTables().get(name);
      DataTable cut = tables.get(name);
      if (whole != null && cut != null) {
        tables.put(
            name,
            whole.with(
                Stream.concat(
                        rows(cut).stream().filter(row -> !fleets.contains(source(row))),
                        rows(whole).stream().filter(row -> fleets.contains(source(row))))
                    .map(row -> row.table().rows().get(row.index()))
                    .toList()));
      }
    }
  }

  /**
   * Removes the real totals and compositions, and puts in these drawn values of surveys. A table
   * that an option read as its own is left to it.
   */
  public static void replace(
      ModelData model, Map<String, DataTable> tables, Map<Cell, Double> drawn) {
    for (String name :
        OBSERVED.stream().filter(each -> !model.otherTables().used().containsKey(each)).toList()) {
      List<List<String>> rows =
          drawn.keySet().stream()
              .filter(cell -> (cell.age() == null) == name.equals(TOTALS))
              .sorted(
                  Comparator.comparing(Cell::source)
                      .thenComparingInt(Cell::year)
                      .thenComparingInt(cell -> Objects.requireNonNullElse(cell.age(), 0)))
              .map(
                  cell ->
                      Stream.<@Nullable Object>of(
                              cell.source(), cell.year(), cell.age(), drawn.get(cell))
                          .filter(Objects::nonNull)
                          .map(String::valueOf)
                          .toList())
              .toList();
      tables.remove(name);
      if (!rows.isEmpty()) {
        tables.put(name, new DataTable(name, columns(name), rows));
      }
    }
  }

  private static List<String> columns(String name) {
    return name.equals(TOTALS)
        ? List.of("source", "year", "value")
        : List.of("source", "year", "age", "value");
  }

  private static boolean hasColumns(String name, DataTable table) {
    return columns(name).stream().allMatch(column -> table.indexOf(column) >= 0);
  }

  private static List<TableCells> rows(DataTable table) {
    return IntStream.range(0, table.rows().size())
        .mapToObj(index -> new TableCells(table, index))
        .toList();
  }

  private static String source(TableCells row) {
    return Survey.canonical(row.text("source"));
  }
}
