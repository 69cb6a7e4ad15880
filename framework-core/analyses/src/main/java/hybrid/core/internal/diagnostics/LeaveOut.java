package hybrid.core.internal.diagnostics;

import hybrid.api.data.DataSet;
import hybrid.api.data.Survey;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.work.WorkContext;
import java.util.List;

/** Refits without each survey in turn. */
public final class LeaveOut {
  private LeaveOut() {}

  public static void run(Fit fit, WorkContext context, AnalysisResults into) {
    boolean alone =
        fit.assembly().data().surveys().size() == 1
            && (fit.spec().catchModels().isEmpty() || !fit.assembly().hasLikelihood());
    List<Survey> surveys = alone ? List.of() : fit.assembly().data().surveys();
    if (alone) {
      into.notes.add("the one survey is all the data, so it cannot be left out");
    }
    Fitter.Parent parent = Fitter.Parent.of(fit);
    DataSet data = fit.data();
    List<Refit> refits =
        context.map(
            "leave-out",
            surveys.size(),
            i ->
                Refit.attempt(
                    () ->
                        context
                            .inner()
                            .fitter()
                            .refit(
                                fit.spec().withYears(fit.years()),
                                data.with(
                                    data.tables(),
                                    data.surveys().stream()
                                        .map(
                                            each ->
                                                each.name().equals(surveys.get(i).name())
                                                    ? each.with(List.of())
                                                    : each)
                                        .toList(),
                                    data.landings()),
                                parent)));
    Table series = Refit.seriesTable("without");
    Table summary =
        new Table("without", "converged", "quantity", "year", "estimate", "change", "note");
    for (int i = 0; i < surveys.size(); i++) {
      Refit refit = refits.get(i);
      String name = surveys.get(i).name();
      refit.addSeries(series, name);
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
    into.countFailures("fits without a survey", Refit.failures(refits), surveys.size());
    into.files.put("leave-out.csv", series).put("leave-out-summary.csv", summary);
  }
}
