package hybrid.core.internal.report;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.InputException;
import hybrid.core.internal.comparison.Comparison;
import hybrid.core.internal.comparison.ComparisonSettings;
import hybrid.core.internal.comparison.Scorecard;
import hybrid.core.internal.comparison.VariantResults;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.spec.Inheritance;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Joins stored runs into one, without refitting. */
public final class Merger {
  private Merger() {}

  /**
   * The runs are given by their folders' names. Analyses of the same fit are put together; other
   * fits are compared.
   */
  public static Results of(Map<String, Results> runs, ComparisonSettings judged) {
    if (runs.size() == 1
        && runs.values().stream()
            .anyMatch(
                run ->
                    run.has("study.json")
                        || run.has("mse.json")
                        || !VariantResults.in(run).isEmpty())) {
      return Comparison.reviewed(runs.values().iterator().next());
    }
    return anew(runs, judged);
  }

  /** Judges and weights the variants of stored runs again, even if there is only one run. */
  public static Results anew(Map<String, Results> runs, ComparisonSettings judged) {
    Map<String, VariantResults> variants = new LinkedHashMap<>();
    runs.forEach(
        (folder, run) -> {
          if (VariantResults.in(run).isEmpty()) {
            throw new InputException(
                folder,
                "this holds no fit or comparison. Name the --out folder of one; a study or a closed"
                    + " loop can only be shown alone.");
          }
          for (VariantResults variant : VariantResults.in(run)) {
            VariantResults earlier = variants.get(variant.name);
            boolean same =
                earlier != null
                    && Stream.of("spec", "dataChecksums", "plugins")
                        .allMatch(
                            key ->
                                earlier
                                    .summary
                                    .find(key)
                                    .toString()
                                    .equals(variant.summary.find(key).toString()));
            String name =
                earlier == null || same ? variant.name : variant.name + " (" + folder + ")";
            variants.put(
                name,
                new VariantResults(
                    name,
                    same ? joined(requireNonNull(earlier).files, variant.files) : variant.files));
          }
        });
    if (variants.size() == 1) {
      Results one = variants.values().iterator().next().files;
      return one.putAll("", Scorecard.of(one, judged.thresholds()));
    }
    Comparison comparison = new Comparison("merged runs", List.copyOf(variants.values()), judged);
    if (runs.values().stream().anyMatch(run -> run.has("decision-table.csv"))) {
      comparison.findings.notes.add(
          "the ensemble's catch options and the decision table hold only for their own run, and are"
              + " not merged");
    }
    return comparison.files();
  }

  private static Results joined(Results earlier, Results later) {
    Results all = new Results().putAll("", earlier).putAll("", later);
    earlier
        .json("analyses.json")
        .ifPresent(
            first ->
                later
                    .json("analyses.json")
                    .ifPresent(
                        second -> {
                          Json both =
                              second.with(
                                  "settings",
                                  Inheritance.merge(
                                      later.has("hindcast.csv")
                                          ? first.get("settings").without("hindcast")
                                          : first.get("settings"),
                                      second.get("settings")));
                          for (String key : List.of("warnings", "notes")) {
                            both =
                                both.with(
                                    key,
                                    Stream.of(first, second)
                                        .flatMap(json -> json.get(key).items().stream())
                                        .map(Json::text)
                                        .distinct()
                                        .toList());
                          }
                          all.put("analyses.json", both);
                        }));
    return all;
  }
}
