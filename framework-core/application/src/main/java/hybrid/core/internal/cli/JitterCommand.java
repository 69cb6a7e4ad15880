package hybrid.core.internal.cli;

import hybrid.api.data.InputException;
import hybrid.core.internal.run.Plan;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "jitter",
    description = "Search again from scattered starts, to look for a better optimum.",
    footer = {"%nExample:", "  hybrid jitter model-configs/base.json --starts 10"})
final class JitterCommand extends AnalysisCommand {
  @CommandLine.Option(
      names = "--starts",
      paramLabel = "N",
      description = "The number of starts. Default: 20.")
  int starts = 20;

  @CommandLine.Option(
      names = "--sd",
      paramLabel = "X",
      description = "Their scatter, on the working scale. Default: 0.75.")
  double sd = 0.75;

  @Override
  Plan plan() {
    if (!(sd > 0 && sd <= 100)) {
      throw new InputException(
          "--sd", sd + " is out of range. Give a number over 0 and up to 100.");
    }
    return only("jitter", "starts", atLeast(1, starts, "--starts"), "sd", sd);
  }
}
