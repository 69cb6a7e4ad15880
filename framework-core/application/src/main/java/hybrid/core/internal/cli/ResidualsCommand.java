package hybrid.core.internal.cli;

import hybrid.core.internal.run.Plan;
import picocli.CommandLine.Command;

@Command(
    name = "residuals",
    description = "Give one-step-ahead and process residuals, and test them.",
    footer = {"%nExample:", "  hybrid residuals model-configs/base.json"})
final class ResidualsCommand extends AnalysisCommand {
  @Override
  Plan plan() {
    return only("residuals");
  }
}
