package hybrid.core.internal.cli;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.run.Plan;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "reference-points",
    description = "Give reference points, and the stock's status against them.",
    footer = {"%nExample:", "  hybrid reference-points model-configs/base.json"})
final class ReferencePointsCommand extends AnalysisCommand {
  @CommandLine.Mixin AdviceFlags advice = new AdviceFlags();

  @CommandLine.Option(
      names = "--peels",
      paramLabel = "N",
      description = "The peels behind the rho-adjusted status; 0 for none. Default: 7.")
  int peels = 7;

  @Override
  Plan plan() {
    Plan plan = advice.plan(json -> Plan.FIT_ONLY.with("reference-points", json));
    return peels == 0
        ? plan
        : plan.with("retro", Json.object("peels", atLeast(1, peels, "--peels")));
  }
}
