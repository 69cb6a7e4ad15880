package hybrid.core.internal.advice;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Fleet;
import hybrid.api.data.InputException;
import hybrid.api.model.Reported;
import hybrid.api.settings.Either;
import hybrid.core.internal.advice.assumptions.Unreported;
import hybrid.core.internal.advice.rules.Action;
import hybrid.core.internal.advice.rules.Actions;
import hybrid.core.internal.results.Table;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Turns rules into the actions of one model, and refuses those that it cannot follow. */
final class ScenarioActions {
  private final FutureModel model;
  private final Scenarios scenarios;
  private final AdviceTerms terms;

  ScenarioActions(FutureModel model, Scenarios scenarios, AdviceTerms terms) {
    this.model = model;
    this.scenarios = scenarios;
    this.terms = terms;
  }

  /** Returns the action of the years between the base and the advice. */
  Action intermediate() {
    Either<Rule.Word, Rule> given = model.settings.intermediate();
    if (given == null) {
      return multiple(1);
    }
    if (given
        .second()
        .filter(rule -> Decisions.isNeededBy(rule) || rule.maxChange() != null)
        .isPresent()) {
      throw AdviceSettings.refuse(
          "intermediate",
          "this is an assumption, so it cannot have \"risk\", \"rebuild\" or \"maxChange\". Give"
              + " its catch or F.");
    }
    return action(given, 0, Double.NaN);
  }

  /** Returns the actions of as many years as there are {@link Decisions}. */
  List<Action> of(Scenario scenario, List<Double> decisions) {
    return IntStream.range(0, decisions.size())
        .mapToObj(index -> action(scenario.in(index), index, decisions.get(index)))
        .toList();
  }

  /**
   * Returns the actions that take the catches in some rows of catch options, split as a scenario
   * splits them.
   */
  List<Action> taking(Scenario scenario, List<Table.Row> options) {
    return options.stream()
        .filter(row -> row.integer("year") >= terms.adviceYear())
        .map(
            row -> {
              double caught = row.number("catch");
              Action action = Actions.catchOf(biomass -> caught);
              int index = row.integer("year") - terms.adviceYear();
              return scenario
                  .in(index)
                  .second()
                  .map(rule -> shared(rule, index, action))
                  .orElse(action);
            })
        .toList();
  }

  private Action action(Either<Rule.Word, Rule> given, int index, double decision) {
    return given
        .second()
        .map(rule -> shared(rule, index, limited(rule, index, target(rule, decision))))
        .orElseGet(
            () ->
                given.first().orElseThrow() == Rule.Word.NO_FISHING
                    ? Actions.catchOf(biomass -> 0)
                    : multiple(1));
  }

  private Action target(Rule rule, double decision) {
    if (rule.reportedCatch() != null) {
      double reported = rule.reportedCatch();
      return model.feelsCatch()
          ? Actions.reportedCatch(reported)
          : Actions.catchOf(biomass -> reported / nominalShare());
    }
    if (rule.rate() != null) {
      double rate = rule.rate();
      return Actions.catchOf(biomass -> rate * biomass);
    }
    if (rule.catchWeight() != null || rule.fleetCatch() != null) {
      double caught =
          rule.fleetCatch() != null
              ? Rule.sum(rule.fleetCatch())
              : requireNonNull(rule.catchWeight());
      return Actions.catchOf(biomass -> caught);
    }
    checkFeelsCatch();
    double times = Objects.requireNonNullElse(rule.times(), 1.0);
    if (rule.fMultiplier() != null) {
      return multiple(rule.fMultiplier());
    }
    if (rule.fbar() != null) {
      return Actions.fbar(times * scenarios.resolve(rule.fbar(), Reported.FBAR));
    }
    if (rule.ssb() != null) {
      return Actions.ssb(times * scenarios.resolve(rule.ssb(), terms.stock()));
    }
    if (rule.landings() != null) {
      if (model.outputs[1][FutureModel.OUTPUTS.indexOf(Reported.LANDINGS)] < 0) {
        throw AdviceSettings.refuse(
            "landings",
            "this model does not split the catch into landings and discards. Use \"catch\", or give"
                + " the data a landed fraction.");
      }
      return Actions.landings(rule.landings());
    }
    if (rule.harvestRule() != null) {
      return hockeyStick(rule.harvestRule());
    }
    if (decision == Decisions.IMPOSSIBLE) {
      return (path, step) -> {
        path.run(step, 0);
        return false;
      };
    }
    return rule.risk() != null ? Actions.catchOf(biomass -> decision) : Actions.fbar(decision);
  }

