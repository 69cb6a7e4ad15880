package hybrid.core.internal.cli;

import hybrid.core.internal.init.FirstSpec;
import hybrid.core.internal.init.ProjectFolder;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.work.WorkContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "init",
    description = "Write a working spec and a first comparison for your data.",
    footer = {"%nExample:", "  hybrid init examples/data/pibkc --out crab"})
final class InitCommand extends BaseCommand {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "DATA",
      description =
          "A folder or a file, in any format that HYBRID reads, or a folder that holds data/ and"
              + " conf/model.cfg.")
  Path data = Path.of("");

  @CommandLine.Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "CONFIG",
      description = "A SAM configuration file to translate.")
  @Nullable Path configuration;

  @CommandLine.Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the new files. Default: this one.")
  Path out = Path.of(".");

  @CommandLine.Mixin DataFlags flags = new DataFlags();

  @Override
  public Integer call() {
    Catalog catalog = catalog();
    ProjectFolder project =
        ProjectFolder.of(
            data,
            Optional.ofNullable(configuration),
            path -> !new DataLoader(catalog).formatsOf(path).isEmpty());
    project.notes().forEach(this::tell);
    FirstSpec start =
        FirstSpec.of(
            flags.source(catalog, project.data()),
            project.configuration(),
            out,
            WorkContext.quiet(catalog, Runtime.getRuntime().availableProcessors()));
    new OutputFolder(out).create(start.files());
    start.notes().forEach(this::tell);
    start.failure().ifPresent(text -> warn("warning: The spec does not fit as it stands: " + text));
    print(
        "Wrote spec.json, "
            + start.files().files().keySet().stream()
                .filter(
                    name -> !List.of("spec.json", "comparison.json", "schema.json").contains(name))
                .map(name -> name + ", ")
                .collect(Collectors.joining())
            + "comparison.json and schema.json in "
            + out
            + ". Next:\n  hybrid fit \""
            + out.resolve("spec.json")
            + "\"\n  hybrid assess \""
            + out.resolve("comparison.json")
            + "\"");
    return start.failure().isPresent() ? Main.NOT_CONVERGED : 0;
  }
}
