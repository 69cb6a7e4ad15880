package hybrid.core.internal.cli;

import hybrid.core.internal.comparison.ComparisonSettings;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.report.Merger;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.Results;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "report",
    description =
        "Rebuild the dashboard from stored results, or merge several runs, without refitting.",
    footer = {
      "%nOne run gets its page in its own folder, unless --out is given.",
      "%nExample:",
      "  hybrid report results/base-retro results/base-residuals --out results/merged"
    })
final class ReportCommand extends WritingCommand {
  @CommandLine.Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description = "The folders of earlier runs.")
  List<Path> folders = new ArrayList<>();

  @CommandLine.Mixin Weighting weights = new Weighting();

  @Override
  public Integer call() {
    Path folder =
        out != null ? out : folders.size() == 1 ? folders.get(0) : Path.of("results", "merged");
    new OutputFolder(folder).checked();
    Map<String, Results> runs = new LinkedHashMap<>();
    folders.forEach(each -> runs.put(each.toString(), new OutputFolder(each).read()));
    Json flags = weights.json();
    ComparisonSettings judged = ComparisonSettings.read(flags);
    if (runs.size() > 1 || flags.members().isEmpty()) {
      return finish(Merger.of(runs, judged), folder);
    }
    if (folder.toAbsolutePath().normalize().equals(folders.get(0).toAbsolutePath().normalize())) {
      warn(
          "warning: The stored weights and thresholds are kept. To judge the variants anew, give"
              + " another folder with --out.");
      return finish(Merger.of(runs, judged), folder);
    }
    return finish(Merger.anew(runs, judged), folder);
  }
}