  Action limited(Rule rule, int index, Action action) {
    if (rule.maxChange() != null && Double.isNaN(terms.lastQuota())) {
      throw AdviceSettings.refuse(
          "maxChange", "the model has no last catch to change from. Give \"lastQuota\".");
    }
    return rule.change()
        .map(
            change ->
                Actions.limited(
                    action,
                    change.down(),
                    Objects.requireNonNullElse(change.up(), Double.POSITIVE_INFINITY),
                    index == 0
                        ? OptionalDouble.of(
                            terms.lastQuota() / (model.feelsCatch() ? 1 : nominalShare()))
                        : OptionalDouble.empty()))
        .orElse(action);
  }

  Action shared(Rule rule, int index, Action action) {
    if (rule.split().isEmpty()) {
      return action;
    }
    Map<String, Double> parts = rule.split().orElseThrow();
    String key = rule.fleetCatch() != null ? "fleetCatch" : "fleetShares";
    if (model.fleets.isEmpty()) {
      throw AdviceSettings.refuse(
          key,
          "this model does not have several fleets. Give the whole catch, or give the spec"
              + " \"fleets\".");
    }
    for (String name : parts.keySet()) {
      if (!model.fleets.contains(name)) {
        throw AdviceSettings.refuse(
            key,
            "there is no fleet \"" + name + "\". " + InputException.suggest(name, model.fleets));
      }
    }
    for (Fleet fleet : model.assembly.data().fleets()) {
      boolean open = fleet.isActive(terms.adviceYear() + index);
      if (open ? !parts.containsKey(fleet.name()) : parts.getOrDefault(fleet.name(), 0.0) > 0) {
        throw AdviceSettings.refuse(
            key,
            "the fleet \""
                + fleet.name()
                + "\" "
                + (open
                    ? "is missing. Name every open fleet, with 0 for one that is not to fish."
                    : "has closed, and cannot take a catch. Leave it out."));
      }
    }
    double total = Rule.sum(parts);
    return total == 0
        ? action
        : Actions.shared(
            action,
            model.fleets.stream()
                .mapToDouble(name -> parts.getOrDefault(name, 0.0) / total)
                .toArray());
  }

  /** Returns the reported share of a catch that the population does not feel. */
  private double nominalShare() {
    Unreported unreported = model.assumptions.unreported();
    return unreported == null ? 1 : unreported.reportedShare();
  }

  private Action multiple(double multiplier) {
    checkFeelsCatch();
    return Actions.multiple(multiplier);
  }

  void checkFeelsCatch() {
    if (!model.feelsCatch()) {
      throw AdviceSettings.refuse(
          "scenarios",
          "this population does not feel the catch, and has no F and no SSB. Use \"rate\","
              + " \"catch\" or \"no-fishing\".");
    }
  }

  private Action hockeyStick(Rule.HockeyStick rule) {
    double fbar = scenarios.resolve(rule.fbar(), Reported.FBAR);
    double trigger = scenarios.resolve(rule.trigger(), terms.stock());
    double limit = scenarios.resolve(rule.limit(), terms.stock());
    if (!(trigger > limit && limit >= 0 && fbar >= 0)) {
      throw AdviceSettings.refuse(
          "harvestRule",
          "the trigger, "
              + trigger
              + ", must be over the limit, "
              + limit
              + ", and nothing can be negative.");
    }
    return Actions.hockeyStick(fbar, trigger, limit);
  }
}
