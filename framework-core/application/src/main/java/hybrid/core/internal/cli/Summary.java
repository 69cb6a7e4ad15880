package hybrid.core.internal.cli;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The part of a run's results that is shown in the terminal. */
final class Summary {
  private static final String ADVICE =
      "scenario catch landings discards reportedCatch fbar ssb ssbChange quotaChange pUnderLimit"
          + " pGrowth rebuildYear";

  /** What is shown of results that were stored without a manager's table. */
  private static final String STORED_OPTIONS =
      "scenario year catch catchLower catchUpper fbar ssb biomass pUnderLimit pTargetMissed";

  private final StringJoiner text = new StringJoiner("\n");
  private final Results run;

  private Summary(Results run) {
    this.run = run;
  }

  static String of(Results run) {
    Optional<Json> loop = run.json("mse.json");
    if (loop.isPresent()) {
      return MseSummary.of(run, loop.get());
    }
    Summary summary = new Summary(run);
    ScorecardSummary.of(run).ifPresent(summary.text::add);
    run.json("fit.json").ifPresentOrElse(summary::fit, summary::comparison);
    PosteriorSummary.of(run).forEach(summary.text::add);
    summary.show(
        "metrics.csv",
        "Metrics, with Monte Carlo errors",
        "scenario estimator metric value se",
        row ->
            !row.text("metric").startsWith("decile")
                && !(row.is("metric", "failed") && row.is("value", 0)));
    return summary.text.toString();
  }

  private void fit(Json fit) {
    boolean converged = fit.get("converged").bool();
    text.add(
        fit.get("name").text()
            + ": "
            + (converged ? "converged" : "NOT CONVERGED")
            + "\n"
            + fit.find("nll")
                .filter(nll -> converged)
                .map(
                    nll ->
                        String.format(
                            Locale.ROOT,
                            "The negative log likelihood (nll) is %.4f, AIC is %.2f, and the"
                                + " largest gradient is %.1e.\n"
                                + "The model has %s, %s and %s.\n",
                            nll.number(),
                            fit.get("aic").number(),
                            fit.get("maxGradient").number(),
                            count(fit.get("fixedEffects"), "fixed effect"),
                            count(fit.get("randomEffects"), "random effect"),
                            count(fit.get("observations"), "observation")))
                .orElse(""));
    int last = fit.find("lastYear").map(Json::integer).orElse(0);
    show(
        "estimates.csv",
        "Estimates for the last year",
        "quantity year estimate lower upper",
        row -> converged && row.integer("year") == last);
    diagnostics();
    referencePoints();
    run.table("assumptions.csv")
        .map(
            table ->
                table.with(
                    "assumed",
                    row ->
                        row.text("value").matches("[\\d.]+(E-?\\d+)?")
                            ? PlainText.number(row.number("value"))
                            : row.text("value")))
        .ifPresent(
            table ->
                text.add(
                    "Assumptions of the projection\n"
                        + Headings.layOut(
                            table.select(row -> true, "assumption", "assumed", "note"))));
    advice("advice.csv", "Catch options", "");
    if (run.rows("advice.csv").isEmpty()) {
      show(
          "catch-options.csv",
          "Catch options (medians)",
          STORED_OPTIONS,
          row -> row.integer("year") > last);
    }

    show(
        "fleet-advice.csv",
        "Catch options by fleet",
        "scenario fleet catch landings discards fbar");
  }

  private static String count(Json number, String noun) {
    return number + " " + noun + (number.integer() == 1 ? "" : "s");
  }

  private void diagnostics() {
    show(
        "mohn.csv",
        "Mohn's rho. A positive rho means that new data lower the earlier estimates.",
        "quantity rho sum peels lower upper estimate adjusted");
    show(
        "residual-tests.csv",
        "Residual tests with p < 0.05",
        "source test n statistic p",
        row -> row.number("p") < 0.05);
    show(
        "hindcast-skill.csv",
        "Hindcast skill. A MASE under 1 is better than repeating the last value seen.",
        "source horizon n mase logScore");
    show(
        "leave-out-summary.csv",
        "The last year's estimates without each survey",
        "without converged quantity estimate change");
    show("jitter.csv", "Searches from scattered starting values", "start outcome nll difference");
    show("profile-intervals.csv", "95% profile intervals", "parameter estimate lower upper");
    show(
        "self-test.csv",
        "Self-test. The bias is on the log scale, or on a parameter's working scale.",
        "quantity bias biasSe coverage replicates");
  }

