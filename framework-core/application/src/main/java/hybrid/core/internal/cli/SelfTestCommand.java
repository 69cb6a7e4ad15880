package hybrid.core.internal.cli;

import hybrid.core.internal.run.Plan;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "self-test",
    description = "Simulate from the fit and refit, for bias and interval coverage.",
    footer = {"%nExample:", "  hybrid self-test model-configs/base.json --replicates 20"})
final class SelfTestCommand extends AnalysisCommand {
  @CommandLine.Option(
      names = "--replicates",
      paramLabel = "N",
      description = "The number of simulated data sets. Default: 50.")
  int replicates = 50;

  @Override
  Plan plan() {
    return only("self-test", "replicates", atLeast(1, replicates, "--replicates"));
  }
}
