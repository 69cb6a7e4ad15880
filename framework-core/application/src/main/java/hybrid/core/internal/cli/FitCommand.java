package hybrid.core.internal.cli;

import hybrid.core.internal.run.Plan;
import picocli.CommandLine.Command;

@Command(
    name = "fit",
    description = "Fit a model.",
    footer = {"%nExample:", "  hybrid fit model-configs/base.json --out results/base"})
final class FitCommand extends AnalysisCommand {
  @Override
  Plan plan() {
    return Plan.FIT_ONLY;
  }
}
