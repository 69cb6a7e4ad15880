package hybrid.core.internal.cli;

import hybrid.core.internal.run.Plan;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "hindcast",
    description = "Refit to earlier years, and predict the surveys that came next.",
    footer = {"%nExample:", "  hybrid hindcast model-configs/base.json --peels 5"})
final class HindcastCommand extends AnalysisCommand {
  @CommandLine.Option(
      names = "--peels",
      paramLabel = "N",
      description = "The number of years from which to predict. Default: 7.")
  int peels = 7;

  @CommandLine.Option(
      names = "--horizon",
      paramLabel = "N",
      description = "The most years ahead. Default: 3.")
  int horizon = 3;

  @CommandLine.Mixin HindcastFlags later = new HindcastFlags();

  @Override
  Plan plan() {
    return later.addTo(
        only(
            "hindcast",
            "peels",
            atLeast(1, peels, "--peels"),
            "horizon",
            atLeast(1, horizon, "--horizon")));
  }
}
