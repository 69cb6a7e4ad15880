package hybrid.tests.analyses;

import hybrid.core.internal.advice.AdviceSettings;
import hybrid.core.internal.advice.Projection;
import hybrid.core.internal.advice.Status;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import java.util.function.Predicate;

/** Runs reference points and projections of a fit, and looks up their results. */
record Advising(AnalysisResults found) {
  static Advising of(Fit fit, String settings) {
    AnalysisResults findings = new AnalysisResults();
    AdviceSettings read = AdviceSettings.read(Fixtures.json(settings));
    Status.run(fit, read, 1, findings);
    new Projection(fit, read, 1).run(Fixtures.json(settings), Fixtures.CONTEXT, findings);
    return new Advising(findings);
  }

  Table.Row option(String scenario, int year) {
    return first("catch-options.csv", row -> row.is("scenario", scenario) && row.is("year", year));
  }

  double point(String name) {
    return first("reference-points.csv", row -> row.is("name", name)).number("estimate");
  }

  Table.Row status(String reference) {
    return first("status.csv", row -> row.is("reference", reference));
  }

  private Table.Row first(String file, Predicate<Table.Row> test) {
    return found.files.rows(file).stream().filter(test).findFirst().orElseThrow();
  }

  Table.Row advice(String scenario) {
    return first("advice.csv", row -> row.is("scenario", scenario));
  }
}
