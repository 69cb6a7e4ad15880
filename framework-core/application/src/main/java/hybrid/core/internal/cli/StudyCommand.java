package hybrid.core.internal.cli;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.study.Study;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "study",
    description = "Run a simulation study. It saves each replicate, and resumes where it stopped.",
    footer = {
      "%nExample:",
      "  hybrid study model-configs/studies/survey-smoothing.json --replicates 100"
    })
final class StudyCommand extends WritingCommand {
  @CommandLine.Parameters(paramLabel = "STUDY", description = "A study file.")
  Path file = Path.of("");

  @CommandLine.Option(
      names = "--data",
      paramLabel = "PATH",
      description = "Other data for the operating model.")
  @Nullable Path data;

  @CommandLine.Option(
      names = "--replicates",
      paramLabel = "N",
      description = "The number of replicates per scenario. Default: the file's.")
  @Nullable Integer replicates;

  @CommandLine.Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed. Default: the file's.")
  @Nullable Integer seed;

  @CommandLine.Mixin Sharding shards = new Sharding();

  @Override
  public Integer call() {
    new OutputFolder(folder(file)).checked(ExpectedFiles.STUDY);
    Json study = Inheritance.read(file);
    if (data != null) {
      study =
          study
              .with("data", new Spec(Json.object()).withData(data).json().get("data"))
              .with("operatingModel", study.get("operatingModel").without("data"));
    }
    study =
        replicates == null
            ? study
            : study.with("replicates", atLeast(1, replicates, "--replicates"));
    Results results =
        Study.run(
            seed == null ? study : study.with("seed", seed),
            context(shards.in(folder(file), this::warnOfRun)));
    finish(results, folder(file));
    return results.rows("metrics.csv").stream()
            .anyMatch(row -> row.is("metric", "failed") && row.is("value", 1))
        ? Main.NOT_CONVERGED
        : 0;
  }
}
