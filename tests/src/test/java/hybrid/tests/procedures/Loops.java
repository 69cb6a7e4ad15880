package hybrid.tests.procedures;

import hybrid.core.internal.advice.AdviceSettings;
import hybrid.core.internal.advice.Projection;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.loop.procedure.ClosedLoop;
import hybrid.core.internal.loop.procedure.ProcedureSettings;
import hybrid.core.internal.loop.procedure.Run;
import hybrid.core.internal.loop.truth.Future;
import hybrid.core.internal.loop.truth.TrueStock;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;

/** Closed loops on a short fit of the simulated stock. Its first quota is that of 2025. */
final class Loops {
  static final Spec SPEC = Fixtures.spec(Fixtures.SHORT, "'recruitment': {'type': 'ar1'}");
  static final Fit FIT = Fixtures.fit(SPEC);
  static final TrueStock NOISY = truth("", "", 4);

  /** The operating model's own spec, as a setting. */
  static final String OWN_SPEC =
      "'spec': {'extends': 'base.json', " + Fixtures.SHORT + ", 'recruitment': {'type': 'ar1'}}";

  private Loops() {}

  static TrueStock truth(String scenarioFile, String future, int years) {
    return new TrueStock(
        FIT, Fixtures.json(scenarioFile), Future.read(Fixtures.json(future)), years);
  }

  static ClosedLoop loop(TrueStock truth, String procedure) {
    return new ClosedLoop(
        ProcedureSettings.read(Fixtures.json(procedure), Fixtures.CATALOG), truth, Json.object());
  }

  static Run run(TrueStock truth, String procedure) {
    return loop(truth, procedure).run(truth.newRun(), 1, 0);
  }

  /** Returns a column of a projection of one rule, from 2025 on. */
  static double[] projected(String scenarioFile, String rule, String column) {
    Json file = Fixtures.json(scenarioFile + ", 'scenarios': {'only': " + rule + "}");
    AnalysisResults into = new AnalysisResults();
    new Projection(FIT, AdviceSettings.read(file), 1).run(file, Fixtures.CONTEXT, into);
    return into.files.rows("catch-options.csv").stream()
        .filter(row -> row.integer("year") >= 2025)
        .mapToDouble(row -> row.number(column))
        .toArray();
  }
}
