package hybrid.core.internal.cli;

import hybrid.core.internal.run.Plan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "profile",
    description = "Give the likelihood, part by part, over a range of one parameter.",
    footer = {"%nExample:", "  hybrid profile model-configs/base.json --parameter recruitment.sd"})
final class ProfileCommand extends AnalysisCommand {
  @CommandLine.Option(
      names = "--parameter",
      required = true,
      paramLabel = "NAME",
      description = "A name from parameters.csv. It can be repeated.")
  List<String> parameters = new ArrayList<>();

  @CommandLine.Option(
      names = "--from",
      paramLabel = "X",
      description = "The lowest value. Default: three standard errors under the estimate.")
  @Nullable Double from;

  @CommandLine.Option(
      names = "--to",
      paramLabel = "X",
      description = "The highest value. Default: three standard errors over it.")
  @Nullable Double to;

  @CommandLine.Option(
      names = "--points",
      paramLabel = "N",
      description = "The number of values. Default: 13.")
  int points = 13;

  @Override
  Plan plan() {
    return only(
        "profile",
        "parameters",
        parameters,
        "from",
        from,
        "to",
        to,
        "points",
        atLeast(2, points, "--points"));
  }
}
