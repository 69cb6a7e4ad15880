package hybrid.core.internal.cli;

import hybrid.api.data.TextFiles;
import hybrid.core.internal.spec.Variants;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The specs that a command works on. */
final class Inputs {
  @CommandLine.Parameters(
      arity = "1..*",
      paramLabel = "SPEC",
      description = "Specs or comparison files.")
  List<Path> files = new ArrayList<>();

  @CommandLine.Option(
      names = "--data",
      paramLabel = "PATH",
      description = "Other data, in place of those that the specs name.")
  @Nullable Path data;

  Variants variants(BaseCommand command) {
    Variants variants = Variants.read(files, data);
    files.forEach(
        file -> TextFiles.encodingNote(file).ifPresent(note -> command.warn("note: " + note)));
    return variants;
  }
}
