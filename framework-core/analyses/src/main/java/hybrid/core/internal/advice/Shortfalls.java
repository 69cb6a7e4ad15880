package hybrid.core.internal.advice;

import hybrid.api.model.Reported;
import hybrid.core.internal.results.PlainText;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The decisions that do not hold what their rule states.
 *
 * @param taken the outcomes of the catches that are shown
 * @param byRule the outcomes of following the rules
 * @param lags the years from a catch to the first spawning that it affects, in any variant
 */
record Shortfalls(Outcomes taken, Outcomes byRule, List<Integer> lags) {
  /**
   * Returns what to add to a scenario's basis, and warns, if a limit on change defeats its rule.
   */
  String remark(Scenario scenario, Consumer<String> warn) {
    for (int year = taken.terms.adviceYear(); year <= taken.last; year++) {
      Rule rule = scenario.in(year - taken.terms.adviceYear()).second().orElse(null);
      if (rule == null
          || rule.maxChange() == null
          || !(byRule.in(scenario.name(), year).of(Reported.CATCH).median() > 0)) {
        continue;
      }
      Optional<String> reached = missed(scenario.name(), rule, year);
      if (reached.isPresent()) {
        warn.accept(
            "Scenario \""
                + scenario.name()
                + "\": the limit on change defeats the rule, and "
                + reached.get()
                + ". Run it without \"maxChange\" to see what the rule alone asks for.");
        return " (defeated by the limit on change: " + reached.get() + ")";
      }
    }
    return "";
  }

  /** Warns of a risk over its rule's level, where no limit on change is the cause. */
  void warnOfRisk(Scenario scenario, Consumer<String> warn) {
    for (int year = taken.terms.adviceYear(); year <= taken.last; year++) {
      Rule rule = scenario.in(year - taken.terms.adviceYear()).second().orElse(null);
      Optional<String> reached =
          rule == null || rule.risk() == null || rule.maxChange() != null
              ? Optional.empty()
              : missed(scenario.name(), rule, year);
      if (reached.isPresent()) {
        warn.accept(
            "Scenario \""
                + scenario.name()
                + "\": "
                + reached.get()
                + ", which is over the level of its rule.");
        return;
      }
    }
  }

  /** Says what a year's rule reaches, if that is not what it states. */
  private Optional<String> missed(String scenario, Rule rule, int year) {
    Rule.Rebuild rebuild = rule.rebuild();
    if (rebuild != null) {
      double reached = byRule.in(scenario, rebuild.year()).pGoal();
      return reached < rebuild.probability() - 1e-9
          ? Optional.of(
              "the probability of rebuilding by " + rebuild.year() + " is " + percent(reached))
          : Optional.empty();
    }
    for (int lag : lags) {
      double risk = taken.in(scenario, year + lag).pUnder().get(0);
      if (rule.risk() != null && risk > rule.risk() + 1e-9) {
        return Optional.of("the risk in " + (year + lag) + " is " + percent(risk));
      }
    }
    return Optional.empty();
  }

  private static String percent(double share) {
    return PlainText.number(100 * share) + "%";
  }
}
