package hybrid.core;

import hybrid.api.data.InputException;
import hybrid.core.internal.comparison.VariantResults;
import hybrid.core.internal.report.Report;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** The results of a fit, a comparison or a study: the same files that the command line writes. */
public final class Run {
  private final Results results;

  Run(Results results) {
    this.results = results;
  }

  /** Loads a stored run from its folder. */
  public static Run read(Path folder) {
    return new Run(new OutputFolder(folder).read());
  }

  /** Returns whether every variant converged. */
  public boolean converged() {
    return VariantResults.in(results).stream().allMatch(VariantResults::converged);
  }

  /**
   * Returns each variant's own results, by name. A single fit has one variant, and a study none.
   */
  public Map<String, Run> variants() {
    Map<String, Run> variants = new LinkedHashMap<>();
    VariantResults.in(results)
        .forEach(variant -> variants.put(variant.name, new Run(variant.files)));
    return variants;
  }

  /** Returns a number from a single fit's fit.json, such as "nll" or "aic"; NaN if it has none. */
  public double number(String key) {
    return new VariantResults("this run", results).number(key);
  }

  /** Returns the warnings of the run and of its variants. */
  public List<String> warnings() {
    return VariantResults.messages(results, "warnings");
  }

  /** Returns the text of each file, by its path in the run's folder. */
  public SortedMap<String, String> files() {
    return results.files();
  }

  /** Returns the rows of a table such as "estimates.csv", each as its cells by column. */
  public List<Map<String, String>> table(String file) {
    Table table =
        results
            .table(file)
            .orElseThrow(
                () ->
                    new InputException(
                        file,
                        "the run has no such table. "
                            + InputException.suggest(file, files().keySet())));
    return table.rows().stream()
        .<Map<String, String>>map(
            row ->
                table.columns().stream()
                    .collect(
                        Collectors.toMap(
                            column -> column,
                            row::text,
                            (first, second) -> first,
                            LinkedHashMap::new)))
        .toList();
  }

  /** Writes the files and the dashboard, in place of any earlier run in that folder. */
  public void write(Path folder) {
    new OutputFolder(folder).checked().write(Report.addTo(new Results().putAll("", results)));
  }
}
