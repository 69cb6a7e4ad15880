package hybrid.core.internal.diagnostics;

import hybrid.api.data.Cell;
import hybrid.api.internal.Special;
import hybrid.api.math.Expr;
import hybrid.api.model.Key;
import hybrid.core.internal.data.ModelFleet;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.graph.Assignment;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.output.FitTables;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.Shapes;
import hybrid.core.internal.work.WorkContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** One-step-ahead residuals of the observations, and residuals of the processes. */
public final class Residuals {
  private static final double STEP = 1e-4;

  private Residuals() {}

  public static void run(Fit fit, long seed, WorkContext context, AnalysisResults into) {
    Table observations = ofObservations(fit, WorkContext.random(seed, "residuals", 0), context);
    Table processes = ofProcesses(fit, WorkContext.random(seed, "process residuals", 0));
    long failed = observations.where("osa", "").size();
    if (failed > 0) {
      into.warnings.add(
          failed
              + " of "
              + observations.rows().size()
              + " one-step-ahead residuals could not be computed, and are empty.");
    }
    Table tests = ResidualTests.table();
    observations
        .groups(
            row ->
                !row.is("kind", "landings")
                    ? row.text("source")
                    : row.is("source", ModelFleet.ALL)
                        ? "landings"
                        : row.text("source") + " landings")
        .forEach(
            (source, rows) ->
                ResidualTests.add(
                    tests,
                    source,
                    rows.stream().filter(row -> row.is("diffuse", false)).toList(),
                    "stratum",
                    "osa"));
    processes
        .groups(row -> row.text("source") + "." + row.text("state"))
        .forEach((source, rows) -> ResidualTests.add(tests, source, rows, "group", "residual"));
    into.files
        .put("residuals.csv", observations)
        .put("process-residuals.csv", processes)
        .put("residual-tests.csv", tests);
  }

  private static Table ofObservations(Fit fit, Random random, WorkContext context) {
    OneStepAhead ahead = new OneStepAhead(fit);
    List<OneStepAhead.Scores> scores = ahead.scores(context);
    List<Table.Row> predictions = FitTables.predictions(fit).rows();
    Map<Cell, Double> standardised = new HashMap<>();
    for (int k = 0; k < predictions.size(); k++) {
      standardised.put(
          fit.declared().observations.get(k).cell(), predictions.get(k).number("standardised"));
    }
    Table table =
        new Table(
            "source",
            "year",
            "age",
            "osa",
            "kind",
            "stratum",
            "standardised",
            "censored",
            "diffuse");
    for (int k = 0; k < scores.size(); k++) {
      Cell cell = ahead.order.get(k).cell();
      OneStepAhead.Scores found = scores.get(k);
      table.add(
          cell.source(),
          cell.year(),
          cell.age(),
          between(found.lower(), found.upper(), random),
          Shapes.word(cell.kind()),
          cell.stratum(),
          standardised.get(cell),
          ahead.order.get(k).observation().isCensored(),
          found.diffuse());
    }
    return table;
  }

  /**
   * Draws a standard normal between two scores: the randomised quantile residual of Dunn and Smyth
   * (1996).
   */
  private static double between(double lower, double upper, Random random) {
    if (!(lower < upper)) {
      return upper;
    }
    double from = Special.phi(lower);
    double score = Special.probit(from + random.nextDouble() * (Special.phi(upper) - from));
    return Double.isFinite(score) ? score : upper;
  }

  /**
   * Estimated states are shrunk and correlated. One joint draw of them has independent standard
   * errors if the model is right. The draw is from a normal approximation, so each error follows it
   * to first order. Otherwise the curvature of a precise equation, such as survival in an uncertain
   * F, would pass for noise.
   */
  private static Table ofProcesses(Fit fit, Random random) {
    double[] draw = fit.posterior().sampler(false).apply(random);
    double[] centre = fit.values();
    Assignment values = new Assignment();
    Assignment nearby = new Assignment();
    for (int i = 0; i < draw.length; i++) {
      values.set(fit.layout.variables().get(i), centre[i]);
      nearby.set(fit.layout.variables().get(i), centre[i] + STEP * (draw[i] - centre[i]));
    }
    Table table = new Table("source", "state", "group", "year", "age", "residual");
    for (Declarations.State state : fit.declared().states) {
      if (!state.isDiffuse() && !fit.declared().missing.contains(state.value())) {
        Key key = state.name().key();
        Expr error = state.value().minus(state.distribution().mean());
        double drawn = values.of(state.value()) + (nearby.of(error) - values.of(error)) / STEP;
        table.add(
            state.name().source(),
            key.name(),
            key.group(),
            key.year(),
            key.age(),
            Special.probit(state.distribution().cdf(drawn, values)));
      }
    }
    return table;
  }
}
