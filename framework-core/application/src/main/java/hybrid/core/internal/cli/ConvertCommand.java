package hybrid.core.internal.cli;

import hybrid.api.data.InputException;
import hybrid.core.internal.init.DataSource;
import hybrid.core.internal.output.NativeFiles;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.Results;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "convert",
    description = "Write any readable data in the native CSV format.",
    footer = {"%nExample:", "  hybrid convert examples/data/pibkc --out my-data"})
final class ConvertCommand extends BaseCommand {
  @CommandLine.Parameters(paramLabel = "DATA", description = "A folder or a file.")
  Path data = Path.of("");

  @CommandLine.Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new or empty folder.")
  Path out = Path.of("");

  @CommandLine.Mixin DataFlags flags = new DataFlags();

  @Override
  public Integer call() {
    DataSource.Found read = flags.source(catalog(), data).find(each -> true);
    String[] present =
        out.toFile().list((folder, name) -> name.toLowerCase(Locale.ROOT).endsWith(".csv"));
    if (present != null && present.length > 0) {
      throw new InputException(
          out,
          "it already holds "
              + present[0]
              + ", which would mix with these data. Choose a new folder.");
    }
    Results files = NativeFiles.of(read.data());
    new OutputFolder(out).create(files);
    read.notes().forEach(this::tell);
    DataExtras.of(read.data()).forEach(this::print);
    print("Wrote " + String.join(", ", files.files().keySet()) + " in " + out + ".");
    return 0;
  }
}
