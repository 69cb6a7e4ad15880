package hybrid.core.internal.cli;

import hybrid.core.internal.advice.longterm.LongTerm;
import hybrid.core.internal.comparison.Scorecard;
import hybrid.core.internal.report.Report;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.run.Plan;
import hybrid.core.internal.sampling.Sampling;
import hybrid.core.internal.spec.Variants;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The files that a run is known to write before it starts, so that a file in their way is refused
 * early. A clash with any other file is found at the end, and the results are then kept aside.
 */
final class ExpectedFiles {
  static final List<String> STUDY = List.of(Report.FILE, "study.json", "metrics.csv");
  static final List<String> MSE =
      List.of(
          Report.FILE,
          "mse.json",
          "procedures.csv",
          "measures.csv",
          "operating-models.csv",
          "history.csv",
          "trajectories.csv",
          "yearly-risks.csv",
          "single-runs.csv",
          "events.csv");
  static final List<String> SIMULATION = List.of("spec.json", "README.md", "truth/series.csv");

  private static final List<String> FIT = List.of("fit.json", "estimates.csv", "data.csv");
  private static final List<String> LIKELIHOOD = List.of("parameters.csv", "predictions.csv");
  private static final List<String> COMPARISON = List.of("comparison.json", "comparison.csv");
  private static final Map<String, List<String>> ANALYSES =
      Map.of(
          "retro",
          List.of("mohn.csv", "mohn-at-age.csv", "retro.csv", "peels.csv"),
          "residuals",
          List.of("residuals.csv", "residual-tests.csv"),
          "hindcast",
          List.of("hindcast.csv", "hindcast-skill.csv", "hindcast.json"),
          "leave-out",
          List.of("leave-out.csv", "leave-out-summary.csv"),
          "jitter",
          List.of("jitter.csv"),
          "long-term",
          LongTerm.FILES,
          "profile",
          List.of("profile.csv", "profile-intervals.csv"),
          "self-test",
          List.of("self-test.csv", "self-test-years.csv"),
          "reference-points",
          List.of(
              "reference-points.csv",
              "status.csv",
              "yearly-reference-points.csv",
              "status-baselines.csv"),
          "project",
          List.of(
              "catch-options.csv", "scenarios.json", "advice.csv", "risks.csv", "assumptions.csv"));

  private ExpectedFiles() {}

  static List<String> of(Variants variants, Plan plan, boolean compared) {
    List<String> each = new ArrayList<>(FIT);
    for (String analysis : plan.json().members().keySet()) {
      each.add("analyses.json");
      each.addAll(
          analysis.equals("sample") ? Sampling.FILES : ANALYSES.getOrDefault(analysis, List.of()));
    }
    List<String> all = new ArrayList<>(List.of(Report.FILE));
    if (compared || plan.isAssessment()) {
      all.addAll(List.of(Scorecard.TABLE, Scorecard.SUMMARY));
    }
    if (compared) {
      all.addAll(COMPARISON);
      if (each.contains("advice.csv")) {
        all.add("advice.csv");
      }
      Set<String> taken = new HashSet<>();
      for (var variant : variants.list()) {
        String folder = "variants/" + Results.safeName(variant.name(), taken) + "/";
        each.forEach(file -> all.add(folder + file));
      }
    } else {
      all.addAll(each);
      if (variants.list().get(0).json().find("estimator").isEmpty()) {
        all.addAll(LIKELIHOOD);
      }
    }
    return all;
  }
}
