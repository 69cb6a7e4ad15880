package hybrid.core.internal.diagnostics;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.core.internal.data.ModelTables;
import hybrid.core.internal.data.SourceTable;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.spec.Spec;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A spec and its data as they would have stood some years earlier. */
public record Peel(Spec spec, DataSet data) {
  /**
   * Removes years from a model's data. A source that ends in the last year or the one before keeps
   * that lag.
   */
  public static Peel of(DeclaredModel model, int removed) {
    DataSet data = model.data().raw();
    Span years = model.data().fittedYears();
    ToIntFunction<List<Integer>> end =
        seen -> {
          int last =
              seen.stream().filter(years::contains).max(Integer::compare).orElse(years.last());
          return (last == years.last() - 1 ? last : years.last()) - removed;
        };
    List<Survey> surveys =
        data.surveys().stream()
            .map(
                survey -> {
                  int last = end.applyAsInt(survey.years());
                  return survey.with(
                      survey.values().stream().filter(row -> row.year() <= last).toList());
                })
            .toList();
    Map<String, DataTable> others = new TreeMap<>(data.otherTables());
    model
        .data()
        .otherTables()
        .used()
        .forEach(
            (name, layout) ->
                others.computeIfPresent(
                    name,
                    (key, table) -> {
                      List<Integer> seen = ModelTables.yearsSeen(table, layout);
                      int last = end.applyAsInt(seen);
                      return table.with(
                          IntStream.range(0, seen.size())
                              .filter(row -> seen.get(row) <= last)
                              .mapToObj(table.rows()::get)
                              .toList());
                    }));
    SourceTable.cut(model.data(), others, end);
    List<Quantity> observed =
        Stream.concat(Stream.of(Quantity.CATCH), model.data().biology().quantities().stream())
            .toList();
    return new Peel(
        model.spec().withYears(new Span(years.first(), years.last() - removed)),
        data.with(cut(data.tables(), observed, end), surveys, cut(data.landings(), end))
            .withOtherTables(others)
            .withFleets(
                data.fleets().stream()
                    .map(
                        fleet ->
                            fleet.with(
                                cut(fleet.tables(), observed, end), cut(fleet.landings(), end)))
                    .toList()));
  }

  private static Map<Quantity, AgeTable> cut(
      Map<Quantity, AgeTable> whole, List<Quantity> observed, ToIntFunction<List<Integer>> end) {
    Map<Quantity, AgeTable> tables = new TreeMap<>(whole);
    tables.replaceAll(
        (quantity, table) ->
            !observed.contains(quantity)
                ? table
                : new AgeTable(
                    new Span(
                        table.years().first(),
                        Math.min(table.years().last(), end.applyAsInt(table.yearsWithData()))),
                    table.ages(),
                    table::get));
    return tables;
  }

  private static List<Landing> cut(List<Landing> landings, ToIntFunction<List<Integer>> end) {
    int last = end.applyAsInt(landings.stream().map(Landing::year).toList());
    return landings.stream().filter(row -> row.year() <= last).toList();
  }

  public static Refit refit(Fit full, Fitter.Parent parent, int removed, Fitter fitter) {
    Peel peel = of(full.assembly(), removed);
    return Refit.attempt(() -> fitter.refit(peel.spec, peel.data, parent));
  }

  static void checkCount(Fit full, int peels) {
    if (peels > full.years().size() - 3) {
      throw new InputException(
          "--peels",
          peels
              + " peels would leave under three of the model's "
              + full.years().size()
              + " years. Use fewer.");
    }
  }
}
