package hybrid.core.internal.study;

import hybrid.api.study.Metric;
import hybrid.api.study.Trial;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What one estimator achieved in one scenario, gathered replicate by replicate in constant memory.
 */
final class Scores {
  private static final int BINS_PER_UNIT = 100;
  final Tally failed = new Tally();
  final SortedMap<Integer, Json> examples = new TreeMap<>();

  /** An ensemble's weights, by member. */
  final SortedMap<String, Tally> weights = new TreeMap<>();

  int failures;
  int failedBootstraps;

  /** The reason that the first failed replicate gave. */
  final NavigableMap<Integer, String> firstFailure = new TreeMap<>();

  private final List<Metric> metrics;
  private final List<String> quantities;
  private final Set<String> members;
  private final Map<String, Tally> rho = new HashMap<>();
  private final Map<String, SortedMap<Long, Integer>> rhoBins = new HashMap<>();
  private final Map<List<Object>, SortedMap<String, Tally>> tallies = new HashMap<>();

  Scores(List<Metric> metrics, List<String> quantities, Set<String> members) {
    this.members = members;
    this.metrics = metrics;
    this.quantities = quantities;
  }

  /** The first pass, which finds the mean rho that metrics may ask for. */
  void survey(int replicate, Json result) {
    failed.add(result.find("failure").isPresent() ? 1 : 0);
    result
        .find("failure")
        .ifPresent(
            reason -> {
              failures++;
              firstFailure.put(replicate, reason.text());
              firstFailure.tailMap(firstFailure.firstKey(), false).clear();
            });
    result
        .find("weights")
        .ifPresent(
            given ->
                members.forEach(
                    member ->
                        weights
                            .computeIfAbsent(member, key -> new Tally())
                            .add(given.find(member).map(Json::number).orElse(0.0))));
    failedBootstraps += result.find("failedBootstraps").map(Json::integer).orElse(0);
    result.find("example").ifPresent(example -> examples.put(replicate, example));
    result
        .find("trials")
        .ifPresent(
            trials ->
                trials
                    .members()
                    .forEach(
                        (quantity, trial) ->
                            trial
                                .find("rho")
                                .ifPresent(
                                    value -> {
                                      rho.computeIfAbsent(quantity, key -> new Tally())
                                          .add(value.number());
                                      rhoBins
                                          .computeIfAbsent(quantity, key -> new TreeMap<>())
                                          .merge(
                                              Math.round(
                                                  BINS_PER_UNIT * Math.min(10, value.number())),
                                              1,
                                              Integer::sum);
                                    })));
  }

  void score(Json result) {
    result
        .find("trials")
        .ifPresent(
            trials ->
                trials
                    .members()
                    .forEach(
                        (quantity, json) -> {
                          Trial trial =
                              new Trial(
                                  json.get("assessments").items().stream()
                                      .map(Json::items)
                                      .map(
                                          row ->
                                              new Trial.Terminal(
                                                  row.get(0).integer(),
                                                  row.get(1).number(),
                                                  row.get(2).numberOrNaN(),
                                                  row.get(3).number()))
                                      .toList(),
                                  json.get("rho").numberOrNaN(),
                                  json.get("rhoSe").numberOrNaN(),
                                  rho.getOrDefault(quantity, new Tally()).mean());
                          for (int k = 0; k < metrics.size(); k++) {
                            SortedMap<String, Tally> own =
                                tallies.computeIfAbsent(
                                    List.of(quantity, k), key -> new TreeMap<>());
                            metrics
                                .get(k)
                                .score(trial)
                                .forEach(
                                    (name, value) ->
                                        own.computeIfAbsent(name, key -> new Tally()).add(value));
                          }
                        }));
  }

  void addRows(String scenario, String estimator, Table table, Table histogram) {
    for (String quantity : quantities) {
      for (int k = 0; k < metrics.size(); k++) {
        Metric metric = metrics.get(k);
        tallies
            .getOrDefault(List.of(quantity, k), new TreeMap<>())
            .forEach(
                (name, tally) -> {
                  if (!Double.isNaN(tally.mean())) {
                    table.add(
                        scenario,
                        estimator,
                        quantities.size() > 1 ? name + ":" + quantity : name,
                        metric.finish(tally.mean()),
                        tally.standardError(metric::finish));
                  }
                });
      }
      rhoBins
          .getOrDefault(quantity, new TreeMap<>())
          .forEach(
              (bin, count) ->
                  histogram.add(
                      scenario, estimator, quantity, bin.doubleValue() / BINS_PER_UNIT, count));
    }
    table.add(scenario, estimator, "failed", failed.mean(), failed.standardError(share -> share));
  }
}
