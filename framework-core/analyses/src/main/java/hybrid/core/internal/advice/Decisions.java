package hybrid.core.internal.advice;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Span;
import hybrid.api.model.Reported;
import hybrid.core.internal.advice.rules.Actions;
import hybrid.core.internal.advice.rules.FishedStock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The rules that are one decision for all replicates. Each replicate has a highest catch or Fbar at
 * which it still meets the target, and the decision is a quantile of those. An ensemble pools them.
 */
final class Decisions {
  /** The decision if the target is missed even without fishing. */
  static final double IMPOSSIBLE = -1;

  private Decisions() {}

  static boolean isNeededBy(Rule rule) {
    return rule.risk() != null || rule.rebuild() != null;
  }

  /**
   * Returns a scenario's decision in each year, which is NaN where its rule needs none.
   *
   * @param highest gives each replicate's highest value in the year after some decisions
   */
  static List<Double> of(Scenario scenario, int years, Function<List<Double>, double[]> highest) {
    return of(scenario, years, List.of(0), (earlier, lag) -> highest.apply(earlier));
  }

  /**
   * Returns the decisions that hold a risk at each of several spawnings.
   *
   * @param lags the years from a catch to each of those spawnings
   */
  static List<Double> of(
      Scenario scenario,
      int years,
      List<Integer> lags,
      BiFunction<List<Double>, Integer, double[]> highest) {
    List<Double> decisions = new ArrayList<>();
    for (int index = 0; index < years; index++) {
      Rule rule = scenario.in(index).second().filter(Decisions::isNeededBy).orElse(null);
      if (rule == null) {
        decisions.add(Double.NaN);
      } else if (rule.rebuild() != null && index >= scenario.rules().size()) {
        decisions.add(decisions.get(index - 1));
      } else {
        double risk =
            rule.rebuild() != null ? 1 - rule.rebuild().probability() : requireNonNull(rule.risk());
        double value =
            (rule.rebuild() == null ? lags : lags.subList(0, 1))
                .stream()
                    .mapToDouble(lag -> quantile(highest.apply(List.copyOf(decisions), lag), risk))
                    .min()
                    .orElseThrow();
        // The replicate that decides must stay on the safe side, whatever the solver's last digits.
        decisions.add(value == IMPOSSIBLE ? value : value * (1 - 1e-7));
      }
    }
    return decisions;
  }

  private static double quantile(double[] highest, double risk) {
    double[] sorted = Arrays.stream(highest).filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0
        ? IMPOSSIBLE
        : sorted[Math.min(sorted.length - 1, (int) (risk * sorted.length + 1e-9))];
  }

  /**
   * Returns what finds a replicate's highest value, once the years before have been run.
   *
   * @param index the year, counting the scenario's first as 0
   * @param lag the years from a catch to the spawning whose risk counts
   */
  static ToDoubleFunction<FishedStock> highest(
      Projection projection, Scenario scenario, int index, int lag) {
    ScenarioActions actions = projection.actions;
    actions.checkFeelsCatch();
    Rule rule = scenario.in(index).second().orElseThrow();
    int first = projection.timeline.step(projection.terms.adviceYear() + index);
    Rule.Rebuild rebuild = rule.rebuild();
    if (rebuild == null && !projection.settings.noise()) {
      throw AdviceSettings.refuse(
          "risk",
          "a projection without noise has no risk. Turn \"noise\" on, or use the rule \"ssb\".");
    }
    double level =
        rebuild == null
            ? projection.terms.limit().level()
            : target(projection, scenario, index, rebuild);
    int judged = rebuild == null ? first + lag : projection.timeline.step(rebuild.year());
    int lastFished =
        rebuild == null
            ? first
            : Math.min(judged, projection.timeline.step(projection.timeline.last()));
    return path -> {
      double[] tried = new double[2];
      Actions.solve(
          fbar -> {
            for (int step = first; step <= lastFished; step++) {
              int year = index + step - first;
              path.usualEffort(step);
              actions
                  .shared(
                      rule,
                      year,
                      rebuild == null
                          ? Actions.fbar(fbar)
                          : actions.limited(rule, year, Actions.fbar(fbar)))
                  .apply(path, step);
            }
            if (judged > lastFished) {
              path.lookAhead(lastFished);
            }
            tried[0] = fbar;
            tried[1] = 1 - path.stock(judged) / level;
            return tried[1];
          });
      return Double.isNaN(tried[1])
          ? Double.NaN
          : tried[0] == 0 && tried[1] > 0
              ? IMPOSSIBLE
              : rebuild == null ? path.value(first, Reported.CATCH) : tried[0];
    };
  }

  private static double target(
      Projection projection, Scenario scenario, int index, Rule.Rebuild rebuild) {
    AdviceTerms terms = projection.terms;
    if (index < scenario.rules().size() - 1) {
      throw AdviceSettings.refuse(
          "rebuild",
          "its F is held from then on, so it must be the last rule of \""
              + scenario.name()
              + "\". Remove those after it.");
    }
    Span possible = new Span(terms.ssbYear() + index, projection.timeline.last() + terms.lag());
    if (!possible.contains(rebuild.year())) {
      throw AdviceSettings.refuse(
          "rebuild",
          "the year is "
              + rebuild.year()
              + ", and this rule affects the stock of "
              + possible
              + ". Choose one of those years, or raise \"years\".");
    }
    double target = projection.goal(rebuild);
    if (!(target > 0)) {
      throw AdviceSettings.refuse(
          "rebuild", "it needs a target over 0. Give its \"target\", or \"rebuildTarget\".");
    }
    return target;
  }
}
