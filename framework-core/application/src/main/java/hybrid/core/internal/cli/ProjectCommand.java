package hybrid.core.internal.cli;

import hybrid.core.internal.comparison.Ensemble;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.run.Assessment;
import hybrid.core.internal.run.Plan;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "project",
    description = "Project the stock under catch scenarios.",
    footer = {
      "%nExample:",
      "  hybrid project model-configs/base.json --scenarios model-configs/scenarios.json"
    })
final class ProjectCommand extends AnalysisCommand {
  @CommandLine.Mixin AdviceFlags advice = new AdviceFlags();

  @CommandLine.Mixin HindcastFlags later = new HindcastFlags();
  @CommandLine.Mixin Weighting weights = new Weighting();

  @Override
  Plan plan() {
    Plan plan =
        advice.plan(json -> Plan.FIT_ONLY.with("project", json).with("reference-points", json));
    if (judged.rule() == Ensemble.Weights.SCREENED) {
      plan = plan.with("residuals", Json.object()).with("retro", Json.object());
    }
    return later.addTo(
        judged.rule().needsHindcasts() ? plan.with("hindcast", Json.object()) : plan,
        "choose --weights hindcast or stacking");
  }

  @Override
  Results run(Assessment assessment) {
    return assessment.run(judged, true);
  }

  @Override
  Json comparisonFlags() {
    return weights.json();
  }
}
