package hybrid.core.internal.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * What the scenarios of a variant or an ensemble are judged by.
 *
 * @param stock the quantity that levels apply to
 * @param lag the years from a catch to the first spawning that it affects
 * @param thresholds the limit, then the other levels whose risks are given
 * @param rebuildTarget NaN if there is none
 * @param lastQuota the reported catch that changes are measured from; NaN if there is none
 */
record AdviceTerms(
    String stock,
    int adviceYear,
    int lag,
    List<Threshold> thresholds,
    double rebuildTarget,
    double lastQuota) {
  /** A level of the stock, which is NaN in an ensemble whose variants each have their own. */
  record Threshold(String name, double level) {}

  static AdviceTerms of(FutureModel model, Scenarios scenarios) {
    AdviceSettings settings = model.settings;
    String stock = scenarios.stock();
    Trajectory path = new Trajectory(model);
    path.begin(new Random(1), false);
    int advice = model.timeline.step(model.timeline.adviceYear());
    IntStream.rangeClosed(1, advice).forEach(step -> path.run(step, 0.1));
    double lightlyFished = path.stock(advice);
    path.run(advice, 0.5);
    boolean spawnsFirst =
        model.feelsCatch() && Math.abs(path.stock(advice) / lightlyFished - 1) < 1e-12;
    List<Threshold> thresholds =
        new ArrayList<>(List.of(new Threshold(scenarios.limitName(), scenarios.limit())));
    settings.thresholds().stream()
        .filter(given -> !given.equals(settings.limit()))
        .distinct()
        .forEach(
            given ->
                thresholds.add(
                    new Threshold(Scenario.level(given), scenarios.resolve(given, stock))));
    return new AdviceTerms(
        stock,
        model.timeline.adviceYear(),
        spawnsFirst ? 1 : 0,
        thresholds,
        settings.rebuildTarget() == null
            ? Double.NaN
            : scenarios.resolve(settings.rebuildTarget(), stock),
        LastQuota.of(model, path));
  }

  /** Returns the terms of an ensemble, whose variants have these numbers of replicates. */
  static AdviceTerms pool(List<AdviceTerms> parts, List<Integer> counts) {
    AdviceTerms first = parts.get(0);
    List<Threshold> thresholds =
        IntStream.range(0, first.thresholds.size())
            .mapToObj(
                k ->
                    parts.stream()
                            .allMatch(
                                part -> part.thresholds.get(k).equals(first.thresholds.get(k)))
                        ? first.thresholds.get(k)
                        : new Threshold(
                            "each variant's " + first.thresholds.get(k).name, Double.NaN))
            .toList();
    double quota =
        IntStream.range(0, parts.size())
                .mapToDouble(k -> parts.get(k).lastQuota * counts.get(k))
                .sum()
            / counts.stream().mapToInt(Integer::intValue).sum();
    return new AdviceTerms(
        first.stock,
        first.adviceYear,
        parts.stream().mapToInt(AdviceTerms::lag).max().orElseThrow(),
        thresholds,
        Double.NaN,
        quota);
  }

  Threshold limit() {
    return thresholds.get(0);
  }

  int ssbYear() {
    return adviceYear + lag;
  }
}
