package hybrid.core.internal.cli;

import hybrid.core.internal.comparison.Scorecard;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;

/** The scorecard as the terminal shows it: a line for each variant, and what it all means. */
final class ScorecardSummary {
  private static final int WIDTH = 100;

  /** The longest name that leaves room for the checks on its line. */
  private static final int LONGEST_NAME = 22;

  private ScorecardSummary() {}

  static Optional<String> of(Results run) {
    return run.json(Scorecard.SUMMARY)
        .map(Results::checkVersion)
        .map(
            summary ->
                PlainText.safe(
                    "Scorecard\n"
                        + paragraphs(summary.get("sentences"), "- ", "  ")
                        + "\n"
                        + lines(summary, run.rows(Scorecard.TABLE))
                        + "!! rejects, and ! asks for caution. Of several sources or surveys, the"
                        + " worst is shown.\n"
                        + "MASE here rests on all of a variant's own predictions, shared or not.\n"
                        + paragraphs(summary.get("rules"), "", "")));
  }

  /** Lays the table out, with each long name on a line of its own above its checks. */
  private static String lines(Json summary, List<Table.Row> checks) {
    List<String> lines =
        PlainText.of(
                table(summary, checks), column -> column.equals("variant") ? "Variant" : column)
            .lines()
            .toList();
    StringBuilder text = new StringBuilder(lines.get(0) + "\n");
    List<Json> variants = summary.get("variants").items();
    for (int k = 0; k < variants.size(); k++) {
      String name = variants.get(k).get("name").text();
      if (name.length() > LONGEST_NAME) {
        text.append(wrapped(name, "  "));
      }
      text.append(lines.get(k + 1)).append('\n');
    }
    return text.toString();
  }

  private static Table table(Json summary, List<Table.Row> checks) {
    Table table =
        new Table("variant", "Verdict", "At a boundary", "Residual p", "Rho", "MASE", "AIC behind");
    Map<String, List<Table.Row>> byVariant =
        checks.stream().collect(Collectors.groupingBy(row -> row.text("variant")));
    for (Json variant : summary.get("variants").items()) {
      String name = variant.get("name").text();
      List<Table.Row> own = byVariant.getOrDefault(name, List.of());
      table.add(
          name.length() > LONGEST_NAME ? " " : PlainText.safe(name),
          variant.get("verdict").text(),
          cell(own, "boundaries", "%.0f"),
          cell(own, "residuals", "%.3f"),
          cell(own, "rho", "%.3f"),
          cell(own, "hindcast", "%.2f"),
          cell(own, "rank", "%.1f"));
    }
    return table;
  }

  private static String cell(List<Table.Row> own, String check, String format) {
    boolean probability = check.equals("residuals");
    return own.stream()
        .filter(row -> row.is("check", check) && !row.is("verdict", "not run"))
        .max(Comparator.comparingDouble(row -> (probability ? -1 : 1) * row.number("value")))
        .map(
            row ->
                (probability && row.number("value") < 0.001
                        ? "<0.001"
                        : String.format(Locale.ROOT, format, row.number("value")))
                    + (check.equals("rank") ? row.text("subject").replace("group ", " in ") : "")
                    + (row.is("rejects", true)
                        ? " !!"
                        : row.is("verdict", "flagged") ? " !" : " ok"))
        .orElse(check.equals("rank") ? "no rank" : "not run");
  }

  private static String paragraphs(Json texts, String bullet, String indent) {
    return texts.items().stream()
        .map(text -> bullet + wrapped(text.text(), indent))
        .collect(Collectors.joining());
  }

  private static String wrapped(String text, String indent) {
    return WordUtils.wrap(text, WIDTH - indent.length(), "\n" + indent, true) + "\n";
  }
}
