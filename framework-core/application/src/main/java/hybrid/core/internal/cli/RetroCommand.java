package hybrid.core.internal.cli;

import hybrid.core.internal.run.Plan;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "retro",
    description = "Refit with years removed, and give Mohn's rho.",
    footer = {"%nExample:", "  hybrid retro model-configs/base.json --peels 5 --bootstrap 20"})
final class RetroCommand extends AnalysisCommand {
  @CommandLine.Mixin PeelFlags peels = new PeelFlags();
  @CommandLine.Mixin Sharding shards = new Sharding();

  @Override
  Plan plan() {
    return Plan.FIT_ONLY.with("retro", peels.retro());
  }

  @Override
  Sharding sharding() {
    return shards;
  }
}
