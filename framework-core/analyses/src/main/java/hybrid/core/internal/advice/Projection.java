package hybrid.core.internal.advice;

import com.google.common.collect.Lists;
import hybrid.api.data.Span;
import hybrid.api.model.Reported;
import hybrid.core.internal.advice.rules.Action;
import hybrid.core.internal.advice.rules.FishedStock;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.work.WorkContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Stochastic projections of one fit. */
public final class Projection {

  private final Fit fit;
  final AdviceSettings settings;
  private final long seed;
  private final FutureModel model;
  final Scenarios scenarios;
  final Timeline timeline;
  final AdviceTerms terms;
  final ScenarioActions actions;

  public Projection(Fit fit, AdviceSettings settings, long seed) {
    this.fit = fit;
    this.settings = settings;
    this.seed = seed;
    scenarios = new Scenarios(fit, settings);
    timeline = Timeline.of(fit, settings);
    model = new FutureModel(fit, settings, timeline, false, Assuming.of(fit, settings, timeline));
    model.starting.check(new Trajectory(model).followsStart());
    Harvests.checkFeelsCatch(model);
    terms = AdviceTerms.of(model, scenarios);
    actions = new ScenarioActions(model, scenarios, terms);
  }

  /** Writes the catch options, with all that is needed to repeat them. */
  public void run(Json given, WorkContext context, AnalysisResults into) {
    int replicates = settings.noise() ? settings.replicates() : 1;
    List<Scenario> list = scenarios.list();
    Map<String, List<Action>> plans = new LinkedHashMap<>();
    for (Scenario scenario : list) {
      plans.put(
          scenario.name(),
          actions.of(
              scenario,
              Decisions.of(
                  scenario,
                  settings.years(),
                  earlier -> highest(scenario, earlier, terms.lag(), replicates, context))));
    }
    Outcomes outcomes = outcomes(plans, replicates, context);
    Table table = withLimit(outcomes.table());
    if (!model.fleets.isEmpty()) {
      into.files.put("fleet-catch-options.csv", outcomes.byFleet());
    }
    Shortfalls shortfalls = new Shortfalls(outcomes, outcomes, List.of(terms.lag()));
    ManagersTable.of(
            list,
            table,
            outcomes,
            outcomes,
            scenario -> shortfalls.remark(scenario, into.warnings::add))
        .forEach(into.files::put);
    into.files.put(
        "assumptions.csv",
        AssumptionTable.of(model, terms, table.where("scenario", list.get(0).name())));
    if (settings.lastQuota() == null && terms.lastQuota() > 0) {
      into.notes.add(
          "quotaChange is from "
              + LastQuota.source(settings, String.valueOf(fit.assembly().lastCatchYear()))
              + ", since the scenario file has no \"lastQuota\"");
    }
    Cautions.ofFit(fit, settings, into);
    model.assumptions.describe(fit, settings.noise(), into);
    Cautions.ofProjection(model, scenarios, table, into);
    warnOfReplicates(table, replicates, into);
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

  /** Warns of replicates that miss their target or are not finite. */
  private static void warnOfReplicates(Table table, int replicates, AnalysisResults into) {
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

  Table table(Map<String, List<Action>> plans, int replicates, WorkContext context) {
    return withLimit(outcomes(plans, replicates, context).table());
  }

  private Table withLimit(Table options) {
    return options
        .with("limitName", row -> scenarios.limitName())
        .with("limit", row -> scenarios.limit());
  }

  /**
   * Summarises a few scenarios at a time, so that the replicates of all are never in memory
   * together.
   */
  private Outcomes outcomes(Map<String, List<Action>> plans, int replicates, WorkContext context) {
    List<Outcomes> each = new ArrayList<>();
    for (List<String> names :
        Lists.partition(List.copyOf(plans.keySet()), Draws.batch(settings.years(), replicates))) {
      List<Draws> draws =
          draws(
              names.stream().map(name -> Objects.requireNonNull(plans.get(name))).toList(),
              replicates,
              context);
      for (int s = 0; s < names.size(); s++) {
        each.add(new Outcomes(names.get(s), List.of(draws.get(s)), List.of(goal(names.get(s)))));
      }
    }
    return Outcomes.join(each);
  }

  /** Returns the level that a scenario rebuilds to, or NaN if it has no such rule. */
  double goal(String name) {
    return scenarios.list().stream()
        .filter(scenario -> scenario.name().equals(name))
        .flatMap(scenario -> scenario.rules().stream())
        .flatMap(rule -> rule.second().map(Rule::rebuild).stream())
        .mapToDouble(this::goal)
        .findFirst()
        .orElse(Double.NaN);
  }

  double goal(Rule.Rebuild rebuild) {
    return rebuild.target() == null
        ? terms.rebuildTarget()
        : scenarios.resolve(rebuild.target(), terms.stock());
  }

  /** Runs some scenarios, each given by its yearly actions, on the same random numbers. */
  List<Draws> draws(List<List<Action>> plans, int replicates, WorkContext context) {
    List<Draws> draws = plans.stream().map(plan -> new Draws(model, terms, replicates)).toList();
    List<List<Action>> whole = plans.stream().map(this::fromBase).toList();
    eachReplicate(
        replicates,
        context,
        (path, replicate) -> {
          for (int s = 0; s < whole.size(); s++) {
            follow(whole.get(s), path, draws.get(s), replicate);
          }
        });
    return draws;
  }

  /** Returns each replicate's highest catch or Fbar, in the year after some {@link Decisions}. */
  double[] highest(
      Scenario scenario, List<Double> earlier, int lag, int replicates, WorkContext context) {
    List<Action> before = fromBase(actions.of(scenario, earlier));
    ToDoubleFunction<FishedStock> search = Decisions.highest(this, scenario, earlier.size(), lag);
    double[] highest = new double[replicates];
    eachReplicate(
        replicates,
        context,
        (path, replicate) -> {
          for (int step = 1; step <= before.size(); step++) {
            path.usualEffort(step);
            before.get(step - 1).apply(path, step);
          }
          highest[replicate] = search.applyAsDouble(path);
        });
    return highest;
  }

  /** Puts the intermediate years before a scenario's. */
  private List<Action> fromBase(List<Action> plan) {
    return Stream.concat(
            Stream.generate(actions::intermediate).limit(timeline.step(timeline.adviceYear()) - 1L),
            plan.stream())
        .toList();
  }

  private void eachReplicate(int replicates, WorkContext context, ObjIntConsumer<Trajectory> work) {
    context.map(
        "projections",
        (replicates + Draws.CHUNK - 1) / Draws.CHUNK,
        chunk -> {
          Trajectory path = new Trajectory(model);
          for (int replicate = chunk * Draws.CHUNK;
              replicate < Math.min(replicates, (chunk + 1) * Draws.CHUNK);
              replicate++) {
            path.begin(WorkContext.random(seed, "projection", replicate), settings.noise());
            work.accept(path, replicate);
          }
          return chunk;
        });
  }

  private void follow(List<Action> plan, Trajectory path, Draws into, int replicate) {
    double caught = path.output(0, Trajectory.CATCH);
    for (int year = timeline.base(); year <= timeline.last(); year++) {
      int step = timeline.step(year);
      boolean met = true;
      if (step > 0 && model.feelsCatch()) {
        path.usualEffort(step);
        met = plan.get(step - 1).apply(path, step);
        caught = path.output(step, Trajectory.CATCH);
      } else if (step > 0) {
        path.run(step, 0);
        double asked = plan.get(step - 1).nominalCatch(path.stock(step), caught);
        met = asked <= path.stock(step);
        caught = Math.min(asked, path.stock(step));
      }
      if (year >= timeline.lastFitted()) {
        into.record(path, year, replicate, caught, met);
      }
    }
    path.lookAhead(timeline.step(timeline.last()));
    into.record(path, timeline.last() + 1, replicate, Double.NaN, true);
  }
}
