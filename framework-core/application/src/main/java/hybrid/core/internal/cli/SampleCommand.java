package hybrid.core.internal.cli;

import hybrid.core.internal.run.Plan;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "sample",
    description = "Draw from the posterior by MCMC, and set it beside the fit's intervals.",
    footer = {
      "%nIt exits with 3 if the chains fail their checks.",
      "%nExample:",
      "  hybrid sample model-configs/pibkc.json"
    })
final class SampleCommand extends AnalysisCommand {
  @CommandLine.Mixin ChainFlags chains = new ChainFlags();

  @CommandLine.Option(names = "--states", description = "Write the states to draws.csv too.")
  boolean states;

  @Override
  Plan plan() {
    return Plan.FIT_ONLY.with("sample", chains.settings().with("states", states));
  }
}
