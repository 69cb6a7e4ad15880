package hybrid.core.internal.loop.truth;

import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.FleetData;
import hybrid.api.data.SourceValues;
import hybrid.api.data.Survey;
import hybrid.api.data.Uncertainty;
import hybrid.core.internal.data.ModelFleet;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.model.Declarations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table that no option observes as its own. Known sds, sample sizes and survey weights go on, and
 * any other table is only cut.
 */
final class SideTable implements LaterSource {
  private final String name;
  private final DataTable table;
  private final double[] years;
  private final boolean[] ofCatch;

  SideTable(String name, DataTable given, Fit fit, Calendar calendar) {
    this.name = name;
    int year = given.indexOf("year");
    int source = given.indexOf("source");
    Set<String> fleets =
        Stream.concat(Stream.of(ModelFleet.ALL), fit.data().fleets().stream().map(FleetData::name))
            .map(Survey::canonical)
            .collect(Collectors.toSet());
    Predicate<List<String>> isCatch =
        row -> source >= 0 && fleets.contains(Survey.canonical(row.get(source)));
    List<List<String>> rows = new ArrayList<>(given.rows());
    rows.removeIf(
        row ->
            LaterRows.number(row, year)
                > (isCatch.test(row) ? calendar.lastCatch : calendar.lastFitted));
    if (year >= 0
        && source >= 0
        && List.of(Uncertainty.TABLE, SourceValues.WEIGHTS).contains(name)) {
      Map<String, List<List<String>>> bySource =
          rows.stream()
              .filter(row -> !Double.isNaN(LaterRows.number(row, year)))
              .collect(
                  Collectors.groupingBy(
                      row -> Survey.canonical(row.get(source)), TreeMap::new, Collectors.toList()));
      bySource.forEach(
          (each, own) -> carryOn(own, year, lastObserved(each, fit), calendar.end, rows));
    } else if (!List.of(SourceValues.TOTALS, SourceValues.COMPOSITIONS).contains(name)) {
      calendar.note(
          "the operating model does not read the table " + name + ", so it gets no later rows");
    }
    table = given.with(rows);
    years = rows.stream().mapToDouble(row -> LaterRows.number(row, year)).toArray();
    ofCatch = new boolean[years.length];
    IntStream.range(0, years.length).forEach(row -> ofCatch[row] = isCatch.test(rows.get(row)));
  }

  private static int lastObserved(String source, Fit fit) {
    return fit.declared().observations.stream()
        .map(Declarations.Observed::cell)
        .filter(cell -> Survey.canonical(cell.source()).equals(source))
        .mapToInt(Cell::year)
        .max()
        .orElse(fit.years().last());
  }

  /**
   * Gives the years after a source's last observation the rows of the fullest of its recent years,
   * or the latest such.
   */
  private static void carryOn(
      List<List<String>> own, int column, int last, int end, List<List<String>> rows) {
    Map<Integer, List<List<String>>> byYear =
        own.stream().collect(Collectors.groupingBy(row -> (int) LaterRows.number(row, column)));
    ToIntFunction<Integer> fullness =
        year ->
            byYear.getOrDefault(year, List.of()).stream()
                .mapToInt(
                    row ->
                        (int)
                            IntStream.range(0, row.size())
                                .filter(cell -> LaterRows.number(row, cell) > 0)
                                .count())
                .sum();
    int like =
        IntStream.rangeClosed(last - Cadence.RECENT + 1, last)
            .boxed()
            .max(Comparator.comparingInt(fullness).thenComparing(Comparator.naturalOrder()))
            .orElseThrow();
    rows.removeAll(own.stream().filter(row -> LaterRows.number(row, column) > last).toList());
    for (int year = last + 1; year <= end + 1; year++) {
      for (List<String> row : byYear.getOrDefault(like, List.of())) {
        List<String> copy = new ArrayList<>(row);
        copy.set(column, Integer.toString(year));
        rows.add(copy);
      }
    }
  }

  @Override
  public DataSet withStandIns(DataSet data) {
    return LaterRows.with(data, name, table);
  }

  @Override
  public DataSet write(DataSet data, AtHand known) {
    return LaterRows.with(
        data,
        name,
        table.with(
            IntStream.range(0, years.length)
                .filter(
                    row ->
                        !(years[row]
                            > (ofCatch[row] ? known.lastCatchYear() : known.lastSurveyYear())))
                .mapToObj(table.rows()::get)
                .toList()));
  }
}
