package hybrid.core.internal.cli;

import hybrid.core.internal.comparison.VariantResults;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** What the terminal shows of a run of the sampler. */
final class PosteriorSummary {
  private PosteriorSummary() {}

  /** Returns a paragraph for each variant that was sampled. */
  static List<String> of(Results run) {
    List<VariantResults> variants = VariantResults.in(run);
    return variants.stream()
        .filter(each -> each.files.has("sampling.json"))
        .map(
            each ->
                (variants.size() > 1 ? each.name + ": " : "")
                    + checks(each.files)
                    + (variants.size() > 1 ? "" : table(each.files))
                    + differences(each.files))
        .toList();
  }

  private static String checks(Results files) {
    Json found = files.json("sampling.json").orElseThrow();
    List<Table.Row> rows = files.rows("posterior.csv");
    long added =
        files.rows("sampling-priors.csv").stream().filter(row -> row.is("added", true)).count();
    return String.format(
            Locale.ROOT,
            "The chains %s their checks: %s chains of %s draws, with %s divergences.%nThe largest"
                + " R-hat is %.3f, and the smallest effective sizes are %.0f (bulk) and %.0f"
                + " (tail).%n",
            found.get("passed").bool() ? "passed" : "FAILED",
            found.get("chains"),
            found.get("draws"),
            found.get("divergences"),
            column(rows, "rhat").max().orElse(Double.NaN),
            column(rows, "essBulk").min().orElse(Double.NaN),
            column(rows, "essTail").min().orElse(Double.NaN))
        + (added == 0
            ? ""
            : "Weak priors were added for "
                + added
                + " parameter"
                + (added == 1 ? "" : "s")
                + ", which sampling-priors.csv states.\n");
  }

  private static DoubleStream column(List<Table.Row> rows, String name) {
    return rows.stream().mapToDouble(row -> row.number(name)).filter(Double::isFinite);
  }

  private static String table(Results files) {
    Table all = files.table("posterior.csv").orElseThrow();
    int last = all.rows().stream().mapToInt(row -> row.integer("year")).max().orElse(0);
    return "\nThe posterior beside the fit, with 95% intervals\n"
        + Headings.layOut(
            all.select(
                row -> row.is("year", last),
                "name",
                "year",
                "median",
                "lower",
                "upper",
                "laplace",
                "laplaceLower",
                "laplaceUpper"))
        + "\n";
  }

  private static String differences(Results files) {
    List<Json> found = files.json("sampling.json").orElseThrow().get("differences").items();
    return found.isEmpty()
        ? "No quantity differs clearly between the posterior and the fit.\n"
        : found.stream()
            .map(each -> "  " + each.text() + "\n")
            .collect(Collectors.joining("", "Where the posterior and the fit differ:\n", ""));
  }
}
