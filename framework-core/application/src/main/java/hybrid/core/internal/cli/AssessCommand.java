package hybrid.core.internal.cli;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.run.Assessment;
import hybrid.core.internal.run.Plan;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "assess",
    description = "Fit, diagnose and give advice, in one go.",
    footer = {
      "%nIt runs retro, residuals, hindcast, leave-out, reference-points and project.",
      "%nExample:",
      "  hybrid assess model-configs/hypotheses.json --out results/example"
    })
final class AssessCommand extends ComparingCommand {
  @CommandLine.Mixin AdviceFlags advice = new AdviceFlags();

  @CommandLine.Option(
      names = "--jitter",
      paramLabel = "N",
      description = "Add this many scattered starts.")
  int jitter;

  @CommandLine.Option(
      names = "--self-test",
      paramLabel = "N",
      description = "Add this many self-test replicates.")
  int selfTest;

  @CommandLine.Option(
      names = "--profile",
      paramLabel = "NAME",
      description = "Add this parameter's profile. It can be repeated.")
  List<String> profiles = new ArrayList<>();

  @Override
  Plan plan() {
    Plan plan = advice.plan(json -> Plan.assessment(peels.peels, json));
    plan =
        later.addTo(
            peels.peels == 0 ? plan : plan.with("retro", peels.retro()), "set --peels above 0");
    plan =
        jitter == 0
            ? plan
            : plan.with("jitter", Json.object("starts", atLeast(1, jitter, "--jitter")));
    plan =
        selfTest == 0
            ? plan
            : plan.with(
                "self-test", Json.object("replicates", atLeast(1, selfTest, "--self-test")));
    return profiles.isEmpty() ? plan : plan.with("profile", Json.object("parameters", profiles));
  }

  @Override
  Results run(Assessment assessment) {
    return assessment.run(judged, false);
  }
}
