package hybrid.core.internal.loop;

import hybrid.core.internal.loop.scores.Score;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Says which procedures pass, and how far that can be trusted. */
record Verdicts(
    Scoring scoring, double level, int replicates, Map<String, Performance> procedures) {
  /** Returns the verdicts, and the tables of all procedures joined. */
  Results files(Set<String> seeingTruth) {
    Results results =
        new Results()
            .put(
                "procedures.csv",
                table().with("seesTruth", row -> seeingTruth.contains(row.text("procedure"))));
    Map<String, Map<String, Table>> byFile = new TreeMap<>();
    procedures.forEach(
        (name, each) ->
            each.tables()
                .forEach(
                    (file, table) ->
                        byFile
                            .computeIfAbsent(file, key -> new LinkedHashMap<>())
                            .put(name, table)));
    byFile.forEach(
        (file, parts) -> results.put(file, Table.stack("procedure", parts).orElseThrow()));
    return results;
  }

  private Table table() {
    Table table =
        new Table(
            "procedure",
            "period",
            "passesAll",
            "passesWeighted",
            "worstOperatingModel",
            "worstRisk3",
            "worstRisk3Se",
            "risk3",
            "risk3Se",
            "yield",
            "yieldSe");
    procedures.forEach(
        (name, each) -> {
          Score worst = each.risk(each.worstModel());
          Score weighted = each.risk(each.mixture());
          table.add(
              name,
              scoring.periods().judged(),
              passes(worst),
              passes(weighted),
              scoring.name(each.worstModel()),
              worst.value(),
              worst.se(),
              weighted.value(),
              weighted.se(),
              each.yield().value(),
              each.yield().se());
        });
    return table;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    procedures.forEach(
        (name, each) -> {
          List<Table.Row> events = Objects.requireNonNull(each.tables().get("events.csv")).rows();
          events.stream()
              .filter(row -> row.number("failed") > 0)
              .findFirst()
              .ifPresent(
                  first ->
                      warnings.add(
                          "\""
                              + name
                              + "\": "
                              + total(events, "failed")
                              + " of "
                              + total(events, "assessments")
                              + " assessments failed, and the fallback set those quotas. The first,"
                              + " under \""
                              + first.text("operatingModel")
                              + "\": "
                              + first.text("firstReason")));
          if (total(events, "dataLost") > 0) {
            warnings.add(
                "\""
                    + name
                    + "\": in "
                    + total(events, "dataLost")
                    + " simulated years some observations were not finite, as happens when a stock"
                    + " dies out. The procedure saw gaps there.");
          }
        });
    // The error at the level itself, since a risk that was never seen has an estimated error of 0.
    double error = Math.sqrt(level * (1 - level) / replicates);
    List<String> close =
        procedures.entrySet().stream()
            .filter(
                each ->
                    Math.abs(each.getValue().risk(each.getValue().worstModel()).value() - level)
                        < 2 * error)
            .map(each -> "\"" + each.getKey() + "\"")
            .toList();
    if (!close.isEmpty()) {
      warnings.add(
          "With "
              + replicates
              + " replicates, a risk of "
              + level
              + " has a Monte Carlo error of "
              + String.format(Locale.ROOT, "%.2g", error)
              + ". The highest risk 3 of "
              + String.join(", ", close)
              + " is within two errors of that level, so another seed could change the"
              + " verdict. More replicates narrow the error.");
    }
    return warnings;
  }

  private boolean passes(Score risk) {
    return Mse.passes(risk.value(), level);
  }

  private static long total(List<Table.Row> rows, String column) {
    return rows.stream().mapToLong(row -> (long) row.number(column)).sum();
  }
}
