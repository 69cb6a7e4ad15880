package hybrid.core.internal.study;

import static java.util.Objects.requireNonNull;

import hybrid.api.study.Metric;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.model.OptionInjector;
import hybrid.core.internal.plugins.Installation;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.results.Checksum;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.Batch;
import hybrid.core.internal.work.WorkContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs a study file, and scores its replicates. */
public final class Study {
  private Study() {}

  public static Results run(Json file, WorkContext context) {
    Design design = RecordShape.read(Design.class, file.without("name", "description", "$schema"));
    List<Metric> metrics =
        design.metrics().stream()
            .map(
                json ->
                    OptionInjector.alone(
                        Metric.class, context.catalog().choose(Slot.METRICS, json)))
            .toList();
    Json description = design.describe(context.catalog());
    Experiment experiment = new Experiment(description, context.catalog());
    experiment.check();
    List<String> scenarios = List.copyOf(design.scenarios().keySet());
    Map<List<String>, Scores> scores = new LinkedHashMap<>();
    scenarios.forEach(
        scenario ->
            design
                .scored()
                .forEach(
                    name ->
                        scores.put(
                            List.of(scenario, name),
                            new Scores(
                                metrics, design.quantities(), design.estimators().keySet()))));
    Consumer<BiConsumer<Integer, String>> saved =
        context.complete(
            new Batch("replicates", experiment::run, () -> description),
            design.replicates() * scenarios.size());
    for (boolean first : List.of(true, false)) {
      saved.accept(
          (task, text) ->
              JsonText.parse(text, Path.of("checkpoint"))
                  .members()
                  .forEach(
                      (name, result) -> {
                        Scores own =
                            requireNonNull(
                                scores.get(List.of(scenarios.get(task % scenarios.size()), name)));
                        if (first) {
                          own.survey(task / scenarios.size(), result);
                        } else {
                          own.score(result);
                        }
                      }));
    }
    return files(
        scores,
        design.replicates(),
        Json.object(
            "formatVersion",
            Results.FORMAT_VERSION,
            "name",
            file.find("name").map(Json::text).orElse(Spec.stem(file.place().file())),
            "description",
            file.find("description").orElse(null),
            "replicates",
            design.replicates(),
            "metrics",
            design.metrics(),
            "design",
            description.without("job", "data"),
            "dataChecksum",
            Checksum.of(description.get("data").toString()),
            "version",
            Installation.version(),
            "plugins",
            context.catalog().versions()));
  }

  private static Results files(Map<List<String>, Scores> scores, int replicates, Json summary) {
    Table metrics = new Table("scenario", "estimator", "metric", "value", "se");
    Table histogram = new Table("scenario", "estimator", "quantity", "rho", "count");
    Table examples =
        new Table(
            "scenario", "estimator", "replicate", "year", "truth", "estimate", "lower", "upper");
    Table failures =
        new Table(
            "scenario", "estimator", "replicates", "failed", "failedBootstraps", "firstReason");
    Table weights = new Table("scenario", "estimator", "member", "weight", "se");
    List<String> warnings = new ArrayList<>();
    scores.forEach(
        (key, found) -> {
          found.addRows(key.get(0), key.get(1), metrics, histogram);
          found.examples.forEach(
              (replicate, rows) ->
                  rows.items()
                      .forEach(
                          row ->
                              examples.add(
                                  Stream.concat(
                                          Stream.of(key.get(0), key.get(1), replicate + 1),
                                          row.items().stream().map(Json::numberOrNaN))
                                      .toArray())));
          found.weights.forEach(
              (member, tally) ->
                  weights.add(
                      key.get(0),
                      key.get(1),
                      member,
                      tally.mean(),
                      tally.standardError(share -> share)));
          String reason = String.join("", found.firstFailure.values());
          failures.add(
              key.get(0), key.get(1), replicates, found.failures, found.failedBootstraps, reason);
          if (found.failures > 0) {
            warnings.add(
                String.join(", ", key)
                    + ": "
                    + found.failures
                    + " of "
                    + replicates
                    + " replicates failed and are left out. The first: "
                    + reason);
          }
          if (found.failedBootstraps > 0) {
            warnings.add(
                String.join(", ", key)
                    + ": "
                    + found.failedBootstraps
                    + " bootstrap replicates failed and are left out.");
          }
        });
    Results results = new Results();
    if (!weights.rows().isEmpty()) {
      results.put("mean-weights.csv", weights);
    }
    return results
        .put("metrics.csv", metrics)
        .put("rho-histogram.csv", histogram)
        .put("examples.csv", examples)
        .put("failures.csv", failures)
        .put("study.json", summary.with("warnings", warnings));
  }
}
