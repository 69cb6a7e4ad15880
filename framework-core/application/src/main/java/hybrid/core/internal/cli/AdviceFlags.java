package hybrid.core.internal.cli;

import hybrid.core.internal.advice.AdviceSettings;
import hybrid.core.internal.advice.NamedPoints;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.run.Plan;
import hybrid.core.internal.spec.Inheritance;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flags of reference points and projections. */
final class AdviceFlags {
  @CommandLine.Option(
      names = "--scenarios",
      paramLabel = "FILE",
      description = "A JSON file of scenarios and assumptions. Default: the usual set.")
  @Nullable Path file;

  @CommandLine.Option(
      names = "--years",
      paramLabel = "N",
      description = "The number of years to project. Default: the file's, or 3.")
  @Nullable Integer years;

  @CommandLine.Option(
      names = "--replicates",
      paramLabel = "N",
      description = "The number of replicates. Default: the file's, or 2000.")
  @Nullable Integer replicates;

  @CommandLine.Option(
      names = "--long-term",
      description = "Add reference points from a long-term simulation, such as Fp05 and Flim.")
  boolean longTerm;

  @CommandLine.Option(
      names = "--sample",
      description =
          "Take uncertainty from posterior draws by MCMC, in place of the normal approximation.")
  boolean sample;

  @CommandLine.Mixin ChainFlags chains = new ChainFlags();

  /** Makes a plan from the settings, with their seed. */
  Plan plan(Function<Json, Plan> make) {
    Json json = file == null ? Json.object() : Inheritance.read(file);
    json = years == null ? json : json.with("years", BaseCommand.atLeast(1, years, "--years"));
    json =
        replicates == null
            ? json
            : json.with("replicates", BaseCommand.atLeast(1, replicates, "--replicates"));
    Integer seed = AdviceSettings.read(json).seed();
    json = chains.addTo(NamedPoints.switchedOn(json, longTerm), sample);
    Plan plan =
        json.find("longTerm").isEmpty()
            ? make.apply(json)
            : make.apply(json).with("long-term", json);
    plan = json.find("sample").isEmpty() ? plan : plan.with("sample", json.get("sample"));
    return seed == null ? plan : plan.with("seed", seed);
  }
}
