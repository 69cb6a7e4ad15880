package hybrid.core.internal.advice;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.InputException;
import hybrid.api.model.Reported;
import hybrid.api.settings.Either;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.PlainText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Turns a scenario file's rules into actions on a trajectory. Reference points count at their
 * estimates.
 */
final class Scenarios {
  /** Runs one year. */
  @FunctionalInterface
  interface Action {
    /**
     * Returns false if the target could not be met, in which case the nearest possible Fbar was
     * used.
     */
    boolean apply(Trajectory path, int step);

    /** Returns the catch of a population that does not feel it. */
    default double nominalCatch(double biomass) {
      return 0;
    }
  }

  /** The actions of one scenario, year by year; the last is repeated. */
  record Scenario(String name, List<Action> actions) {
    /** Returns the action of a year, counting the first as 0. */
    Action in(int index) {
      return actions.get(Math.min(index, actions.size() - 1));
    }
  }

  private final Map<String, ReferencePoints.Level> levels = new LinkedHashMap<>();
  private final AdviceSettings settings;
  private final boolean feelsCatch;
  private final String stock;
  final boolean curveIsAtBoundary;

  Scenarios(Fit fit, AdviceSettings settings) {
    this.settings = settings;
    ReferencePoints points = new ReferencePoints(fit, settings);
    points.at(fit.values()).forEach(level -> levels.put(level.name(), level));
    feelsCatch = fit.assembly().harvest().isPresent();
    stock = points.stockQuantity();
    curveIsAtBoundary = points.curveIsAtBoundary();
  }

  double limit() {
    return resolve(settings.limit(), stock);
  }

  /** Returns the name of the limit, such as "Bloss". */
  String limitName() {
    return settings
        .limit()
        .second()
        .orElse(Objects.requireNonNullElse(settings.limitName(), "the given limit"));
  }

  String stock() {
    return stock;
  }

  /** Returns the scenarios as a file would give them: the user's, or else the usual set. */
  Json usual() {
    if (!feelsCatch) {
      return Json.object(
          "rate 0.1",
          Json.object("rate", 0.1),
          "rate 0.05",
          Json.object("rate", 0.05),
          "rate 0.2",
          Json.object("rate", 0.2),
          "no fishing",
          "no-fishing");
    }
    String percent = PlainText.number(settings.spr().get(0)) + "%";
    Json usual = Json.object();
    for (String name :
        Stream.concat(
                settings.fbarReferences().keySet().stream(),
                Stream.of("F" + percent, "F0.1", "FMSY"))
            .filter(this::exists)
            .toList()) {
      usual = usual.with(name, Json.object("fbar", name));
    }
    List<String> rule =
        exists("F" + percent) ? List.of("F" + percent, "SSB" + percent) : List.of("FMSY", "BMSY");
    if (rule.stream().allMatch(this::exists)) {
      usual =
          usual.with(
              "harvest rule",
              Json.object("harvestRule", Json.object("fbar", rule.get(0), "trigger", rule.get(1))));
    }
    return usual
        .with("status quo", "status-quo")
        .with("0.75 x status quo", Json.object("fMultiplier", 0.75))
        .with("1.25 x status quo", Json.object("fMultiplier", 1.25))
        .with("no fishing", "no-fishing");
  }

  List<Scenario> list() {
    var given =
        settings.scenarios() != null
            ? settings.scenarios()
            : AdviceSettings.read(Json.object("scenarios", usual())).scenarios();
    List<Scenario> scenarios = new ArrayList<>();
    requireNonNull(given)
        .forEach(
            (name, rules) -> {
              List<Either<Rule.Word, Rule>> yearly =
                  rules.second().orElseGet(() -> List.of(rules.first().orElseThrow()));
              if (yearly.size() > settings.years()) {
                throw AdviceSettings.refuse(
                    "scenarios",
                    "\""
                        + name
                        + "\" has rules for "
                        + yearly.size()
                        + " years, and \"years\" is "
                        + settings.years()
                        + ". Raise \"years\".");
              }
              scenarios.add(new Scenario(name, yearly.stream().map(this::action).toList()));
            });
    return scenarios;
  }

  /** Returns the action of the years between the base and the advice. */
  Action intermediate() {
    return settings.intermediate() == null ? multiple(1) : action(settings.intermediate());
  }

  private Action action(Either<Rule.Word, Rule> rule) {
    return rule.second()
        .map(this::action)
        .orElseGet(
            () ->
                rule.first().orElseThrow() == Rule.Word.NO_FISHING
                    ? catchOf(biomass -> 0)
                    : multiple(1));
  }

