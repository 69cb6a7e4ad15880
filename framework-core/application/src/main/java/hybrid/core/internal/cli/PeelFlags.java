package hybrid.core.internal.cli;

import hybrid.core.internal.json.Json;
import picocli.CommandLine;

/** The flags of retrospective analyses. */
final class PeelFlags {
  @CommandLine.Option(
      names = "--peels",
      paramLabel = "N",
      description = "The number of years to remove in turn. Default: 7.")
  int peels = 7;

  @CommandLine.Option(
      names = "--bootstrap",
      paramLabel = "N",
      description = "The number of bootstrap replicates for rho's interval. Default: none.")
  int bootstrap;

  Json retro() {
    return Json.object(
        "peels",
        BaseCommand.atLeast(1, peels, "--peels"),
        "bootstrap",
        bootstrap == 0 ? 0 : BaseCommand.atLeast(2, bootstrap, "--bootstrap"));
  }
}
