package hybrid.core.internal.cli;

import hybrid.core.internal.results.Results;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.Workbench;
import java.nio.file.Path;
import java.util.HashSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command that computes, and writes a folder of results. */
abstract class WritingVerb extends Verb {
  @CommandLine.Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: results/FILE-COMMAND.")
  @Nullable Path out;

  @CommandLine.Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of threads. Results do not depend on it. Default: all cores.")
  int threads = Runtime.getRuntime().availableProcessors();

  @CommandLine.Option(
      names = "--quiet",
      description = "Show no progress and no notes. Warnings still show.")
  boolean quiet;

  final Workbench bench() {
    Main main = line().getParent().getCommand();
    return new Workbench(
        catalog(),
        Math.min(1024, atLeast(1, threads, "--threads")),
        quiet ? null : line().getErr(),
        main.runner);
  }

  final Path folder(Path input) {
    return out != null
        ? out
        : Path.of(
            "results",
            Results.safeName(Spec.stem(input), new HashSet<>()) + "-" + line().getCommandName());
  }

  final void note(String text) {
    if (!quiet) {
      warn("note: " + text);
    }
  }
}
