package hybrid.core.internal.loop.truth;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.Span;
import hybrid.api.data.TableLayout;
import hybrid.core.internal.data.ModelTables;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.model.DeclaredModel;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An option's own table. The rows of the last year in which it was observed recur, with all their
 * years moved on.
 */
final class LaterRows implements LaterSource {
  /** A column of whole numbers holds years if none is further than this before the model. */
  private static final int OLDEST = 100;

  private final String name;
  private final Calendar calendar;
  private final DataTable table;
  private final Calendar.Plan plan;
  private final List<Integer> seen;
  private final int firstLater;
  private final Map<Integer, Map<Integer, Cell>> cellsByRow = new HashMap<>();
  private final Set<Integer> observedColumns = new TreeSet<>();

  LaterRows(String name, TableLayout layout, Fit fit, Calendar calendar) {
    this.name = name;
    this.calendar = calendar;
    DataTable given = requireNonNull(fit.data().otherTables().get(name));
    int yearColumn = given.indexOf(layout.year());
    int seenColumn = given.indexOf(layout.yearSeen());
    List<List<String>> real =
        given.rows().stream()
            .filter(row -> number(row, yearColumn) <= calendar.lastFitted)
            .toList();
    List<Integer> years = real.stream().map(row -> (int) number(row, seenColumn)).toList();
    boolean observed =
        !calendar.fittedYears(name, cell -> cell.kind() == Cell.Kind.TABLE).isEmpty();
    plan =
        years.isEmpty()
            ? new Calendar.Plan(new Cadence(calendar.lastFitted, 1), List.of())
            : calendar.plan(
                "the table " + name + (observed ? "" : ", as a copy of its last rows,"),
                name,
                Cell.Kind.TABLE,
                years);
    List<Integer> moving =
        IntStream.range(0, given.columns().size())
            .filter(
                column ->
                    column == yearColumn
                        || column == seenColumn
                        || (layout.labels().stream()
                                .anyMatch(label -> given.indexOf(label) == column)
                            && real.stream()
                                .allMatch(row -> isYear(number(row, column), fit.years()))))
            .boxed()
            .toList();
    List<List<String>> rows = new ArrayList<>(real);
    for (int year : plan.years()) {
      for (List<String> row :
          real.stream()
              .filter(each -> number(each, seenColumn) == plan.cadence().last())
              .toList()) {
        List<String> copy = new ArrayList<>(row);
        moving.forEach(
            column ->
                copy.set(
                    column,
                    Integer.toString((int) number(row, column) + year - plan.cadence().last())));
        rows.add(copy);
      }
    }
    if (!plan.years().isEmpty()) {
      calendar.note(
          "later rows of the table "
              + name
              + " are those of "
              + plan.cadence().last()
              + ", with later years under "
              + moving.stream().map(given.columns()::get).collect(Collectors.joining(", ")));
    }
    firstLater = real.size();
    table = given.with(rows);
    seen = ModelTables.yearsSeen(table, layout);
  }

  private static boolean isYear(double value, Span years) {
    return value == Math.rint(value)
        && value >= Math.max(years.first() - OLDEST, OLDEST)
        && value <= years.last() + OLDEST;
  }

  /** Returns a cell's number, or NaN if it has none. */
  static double number(List<String> row, int column) {
    return column < 0
        ? Double.NaN
        : Objects.requireNonNullElse(Doubles.tryParse(row.get(column)), Double.NaN);
  }

  /** Finds the later observations in the table, and returns the year in which each is made. */
  Map<Cell, Integer> locate(DeclaredModel model) {
    Map<Cell, Integer> years = new HashMap<>();
    Set<Cell> drawn = new HashSet<>(model.declared().derived.keySet());
    model.declared().observations.forEach(observed -> drawn.add(observed.cell()));
    model
        .data()
        .otherTables()
        .places()
        .forEach(
            (cell, place) -> {
              if (cell.source().equals(name) && place.row() >= firstLater && drawn.contains(cell)) {
                cellsByRow
                    .computeIfAbsent(place.row(), row -> new HashMap<>())
                    .put(place.column(), cell);
                observedColumns.add(place.column());
                years.put(cell, seen.get(place.row()));
              }
            });
    return years;
  }

  @Override
  public DataSet withStandIns(DataSet data) {
    return with(data, name, table);
  }

  static DataSet with(DataSet data, String name, DataTable table) {
    Map<String, DataTable> tables = new TreeMap<>(data.otherTables());
    tables.put(name, table);
    return data.withOtherTables(tables);
  }

  @Override
  public DataSet write(DataSet data, AtHand known) {
    int last = calendar.lastAtHand(plan, known.lastCatchYear(), known.lastSurveyYear());
    return with(
        data,
        name,
        table.with(
            IntStream.range(0, seen.size())
                .filter(row -> seen.get(row) <= last)
                .mapToObj(row -> row < firstLater ? table.rows().get(row) : drawn(row, known))
                .toList()));
  }

  private List<String> drawn(int index, AtHand known) {
    List<String> row = new ArrayList<>(table.rows().get(index));
    observedColumns.forEach(column -> row.set(column, ""));
    cellsByRow
        .getOrDefault(index, Map.of())
        .forEach((column, cell) -> row.set(column, text(known.drawn().applyAsDouble(cell))));
    return row;
  }

  private static String text(double value) {
    return Double.isNaN(value)
        ? ""
        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
