package hybrid.core.internal.cli;

import hybrid.api.data.Notes;
import hybrid.core.internal.comparison.VariantResults;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.report.Report;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.Checkpoints;
import hybrid.core.internal.work.WorkContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command that computes, and writes a folder of results. */
abstract class WritingCommand extends BaseCommand {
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

  @CommandLine.Option(names = "--verbose", description = "Show the routine notes too, one by one.")
  boolean verbose;

  private final List<String> ownWarnings = new ArrayList<>();

  /** Shows a warning at once, and stores it with the results. */
  final void warnOfRun(String text) {
    warn("warning: " + text);
    ownWarnings.add(text);
  }

  private void storeOwnWarnings(Results results) {
    Stream.of("study.json", "mse.json", "comparison.json", "analyses.json")
        .filter(file -> results.has(file) && !ownWarnings.isEmpty())
        .limit(1)
        .forEach(
            file -> {
              Json summary = results.json(file).orElseThrow();
              Stream<String> stored =
                  summary.find("warnings").stream()
                      .flatMap(list -> list.items().stream())
                      .map(Json::text);
              results.put(
                  file,
                  summary.with("warnings", Stream.concat(stored, ownWarnings.stream()).toList()));
            });
  }

  final WorkContext context(@Nullable Checkpoints checkpoints) {
    Main main = line().getParent().getCommand();
    return new WorkContext(
        catalog(),
        Math.min(1024, atLeast(1, threads, "--threads")),
        quiet ? null : line().getErr(),
        main.runner,
        checkpoints);
  }

  final Path folder(Path input) {
    return out != null
        ? out
        : Path.of(
            "results",
            Results.safeName(Spec.stem(input), new HashSet<>()) + "-" + line().getCommandName());
  }

  final void note(String text) {
    if (!quiet || Notes.isWarning(text)) {
      tell(text);
    }
  }

  /**
   * Shows a run's tables, notes and warnings, writes it with its dashboard, and returns the exit
   * code.
   */
  final int finish(Results results, Path folder) {
    List<String> notes = VariantResults.messages(results, "notes");
    List<String> warnings = VariantResults.messages(results, "warnings");
    print(Summary.of(results));
    line().getOut().println();
    (verbose ? notes : RoutineNotes.fold(notes)).forEach(this::note);
    warnings.forEach(text -> warn("warning: " + text));
    storeOwnWarnings(results);
    new OutputFolder(folder).writeOrKeepAside(Report.addTo(results));
    print(
        "\nThe results are in "
            + folder
            + ". Open "
            + folder.resolve(Report.FILE)
            + " in a browser.");
    return VariantResults.in(results).stream()
            .allMatch(variant -> variant.converged() && variant.drawsPassed())
        ? 0
        : Main.NOT_CONVERGED;
  }
}
