package hybrid.core.internal.advice;

import hybrid.api.data.Span;
import hybrid.api.model.Reported;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.work.WorkContext;
import java.util.List;
import java.util.Objects;

/** Stochastic projections of one fit. */
public final class Projection {
  private static final int CHUNK = 250;

  private final Fit fit;
  private final AdviceSettings settings;
  private final long seed;
  private final FutureModel model;
  final Scenarios scenarios;
  final Timeline timeline;

  public Projection(Fit fit, AdviceSettings settings, long seed) {
    this.fit = fit;
    this.settings = settings;
    this.seed = seed;
    scenarios = new Scenarios(fit, settings);
    timeline = Timeline.of(fit, settings);
    model = new FutureModel(fit, settings, timeline, false, Assuming.of(fit, settings, timeline));
    model.starting.check(new Trajectory(model).followsStart());
    Harvests.checkFeelsCatch(model);
  }

  /** Writes the catch options, with all that is needed to repeat them. */
  public void run(Json given, WorkContext context, AnalysisResults into) {
    int replicates = settings.noise() ? settings.replicates() : 1;
    Outcomes outcomes = outcomes(scenarios.list(), replicates, context);
    Table table = withLimit(outcomes.table());
    if (!model.fleets.isEmpty()) {
      into.files.put("fleet-catch-options.csv", outcomes.byFleet(model.fleets));
    }
    Cautions.ofFit(fit, settings, into);
    model.assumptions.describe(fit, settings.noise(), into);
    Cautions.ofProjection(model, scenarios, table, into);
    table
        .groups(row -> row.text("scenario"))
        .forEach(
            (name, rows) -> {
              rows.stream()
                  .filter(row -> row.number("pTargetMissed") > 0)
                  .findFirst()
                  .ifPresent(
                      row ->
                          into.warnings.add(
                              "Scenario \""
                                  + name
                                  + "\": the target of "
                                  + row.text("year")
                                  + " cannot be met in "
                                  + PlainText.number(100 * row.number("pTargetMissed"))
                                  + "% of the replicates, which show the nearest that is"
                                  + " possible."));
              rows.stream()
                  .filter(row -> row.integer("replicates") < replicates)
                  .findFirst()
                  .ifPresent(
                      row ->
                          into.warnings.add(
                              "Scenario \""
                                  + name
                                  + "\": "
                                  + (replicates - row.integer("replicates"))
                                  + " of "
                                  + replicates
                                  + " replicates are not finite in "
                                  + row.text("year")
                                  + ", and are left out."));
            });
    if (!model.feelsCatch()) {
      into.notes.add(
          "this population does not feel the catch, so its biomass is the same in every"
              + " scenario");
      apportion(table, into);
    }
    Json stored =
        given
            .without("$schema")
            .with("years", settings.years())
            .with("replicates", settings.replicates())
            .with("seed", seed)
            .with("averagingYears", Span.covering(settings.averaging(fit)))
            .with("limit", scenarios.limit())
            .with("limitName", scenarios.limitName());
    into.files
        .put("catch-options.csv", table)
        .put(
            "scenarios.json",
            settings.scenarios() == null ? stored.with("scenarios", scenarios.usual()) : stored);
  }

  /** Splits each catch by the strata's estimated shares in the last fitted year. */
  private void apportion(Table options, AnalysisResults into) {
    List<Estimate> shares =
        fit.estimates(
            key ->
                key.name().equals(Reported.SHARE)
                    && Objects.equals(key.year(), fit.years().last()));
    Table table = new Table("scenario", "year", "stratum", "share", "catch");
    options.rows().stream()
        .filter(row -> row.integer("year") > fit.years().last())
        .forEach(
            row ->
                shares.forEach(
                    share ->
                        table.add(
                            row.text("scenario"),
                            row.integer("year"),
                            share.name().key().group(),
                            share.value(),
                            share.value() * row.number("catch"))));
    if (!shares.isEmpty()) {
      into.files.put("apportionment.csv", table);
    }
  }

  /** Returns the scenario that takes the catches in some rows of catch options. */
  Scenarios.Scenario taking(String name, List<Table.Row> options) {
    return new Scenarios.Scenario(
        name,
        options.stream()
            .filter(row -> row.integer("year") >= timeline.adviceYear())
            .map(row -> row.number("catch"))
            .map(caught -> scenarios.catchOf(biomass -> caught))
            .toList());
  }

  Table table(List<Scenarios.Scenario> list, int replicates, WorkContext context) {
    return withLimit(outcomes(list, replicates, context).table());
  }

  private Table withLimit(Table options) {
    return options
        .with("limitName", row -> scenarios.limitName())
        .with("limit", row -> scenarios.limit());
  }

  Outcomes outcomes(List<Scenarios.Scenario> list, int replicates, WorkContext context) {
    Outcomes outcomes = new Outcomes();
    double[][][][] draws =
        new double[list.size()][timeline.shown().size()]
            [Outcomes.WIDTH + model.fleets.size() * FutureModel.FLEET_OUTPUTS.size()][replicates];
    for (int s = 0; s < list.size(); s++) {
      for (int step = 0; step < timeline.shown().size(); step++) {
        outcomes.draws.put(
            new Outcomes.Case(list.get(s).name(), fit.years().last() + step), draws[s][step]);
      }
    }
    double limit = scenarios.limit();
    context.map(
        "projections",
        (replicates + CHUNK - 1) / CHUNK,
        chunk -> {
          Trajectory path = new Trajectory(model);
          for (int replicate = chunk * CHUNK;
              replicate < Math.min(replicates, (chunk + 1) * CHUNK);
              replicate++) {
            path.begin(WorkContext.random(seed, "projection", replicate), settings.noise());
            for (int s = 0; s < list.size(); s++) {
              follow(list.get(s), path, limit, draws[s], replicate);
            }
          }
          return chunk;
        });
    return outcomes;
  }

  private void follow(
      Scenarios.Scenario scenario,
      Trajectory path,
      double limit,
      double[][][] into,
      int replicate) {
    for (int year = timeline.base(); year <= timeline.last(); year++) {
      int step = timeline.step(year);
      Scenarios.Action action =
          step == 0
              ? (at, same) -> true
              : year < timeline.adviceYear()
                  ? scenarios.intermediate()
                  : scenario.in(year - timeline.adviceYear());
      boolean met = action.apply(path, step);
      if (year < timeline.lastFitted()) {
        continue;
      }
      double[][] row = into[year - timeline.lastFitted()];
      for (int k = 0; k < Outcomes.UNDER_LIMIT; k++) {
        row[k][replicate] = path.output(step, k);
      }
      for (int k = Outcomes.WIDTH; k < row.length; k++) {
        row[k][replicate] = path.output(step, k - Outcomes.WIDTH + Outcomes.UNDER_LIMIT);
      }
      double stock = path.stock(step);
      if (!model.feelsCatch() && step > 0) {
        row[Trajectory.CATCH][replicate] = action.nominalCatch(stock);
      }
      row[Outcomes.UNDER_LIMIT][replicate] =
          !Double.isFinite(stock) ? Double.NaN : stock < limit ? 1 : 0;
      row[Outcomes.MISSED][replicate] = !Double.isFinite(stock) ? Double.NaN : met ? 0 : 1;
      row[Outcomes.REPORTED][replicate] =
          path.reportedShare(step) * row[Trajectory.CATCH][replicate];
    }
  }
}
