package hybrid.core.internal.advice;

import hybrid.api.loop.Advice;
import hybrid.api.settings.Either;
import hybrid.api.settings.Setting;
import hybrid.core.internal.advice.rules.Action;
import hybrid.core.internal.advice.rules.Actions;
import hybrid.core.internal.advice.rules.FishedStock;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.work.WorkContext;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The forecast without noise that leads from an assessment to one year's quota. It is declared
 * once, and can then be run from other estimates of the same model, on several threads.
 */
public final class Forecast {
  /** The reference points of some fit. */
  public static final class Points {
    private final Scenarios levels;

    public Points(Fit fit, Json assumptions) {
      levels = new Scenarios(fit, AdviceSettings.read(assumptions));
    }
  }

  /** A rule as a setting of its own. */
  private record Given(@Setting("The rule.") Either<Rule.Word, Rule> rule) {}

  private static final RecordShape GIVEN = new RecordShape(Given.class);

  private final FutureModel model;
  private final Json assumptions;
  private final int year;
  private final Queue<Trajectory> idle = new ConcurrentLinkedQueue<>();
  private final boolean readsObservations;

  /** Declares the forecast to a year after the fit, or further if the rule looks further. */
  public Forecast(Fit fit, Json given, Either<Rule.Word, Rule> rule, int year) {
    this.year = year;
    int last = fit.years().last();
    int horizon =
        Math.max(year, rule.second().map(Rule::rebuild).map(Rule.Rebuild::year).orElse(year));
    boolean noneBetween = fit.assembly().lastCatchYear() + 1 == year;
    assumptions =
        (noneBetween ? given.without("intermediate") : given).with("years", horizon - last);
    AdviceSettings settings = AdviceSettings.read(assumptions);
    Timeline timeline = Timeline.of(fit, settings);
    model = new FutureModel(fit, settings, timeline, false, Assuming.of(fit, settings, timeline));
    Trajectory path = new Trajectory(model);
    model.starting.check(path.followsStart());
    Harvests.checkFeelsCatch(model);
    idle.add(path);
    boolean[] used = model.recording.usedVariables();
    int first = model.firstControl - model.starting.inputs().size() - model.efforts.size();
    readsObservations =
        IntStream.range(first - model.assembly.declared().observations.size(), first)
            .anyMatch(i -> used[i]);
  }

  /** Reads the rule of a procedure. */
  public static Either<Rule.Word, Rule> rule(Json json) {
    Either<Rule.Word, Rule> rule =
        ((Given) GIVEN.read(Json.of(Map.of("rule", json), json.place()), note -> {})).rule();
    if (rule.second().filter(each -> each.maxChange() != null).isPresent()) {
      throw json.get("maxChange")
          .refuse(
              "a closed loop limits the change of every procedure's quota itself. Move"
                  + " \"maxChange\" out of the rule, to stand beside \"type\".");
    }
    if (rule.second().flatMap(Rule::split).isPresent()) {
      throw json.refuse(
          "a closed loop takes one quota, which the fleets share as the operating model has it."
              + " Remove \"fleetCatch\" or \"fleetShares\".");
    }
    return rule;
  }

  /** Returns whether declaring or running the forecast takes more of a fit than its estimates. */
  public static boolean needsFullFit(Json assumptions, Either<Rule.Word, Rule> rule) {
    return assumptions.find("rhoAdjust").isPresent()
        || assumptions.find("recruitment").isPresent()
        || rule.second().filter(Decisions::isNeededBy).isPresent();
  }

  /** Returns whether it holds observations of its own fit, and so cannot serve another. */
  public boolean readsObservations() {
    return readsObservations;
  }

