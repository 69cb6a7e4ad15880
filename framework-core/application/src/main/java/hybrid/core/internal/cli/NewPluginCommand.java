package hybrid.core.internal.cli;

import hybrid.api.data.InputException;
import hybrid.core.internal.authoring.PluginProject;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.Results;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "new-plugin",
    description = "Write a Maven project with a working option and its test.",
    footer = {"%nExample:", "  hybrid new-plugin my-mortality --slot naturalMortality"})
final class NewPluginCommand extends BaseCommand {
  @CommandLine.Parameters(
      paramLabel = "NAME",
      description = "The option's type, as specs will name it.")
  String name = "";

  @CommandLine.Option(
      names = "--slot",
      paramLabel = "SLOT",
      description =
          "population, recruitment, fishing, naturalMortality (the default), catch, surveys or"
              + " likelihoods.")
  String slot = Slot.NATURAL_MORTALITY.key();

  @CommandLine.Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The project's folder. Default: NAME.")
  @Nullable Path out;

  @CommandLine.Option(
      names = "--group",
      paramLabel = "GROUP",
      description = "The Maven group, which also starts the Java package. Default: plugin.")
  String group = "plugin";

  @Override
  public Integer call() {
    Slot chosen =
        PluginProject.slots().stream()
            .filter(each -> each.key().equals(slot))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "--slot",
                        "there is no template for \""
                            + slot
                            + "\". "
                            + InputException.suggest(
                                slot, PluginProject.slots().stream().map(Slot::key).toList())));
    if (catalog().options(chosen).stream().anyMatch(option -> option.type().equals(name))) {
      throw new InputException(
          "NAME", "the " + slot + " type \"" + name + "\" exists already. Choose another name.");
    }
    Results files = PluginProject.of(name, chosen, group);
    Path folder = out == null ? Path.of(name) : out;
    new OutputFolder(folder).create(files);
    print(
        "Wrote the project in "
            + folder
            + ". Next:\n  mvn -f \""
            + folder
            + "\" package\n  hybrid plugins "
            + name
            + " --plugins \""
            + folder.resolve("target")
            + "\"");
    return 0;
  }
}
