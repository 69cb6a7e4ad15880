package hybrid.core.internal.cli;

import hybrid.core.internal.run.Plan;
import picocli.CommandLine.Command;

@Command(
    name = "leave-out",
    description = "Refit without each survey in turn.",
    footer = {"%nExample:", "  hybrid leave-out model-configs/base.json"})
final class LeaveOutCommand extends AnalysisCommand {
  @Override
  Plan plan() {
    return only("leave-out");
  }
}