  private void comparison() {
    variants();
    show(
        "spread.csv",
        "The share of the variants' spread that each slot explains",
        "quantity slot share");
    SlotSummary.of(run).ifPresent(text::add);
    int year =
        run.rows("comparison.csv").stream().mapToInt(row -> row.integer("year")).max().orElse(0);
    show(
        "ensemble.csv",
        "The ensemble's estimates",
        "ensemble quantity year estimate lower upper structuralShare",
        row -> row.integer("year") == year);
    show(
        "ensemble-long-term-points.csv",
        "The ensemble's long-term points",
        "ensemble name estimate mcError note");
    if (run.rows("ensemble-advice.csv").isEmpty()) {
      advice("advice.csv", "Catch options", "variant ");
      show(
          "ensemble-catch-options.csv",
          "The ensemble's catch options (medians)",
          "ensemble " + STORED_OPTIONS);
    }
    advice("ensemble-advice.csv", "The ensemble's catch options", "ensemble ");
  }

  private void variants() {
    String stock =
        run.rows("comparison.csv").stream().allMatch(row -> row.is("ssb", ""))
            ? "biomass rhoBiomass"
            : run.rows("comparison.csv").stream()
                    .anyMatch(row -> row.is("ssb", "") && !row.is("biomass", ""))
                ? "ssb fbar biomass rhoSsb"
                : "ssb fbar rhoSsb";
    show(
        "comparison.csv",
        "The variants. AIC ranks only within a group, whose members fit the same observations.",
        "variant status group rank nll fixedEffects diffuseStates deltaAic year "
            + stock
            + " mase weight");
    run.table("comparison.csv")
        .filter(table -> table.columns().contains("hindcastValues"))
        .flatMap(
            table ->
                table.rows().stream().filter(row -> row.number("hindcastValues") > 0).findFirst())
        .ifPresent(
            row ->
                text.add(
                    "MASE rests on the "
                        + row.integer("hindcastValues")
                        + " predicted values that the variants share: "
                        + row.text("hindcastSurveys")
                        + ".\n"));
  }

  /** Shows a manager's table, with a title that says what its stock and risk are of. */
  private void advice(String file, String title, String label) {
    List<Table.Row> rows = run.rows(file);
    if (rows.isEmpty()) {
      return;
    }
    Table.Row row = rows.get(0);
    List<String> varying =
        Stream.of("year", "stock", "ssbYear", "limitName", "limit")
            .filter(column -> rows.stream().anyMatch(each -> !each.is(column, row.text(column))))
            .toList();
    String stock = row.is("stock", "ssb") ? "SSB" : "biomass";
    if (!varying.isEmpty()) {
      show(
          file,
          title + " (medians)",
          label + ADVICE + " year stock ssbYear limitName limit",
          each -> true,
          Map.of("ssb", "Size of\nthe stock"));
      return;
    }
    show(
        file,
        title
            + " for "
            + row.text("year")
            + " (medians). The limit for "
            + stock
            + " is "
            + row.text("limitName")
            + (row.is("limit", "") ? "" : ", " + PlainText.number(row.number("limit")))
            + ".",
        label + ADVICE,
        each -> true,
        Map.of(
            "ssb",
            Headings.of("ssb".equals(row.text("stock")) ? "ssb" : "biomass")
                + " in\n"
                + row.text("ssbYear")));
  }

  private void show(String file, String title, String columns) {
    show(file, title, columns, row -> true);
  }

  private void show(String file, String title, String columns, Predicate<Table.Row> rows) {
    show(file, title, columns, rows, Map.of());
  }

  private void show(
      String file,
      String title,
      String columns,
      Predicate<Table.Row> rows,
      Map<String, String> headings) {
    run.table(file)
        // Results stored by an earlier release lack the columns that were added since.
        .map(
            table ->
                table.select(
                    rows,
                    Stream.of(columns.split(" ", -1))
                        .filter(table.columns()::contains)
                        .toArray(String[]::new)))
        .filter(table -> !table.rows().isEmpty())
        .ifPresent(table -> text.add(title + "\n" + Headings.layOut(table, headings)));
  }

  private void referencePoints() {
    show(
        "long-term-points.csv",
        "Long-term points, with Monte Carlo errors",
        "name estimate mcError note");
    show("reference-points.csv", "Reference points", "name estimate lower upper note");
    show(
        "status.csv",
        "Stock status, as the ratio of each quantity to a reference point",
        "quantity year reference rhoAdjusted ratio lower upper pOver");
  }
}
