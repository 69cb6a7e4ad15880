package hybrid.core.internal.advice;

import hybrid.api.data.InputException;
import hybrid.api.data.Span;
import hybrid.api.settings.Either;
import hybrid.core.internal.advice.rules.Action;
import hybrid.core.internal.advice.rules.FishedStock;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.work.WorkContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/**
 * A projection whose rules are not known beforehand: its user fishes it one year at a time. It is
 * immutable.
 */
public final class OpenProjection {
  private final FutureModel model;
  private final Scenarios scenarios;
  private final ScenarioActions actions;
  private final AdviceTerms terms;

  /** Prepares the plain projection, and refuses what a projection would refuse. */
  public OpenProjection(Fit fit, AdviceSettings settings) {
    Timeline timeline = Timeline.of(fit, settings);
    model = new FutureModel(fit, settings, timeline, false, Assuming.of(fit, settings, timeline));
    model.starting.check(new Trajectory(model).followsStart());
    Harvests.checkFeelsCatch(model);
    scenarios = new Scenarios(fit, settings);
    terms = AdviceTerms.of(model, scenarios);
    actions = new ScenarioActions(model, scenarios, terms);
  }

  /** Declares a plain projection again in another way. Its reference points stay. */
  public OpenProjection(OpenProjection plain, Redeclaration how) {
    FutureModel first = plain.model;
    model =
        new FutureModel(first.fit, first.settings, first.timeline, false, first.assumptions, how);
    scenarios = plain.scenarios;
    terms = plain.terms;
    actions = plain.actions;
  }

  public Layout layout() {
    return model.layout;
  }

  /** Returns the year of step 0, which is the last whose fishing is the fit's. */
  public int baseYear() {
    return model.timeline.base();
  }

  /** Returns the years after any intermediate ones. */
  public Span years() {
    return new Span(model.timeline.adviceYear(), model.timeline.last());
  }

  /** Returns the series that limits apply to. */
  public String stock() {
    return terms.stock();
  }

  public double limit() {
    return scenarios.limit();
  }

  public String limitName() {
    return scenarios.limitName();
  }

  /** Returns the quota that the first change is measured from. */
  public double lastQuota() {
    return terms.lastQuota();
  }

  /** Returns a number, or the estimate of the reference point that is named. */
  public double resolve(Either<Double, String> level, String quantity) {
    return scenarios.resolve(level, quantity);
  }

  public Action intermediate() {
    return actions.intermediate();
  }

  /** Returns the action of a rule that each replicate can follow by itself. */
  public Action action(Rule rule) {
    if (Decisions.isNeededBy(rule) || rule.maxChange() != null || rule.split().isPresent()) {
      throw new InputException(
          "the rule of a procedure",
          "a rule on the true stock sets one quota in one replicate, so it cannot have \"risk\","
              + " \"rebuild\", \"maxChange\", \"fleetCatch\" or \"fleetShares\". Choose another"
              + " rule, and give limits on change to the procedure.");
    }
    return actions
        .of(
            new Scenario("", List.of(new Either<>(Optional.empty(), Optional.of(rule)))),
            List.of(Double.NaN))
        .get(0);
  }

  /** Returns the variable that is a step's Fbar. */
  public int fbarVariable(int step) {
    return model.firstControl + step - 1;
  }

  /** Returns the step at which each variable of the stock's later years gets its value. */
  public Map<Integer, Integer> stepsOfVariables() {
    Map<Integer, Integer> steps = new HashMap<>();
    for (int step = 1; step <= model.count; step++) {
      steps.put(fbarVariable(step), step);
      for (FutureModel.Draw draw : model.draws.get(step)) {
        steps.put(draw.variable(), step);
      }
    }
    return steps;
  }

  /** Returns the variables that the stock depends on. */
  public boolean[] usedVariables() {
    return model.recording.usedVariables();
  }

  /** Returns a new workspace. */
  public Path path() {
    return new Path(new Trajectory(model), model.settings.noise());
  }

  /** One thread's workspace. */
  public static final class Path {
    private final Trajectory trajectory;
    private final boolean noisy;

    private Path(Trajectory trajectory, boolean noisy) {
      this.trajectory = trajectory;
      this.noisy = noisy;
    }

    public FishedStock stock() {
      return trajectory;
    }

    /** Returns the evaluator, for its variables. */
    public Evaluator variables() {
      return trajectory.evaluator;
    }

    /** Draws a replicate, which is that of a projection with this seed. */
    public void begin(long seed, int replicate) {
      trajectory.begin(WorkContext.random(seed, "projection", replicate), noisy);
    }

    /** Draws other random numbers for a step and all later ones. */
    public void redraw(int first, Random random) {
      trajectory.redraw(first, random);
    }

    /** Makes the steps from one on follow their means when they are next run. */
    public void expectFrom(int first) {
      trajectory.expectFrom(first);
    }

    /** Computes the base year again. */
    public void runBase() {
      trajectory.runBase();
    }

    /**
     * Returns the reported share of the catch as the model estimates it, whatever the scenario file
     * assumes.
     */
    public double fittedShare() {
      return trajectory.fittedShare;
    }
  }
}
