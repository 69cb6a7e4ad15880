package hybrid.core.internal.cli;

import hybrid.api.data.InputException;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.run.Plan;
import picocli.CommandLine;

/** The flags that say what a hindcast knows of the years that it predicts. */
final class HindcastFlags {
  @CommandLine.Option(
      names = "--keep-catch",
      description = "Let each hindcast prediction know the catch up to its own year.")
  boolean keepCatch;

  @CommandLine.Option(
      names = "--unknown-covariates",
      description = "Let hindcasts forecast the later covariates, and not read them.")
  boolean unknownCovariates;

  /** Adds the flags to a plan's hindcast, or refuses them if it has none. */
  Plan addTo(Plan plan, String remedy) {
    if (!keepCatch && !unknownCovariates) {
      return plan;
    }
    Json settings =
        plan.json()
            .find("hindcast")
            .orElseThrow(
                () ->
                    new InputException(
                        keepCatch ? "--keep-catch" : "--unknown-covariates",
                        "this run has no hindcast for the flag to change. Remove it, or "
                            + remedy
                            + "."));
    return plan.with(
        "hindcast",
        settings.with("keepCatch", keepCatch).with("unknownCovariates", unknownCovariates));
  }

  Plan addTo(Plan plan) {
    return addTo(plan, "add --hindcast");
  }
}
