package hybrid.core.internal.cli;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.loop.Mse;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** The part of a closed loop's results that is shown in the terminal. */
final class MseSummary {
  private MseSummary() {}

  static String of(Results run, Json summary) {
    String period = summary.get("riskPeriod").text();
    String years = summary.get("periods").get(period).text();
    Table measures = run.table("measures.csv").orElseThrow();
    Map<String, List<Table.Row>> byProcedure =
        measures
            .select(row -> row.is("period", period), measures.columns().toArray(String[]::new))
            .groups(row -> row.text("procedure"));
    double level = summary.get("riskLevel").number();
    StringJoiner text = new StringJoiner("\n");
    text.add(
        "Risk 3 in "
            + years
            + " by operating model, from "
            + summary.get("replicates")
            + " replicates of each\n"
            + "Risk 3 is the highest yearly chance that the stock is under its limit. A * marks a"
            + " risk over "
            + level
            + ".\n"
            + PlainText.of(
                risks(run, byProcedure, level),
                column -> column.startsWith(" ") ? column : Headings.of(column)));
    text.add(
        "Weighted measures in "
            + years
            + ", with Monte Carlo errors in brackets\n"
            + PlainText.of(
                weighted(byProcedure),
                column -> column.matches("[a-z]\\w*") ? Headings.of(column) : column));
    List<String> seeing =
        run.rows("procedures.csv").stream()
            .filter(row -> row.is("seesTruth", true))
            .map(row -> row.text("procedure"))
            .toList();
    if (!seeing.isEmpty()) {
      text.add("These use the true stock, as no manager can: " + String.join(", ", seeing) + ".\n");
    }
    run.rows("tuning.csv").stream()
        .filter(row -> row.is("chosen", true))
        .forEach(
            row ->
                text.add(
                    "Tuning chose "
                        + row.text("path")
                        + " = "
                        + row.text("value")
                        + " for "
                        + row.text("procedure")
                        + ".\n"));
    return text.toString();
  }

  private static Table risks(Results run, Map<String, List<Table.Row>> byProcedure, double level) {
    List<String> columns = new ArrayList<>(List.of("procedure"));
    // The space keeps a model's name apart from the other headings.
    run.rows("operating-models.csv")
        .forEach(row -> columns.add(" " + row.text("operatingModel").replace('\n', ' ')));
    columns.addAll(List.of("weighted", "passes under all"));
    Table table = new Table(columns);
    for (Table.Row verdict : run.rows("procedures.csv")) {
      List<String> cells = new ArrayList<>(List.of(verdict.text("procedure")));
      byProcedure.getOrDefault(verdict.text("procedure"), List.of()).stream()
          .filter(row -> row.is("measure", "risk3"))
          .map(row -> row.number("value"))
          .forEach(
              risk ->
                  cells.add(
                      String.format(
                          Locale.ROOT, " %.3f%s", risk, Mse.passes(risk, level) ? "" : "*")));
      cells.add(verdict.is("passesAll", true) ? "yes" : "no");
      table.add(cells.toArray());
    }
    return table;
  }

  private static Table weighted(Map<String, List<Table.Row>> byProcedure) {
    Map<String, Table> parts = new LinkedHashMap<>();
    byProcedure.forEach(
        (name, all) -> {
          List<Table.Row> rows =
              all.stream().filter(row -> row.is("operatingModel", "weighted")).toList();
          parts.put(
              name,
              new Table(rows.stream().map(row -> row.text("measure")).toList())
                  .add(rows.stream().map(MseSummary::withError).toArray()));
        });
    return Table.stack("procedure", parts).orElseThrow();
  }

  private static String withError(Table.Row row) {
    return row.is("value", "")
        ? ""
        : brief(row.number("value")) + " (" + brief(row.number("se")) + ")";
  }

  private static String brief(double value) {
    return Math.abs(value) < 10
        ? String.format(Locale.ROOT, "%.3f", value)
        : PlainText.number(value);
  }
}