  private Action action(Rule rule) {
    if (rule.reportedCatch() != null) {
      double reported = rule.reportedCatch();
      return !feelsCatch
          ? catchOf(
              biomass ->
                  reported
                      / (settings.unreported() == null ? 1 : settings.unreported().reportedShare()))
          : (path, step) -> catchOf(biomass -> reported / path.reportedShare()).apply(path, step);
    }
    if (rule.catchWeight() != null || rule.rate() != null) {
      return catchOf(
          biomass ->
              rule.rate() == null ? requireNonNull(rule.catchWeight()) : rule.rate() * biomass);
    }
    if (rule.fMultiplier() != null || !feelsCatch) {
      return multiple(Objects.requireNonNullElse(rule.fMultiplier(), 1.0));
    }
    if (rule.fbar() != null) {
      double fbar = resolve(rule.fbar(), Reported.FBAR);
      return (path, step) -> {
        path.run(step, fbar);
        return true;
      };
    }
    return rule.ssb() != null
        ? ssbOf(resolve(rule.ssb(), stock))
        : hockeyStick(requireNonNull(rule.harvestRule()));
  }

  private Action multiple(double multiplier) {
    if (!feelsCatch) {
      throw AdviceSettings.refuse(
          "scenarios",
          "this population does not feel the catch, and has no F and no SSB. Use \"rate\","
              + " \"catch\" or \"no-fishing\".");
    }
    return (path, step) -> {
      path.run(step, multiplier * path.output(0, Trajectory.FBAR));
      return true;
    };
  }

  /** Returns the action that takes a catch, which may depend on the year's biomass. */
  Action catchOf(DoubleUnaryOperator ofBiomass) {
    return new Action() {
      @Override
      public boolean apply(Trajectory path, int step) {
        path.run(step, 0);
        double biomass = path.output(step, Trajectory.BIOMASS);
        double target = ofBiomass.applyAsDouble(biomass);
        return target == 0
            || (!feelsCatch
                ? target <= biomass
                : solve(
                    fbar -> {
                      path.change(step, fbar);
                      return path.output(step, Trajectory.CATCH) / target - 1;
                    }));
      }

      @Override
      public double nominalCatch(double biomass) {
        return Math.min(biomass, ofBiomass.applyAsDouble(biomass));
      }
    };
  }

  /** Where fishing comes before spawning, next year's SSB is taken at this year's Fbar. */
  private static Action ssbOf(double target) {
    return (path, step) -> {
      path.run(step, 0);
      return solve(
          fbar -> {
            path.change(step, fbar);
            path.run(step + 1, fbar);
            return 1 - path.stock(step + 1) / target;
          });
    };
  }

  /** The rule sees the year's SSB as it would be at the Fbar of the year before. */
  private Action hockeyStick(Rule.HockeyStick rule) {
    double fbar = resolve(rule.fbar(), Reported.FBAR);
    double trigger = resolve(rule.trigger(), stock);
    double limit = resolve(rule.limit(), stock);
    if (!(trigger > limit && limit >= 0 && fbar >= 0)) {
      throw AdviceSettings.refuse(
          "harvestRule",
          "the trigger, "
              + trigger
              + ", must be over the limit, "
              + limit
              + ", and nothing can be negative.");
    }
    return (path, step) -> {
      path.run(step, path.output(step - 1, Trajectory.FBAR));
      path.change(
          step, fbar * Math.max(0, Math.min(1, (path.stock(step) - limit) / (trigger - limit))));
      return true;
    };
  }

  /**
   * Leaves the trajectory at the Fbar where a rising function is zero, or at the nearer end of the
   * range.
   */
  private static boolean solve(DoubleUnaryOperator excess) {
    double low = 0;
    double atLow = excess.applyAsDouble(low);
    for (double high = PerRecruit.MAX_F / 16; atLow < 0 && high <= PerRecruit.MAX_F; high *= 4) {
      atLow = excess.applyAsDouble(high);
      if (atLow >= 0) {
        return Math.abs(
                excess.applyAsDouble(
                    new BrentSolver(1e-11, 1e-300, 0).solve(500, excess::applyAsDouble, low, high)))
            < 1e-7;
      }
      low = high;
    }
    return atLow == 0;
  }

  private boolean exists(String name) {
    return levels.containsKey(name) && !Double.isNaN(requireNonNull(levels.get(name)).value());
  }

  private double resolve(Either<Double, String> given, String quantity) {
    return given
        .first()
        .orElseGet(
            () -> {
              String name = given.second().orElseThrow();
              List<String> names =
                  levels.values().stream()
                      .filter(level -> level.quantity().equals(quantity))
                      .map(ReferencePoints.Level::name)
                      .toList();
              if (!names.contains(name)) {
                throw AdviceSettings.refuse(
                    "\"" + name + "\"",
                    "there is no such reference point for "
                        + quantity
                        + ". "
                        + InputException.suggest(name, names));
              }
              if (!exists(name)) {
                throw AdviceSettings.refuse(
                    "\"" + name + "\"",
                    "this reference point "
                        + requireNonNull(levels.get(name)).reason()
                        + ". Use another, or a number.");
              }
              return requireNonNull(levels.get(name)).value();
            });
  }
}