  /**
   * Returns the reported catch that a rule gives, with the stock and Fbar that are expected.
   *
   * @param quotas the quota of each earlier year; where it is NaN, the intermediate rule applies
   * @param seed for a rule that judges a risk
   */
  public Advice advise(
      double[] estimates,
      IntToDoubleFunction quotas,
      Either<Rule.Word, Rule> rule,
      Points points,
      long seed) {
    Timeline timeline = model.timeline;
    String stock = points.levels.stock();
    ScenarioActions actions =
        new ScenarioActions(
            model,
            points.levels,
            new AdviceTerms(stock, year, 0, List.of(), Double.NaN, Double.NaN));
    Trajectory kept = idle.poll();
    Trajectory path = kept == null ? new Trajectory(model) : kept;
    double decision =
        rule.second()
            .filter(Decisions::isNeededBy)
            .map(each -> decide(each, path, actions, quotas, points, seed))
            .orElse(Double.NaN);
    Action action = actions.of(new Scenario("", List.of(rule)), List.of(decision)).get(0);
    path.begin(new Random(1), false, estimates);
    reachYear(path, actions, quotas);
    int step = timeline.step(year);
    double caught;
    if (model.feelsCatch()) {
      path.usualEffort(step);
      action.apply(path, step);
      caught = path.output(step, Trajectory.CATCH);
    } else {
      path.run(step, 0);
      caught = Math.min(action.nominalCatch(path.stock(step), Double.NaN), path.stock(step));
    }
    Advice advice =
        Advice.ofQuota(caught * path.reportedShare())
            .expecting(path.stock(step), path.output(step, Trajectory.FBAR))
            .judging(
                path.stock(step),
                rule.second()
                    .map(Rule::harvestRule)
                    .map(each -> points.levels.resolve(each.trigger(), stock))
                    .orElse(Double.NaN));
    idle.add(path);
    return advice;
  }

  private void reachYear(Trajectory path, ScenarioActions actions, IntToDoubleFunction quotas) {
    for (int step = 1; step < model.timeline.step(year); step++) {
      double quota = quotas.applyAsDouble(model.timeline.base() + step);
      if (model.feelsCatch()) {
        path.usualEffort(step);
        (Double.isNaN(quota) ? actions.intermediate() : Actions.reportedCatch(quota))
            .apply(path, step);
      } else {
        path.run(step, 0);
      }
    }
  }

  /** Decides on a risk, as a projection does. A year of rebuilding that has come moves on. */
  private double decide(
      Rule rule,
      Trajectory path,
      ScenarioActions actions,
      IntToDoubleFunction quotas,
      Points points,
      long seed) {
    Projection projection;
    synchronized (model.fit) {
      projection =
          new Projection(
              model.fit,
              AdviceSettings.read(
                  assumptions
                      .without("thresholds", "rebuildTarget")
                      .with("limit", points.levels.limit())),
              seed);
    }
    int lag = projection.terms.lag();
    Json decided = Json.object("risk", rule.risk());
    Rule.Rebuild rebuild = rule.rebuild();
    if (rebuild != null) {
      Either<Double, String> target =
          rebuild.target() == null ? model.settings.rebuildTarget() : rebuild.target();
      decided =
          Json.object(
              "rebuild",
              Json.object(
                  "target",
                  target == null ? null : points.levels.resolve(target, points.levels.stock()),
                  "year",
                  Math.max(rebuild.year(), year + lag),
                  "probability",
                  rebuild.probability()));
    }
    Scenario scenario = new Scenario("", List.of(rule(decided)));
    ToDoubleFunction<FishedStock> search =
        Decisions.highest(projection, scenario, year - model.timeline.adviceYear(), lag);
    double[] highest = new double[model.settings.noise() ? model.settings.replicates() : 1];
    for (int replicate = 0; replicate < highest.length; replicate++) {
      path.begin(WorkContext.random(seed, "projection", replicate), model.settings.noise());
      reachYear(path, actions, quotas);
      highest[replicate] = search.applyAsDouble(path);
    }
    return Decisions.of(scenario, 1, earlier -> highest).get(0);
  }
}
