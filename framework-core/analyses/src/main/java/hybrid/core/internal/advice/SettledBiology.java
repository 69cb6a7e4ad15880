package hybrid.core.internal.advice;

import hybrid.api.model.Reported;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.graph.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * M, maturity and weights at age where a projection without noise settles. Reference points use
 * them, so that fishing at one of them for long enough leads to its equilibrium. One thread at a
 * time.
 */
final class SettledBiology {
  /** Long enough for a process to forget where it began. */
  private static final int SETTLING_YEARS = 150;

  private final FutureModel model;
  private final Evaluator evaluator;
  private final List<FutureModel.Draw> draws = new ArrayList<>();
  private final List<int[]> plans = new ArrayList<>();
  private final int[] lastPlan;
  private final int[] equilibriumPlan;

  private SettledBiology(Fit fit, AdviceSettings settings, int years) {
    int last = fit.years().last();
    model = new FutureModel(fit, settings, new Timeline(last, last, last + 1, last + years), true);
    double[] start = model.start.clone();
    // These matter only to an M that depends on the stock's size.
    Arrays.fill(
        start,
        model.firstControl,
        model.firstControl + model.count,
        fit.value(Reported.FBAR, fit.assembly().lastCatchYear()));
    Arrays.fill(
        start,
        model.firstControl + model.count,
        start.length,
        Math.log(
            model.resampled.stream()
                .mapToDouble(year -> fit.value(Reported.RECRUITMENT, year))
                .average()
                .orElse(1)));
    evaluator = new Evaluator(model.recording).at(start);
    BitSet needed = new BitSet();
    int[] settled =
        IntStream.concat(Arrays.stream(model.lastBiology), IntStream.of(model.equilibrium))
            .filter(root -> root >= 0)
            .toArray();
    Arrays.stream(settled)
        .forEach(root -> Arrays.stream(evaluator.gradient(root).indices).forEach(needed::set));
    List<FutureModel.Draw> all = model.draws.stream().flatMap(List::stream).toList();
    for (int k = all.size() - 1; k >= 0; k--) {
      if (needed.get(all.get(k).variable())) {
        draws.add(all.get(k));
        Arrays.stream(evaluator.gradient(all.get(k).roots().get(0)).indices).forEach(needed::set);
      }
    }
    Collections.reverse(draws);
    BitSet done = new BitSet();
    draws.forEach(draw -> plans.add(evaluator.plan(done, draw.roots().get(0))));
    lastPlan = evaluator.plan(done, settled);
    equilibriumPlan =
        model.equilibrium < 0
            ? new int[0]
            : evaluator.movedBy(start.length - 1, evaluator.plan(new BitSet(), model.equilibrium));
  }

  static SettledBiology of(Fit fit, AdviceSettings settings) {
    // A covariate may act after a lag.
    if (!fit.assembly().data().covariates().used().isEmpty()) {
      return new SettledBiology(fit, settings, SETTLING_YEARS);
    }
    SettledBiology next = new SettledBiology(fit, settings, 1);
    return next.draws.isEmpty() ? next : new SettledBiology(fit, settings, SETTLING_YEARS);
  }

  /** Returns the list of {@link YearBiology} at these values of the fit's variables. */
  double[] at(double[] variables) {
    model.setPast(evaluator, variables);
    for (int k = 0; k < draws.size(); k++) {
      evaluator.run(plans.get(k));
      evaluator.set(draws.get(k).variable(), evaluator.value(draws.get(k).roots().get(0)));
    }
    evaluator.run(lastPlan);
    return Arrays.stream(model.lastBiology).mapToDouble(evaluator::value).toArray();
  }

  /** Returns the recruitment at equilibrium, at the variables of the last call of {@link #at}. */
  double recruits(double ssbPerRecruit) {
    evaluator.set(model.start.length - 1, ssbPerRecruit);
    evaluator.run(equilibriumPlan);
    return model.equilibrium < 0 ? Double.NaN : evaluator.value(model.equilibrium);
  }
}
