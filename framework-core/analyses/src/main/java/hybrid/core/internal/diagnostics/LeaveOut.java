package hybrid.core.internal.diagnostics;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.Survey;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.work.WorkContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Refits without each survey in turn, and without each of the options' own tables. */
public final class LeaveOut {
  private LeaveOut() {}

  public static void run(Fit fit, WorkContext context, AnalysisResults into) {
    Map<String, DataSet> without = withoutEach(fit);
    if (without.size() == 1 && fit.assembly().catchCells().findAny().isEmpty()) {
      into.notes.add("the one survey is all the data, so it cannot be left out");
      without.clear();
    }
    List<String> names = List.copyOf(without.keySet());
    Fitter.Parent parent = Fitter.Parent.of(fit);
    List<Refit> refits =
        context.map(
            "leave-out",
            names.size(),
            i ->
                Refit.attempt(
                    () ->
                        context
                            .inner()
                            .fitter()
                            .refit(
                                fit.spec().withYears(fit.years()),
                                requireNonNull(without.get(names.get(i))),
                                parent)));
    Table series = Refit.seriesTable("without");
    Table summary =
        new Table("without", "converged", "quantity", "year", "estimate", "change", "note");
    for (int i = 0; i < names.size(); i++) {
      Refit refit = refits.get(i);
      String name = names.get(i);
      refit.fit().ifPresent(found -> Refit.addSeries(series, name, found.series()));
      if (refit.fit().isEmpty()) {
        summary.add(name, false, null, null, null, null, refit.failure());
      }
      refit
          .fit()
          .ifPresent(
              found ->
                  found.series().stream()
                      .filter(each -> each.year() == fit.years().last())
                      .forEach(
                          each ->
                              summary.add(
                                  name,
                                  true,
                                  each.quantity(),
                                  each.year(),
                                  each.value(),
                                  each.value() / fit.value(each.quantity(), each.year()) - 1,
                                  refit.dropped(fit))));
    }
    into.countFailures("fits without a source", Refit.failures(refits), names.size());
    into.files.put("leave-out.csv", series).put("leave-out-summary.csv", summary);
  }

  private static Map<String, DataSet> withoutEach(Fit fit) {
    DataSet data = fit.data();
    Map<String, DataSet> without = new LinkedHashMap<>();
    for (Survey survey : fit.assembly().data().surveys()) {
      without.put(
          survey.name(),
          data.with(
              data.tables(),
              data.surveys().stream()
                  .map(each -> each.name().equals(survey.name()) ? each.with(List.of()) : each)
                  .toList(),
              data.landings()));
    }
    fit.declared().observations.stream()
        .map(Declarations.Observed::cell)
        .filter(cell -> cell.kind() == Cell.Kind.TABLE)
        .map(Cell::source)
        .distinct()
        .filter(data.otherTables()::containsKey)
        .forEach(
            name -> {
              Map<String, DataTable> tables = new TreeMap<>(data.otherTables());
              tables.computeIfPresent(name, (key, table) -> table.with(List.of()));
              without.put(
                  without.containsKey(name) ? "table " + name : name, data.withOtherTables(tables));
            });
    return without;
  }
}
