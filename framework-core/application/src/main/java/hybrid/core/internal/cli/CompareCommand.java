package hybrid.core.internal.cli;

import hybrid.core.internal.comparison.Ensemble;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.run.Assessment;
import hybrid.core.internal.run.Plan;
import hybrid.core.internal.spec.Variants;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "compare",
    description = "Fit variants in parallel, rank them, and make their ensemble.",
    footer = {"%nExample:", "  hybrid compare model-configs/hypotheses.json --retro --hindcast"})
final class CompareCommand extends ComparingCommand {
  @CommandLine.Option(names = "--retro", description = "Add Mohn's rho for every variant.")
  boolean retro;

  @CommandLine.Option(names = "--residuals", description = "Add residual tests for every variant.")
  boolean residuals;

  @CommandLine.Option(
      names = "--hindcast",
      description = "Add hindcast skill, which compares all variants.")
  boolean hindcast;

  @Override
  Plan plan() {
    boolean screened = judged.rule() == Ensemble.Weights.SCREENED;
    Plan plan =
        retro || screened || peels.bootstrap != 0
            ? Plan.FIT_ONLY.with("retro", peels.retro())
            : Plan.FIT_ONLY;
    plan = residuals || screened ? plan.with("residuals", Json.object()) : plan;
    return later.addTo(
        hindcast || judged.rule().needsHindcasts()
            ? plan.with("hindcast", peels.retro().without("bootstrap"))
            : plan);
  }

  @Override
  boolean compares(Variants variants) {
    return true;
  }

  @Override
  Results run(Assessment assessment) {
    return assessment.compare(judged);
  }
}
