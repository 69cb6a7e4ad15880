package hybrid.core.internal.cli;

import hybrid.api.data.TextFiles;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.loop.Mse;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Variants;
import hybrid.core.internal.work.WorkContext;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "mse",
    description =
        "Test management procedures in a closed loop, against every operating model. It resumes"
            + " where it stopped.",
    footer = {"%nExample:", "  hybrid mse model-configs/mse.json --replicates 5"})
final class MseCommand extends WritingCommand {
  @CommandLine.Parameters(
      paramLabel = "FILE",
      description = "A file of operating models and procedures.")
  Path file = Path.of("");

  @CommandLine.Option(
      names = "--data",
      paramLabel = "PATH",
      description = "Other data for every operating model.")
  @Nullable Path data;

  @CommandLine.Option(
      names = "--replicates",
      paramLabel = "N",
      description = "The number of replicates of each operating model. Default: the file's.")
  @Nullable Integer replicates;

  @CommandLine.Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed. Default: the file's.")
  @Nullable Integer seed;

  @CommandLine.Option(
      names = "--sample",
      description = "Start each replicate from a posterior draw of its operating model, by MCMC.")
  boolean sample;

  @CommandLine.Mixin ChainFlags chains = new ChainFlags();

  @CommandLine.Mixin Sharding shards = new Sharding();

  @Override
  public Integer call() {
    new OutputFolder(folder(file)).checked(ExpectedFiles.MSE);
    Json given = Inheritance.read(file);
    TextFiles.encodingNote(file).ifPresent(this::note);
    given =
        replicates == null
            ? given
            : given.with("replicates", atLeast(1, replicates, "--replicates"));
    given = seed == null ? given : given.with("seed", seed);
    Json assumptions = given.find("assumptions").map(Variants::specAt).orElse(Json.object());
    Json drawn = chains.addTo(assumptions, sample);
    given = drawn.find("sample").isEmpty() ? given : given.with("assumptions", drawn);
    WorkContext context = context(shards.in(folder(file), this::warnOfRun));
    Results results = new Mse(given, data, context.catalog()).run(context);
    finish(results, folder(file));
    return results.rows("events.csv").stream()
            .anyMatch(row -> row.number("failed") > 0 && row.is("failed", row.text("assessments")))
        ? Main.NOT_CONVERGED
        : 0;
  }
}
