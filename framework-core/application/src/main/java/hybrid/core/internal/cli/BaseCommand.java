package hybrid.core.internal.cli;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Installation;
import hybrid.core.internal.results.PlainText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** What all commands share: the streams and the plugins. */
abstract class BaseCommand implements Callable<Integer> {
  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;

  @CommandLine.Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "A folder of more plugin jars. HYBRID_PLUGINS can list such folders too.")
  List<Path> plugins = new ArrayList<>();

  final CommandLine line() {
    return requireNonNull(command).commandLine();
  }

  final void print(String text) {
    line().getOut().println(PlainText.safe(text).stripTrailing());
  }

  final void warn(String text) {
    line().getErr().println(PlainText.safe(text));
  }

  /** Shows a note, or a warning if it is marked as one. */
  final void tell(String note) {
    warn(Notes.isWarning(note) ? note : "note: " + note);
  }

  final Catalog catalog() {
    return Catalog.load(
        Stream.concat(plugins.stream(), Installation.pluginFoldersFromEnvironment().stream())
            .toList());
  }

  static int atLeast(int least, int value, String flag) {
    if (value < least || value > 10_000_000) {
      throw new InputException(
          flag, value + " is out of range. Give a whole number from " + least + " to 10,000,000.");
    }
    return value;
  }
}
