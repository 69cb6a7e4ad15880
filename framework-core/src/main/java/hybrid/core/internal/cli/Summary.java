package hybrid.core.internal.cli;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Predicate;

/** The part of a run's results that is shown in the terminal. */
final class Summary {
  private Summary() {}

  static String of(Results run) {
    StringJoiner text = new StringJoiner("\n");
    run.json("fit.json").ifPresent(fit -> text.add(headline(fit)));
    boolean converged = run.json("fit.json").map(fit -> fit.get("converged").bool()).orElse(false);
    int last =
        run.json("fit.json").flatMap(fit -> fit.find("lastYear")).map(Json::integer).orElse(0);
    show(
        run,
        text,
        "estimates.csv",
        "Estimates, with 95% intervals",
        row -> converged && row.integer("year") == last,
        "quantity year estimate lower upper");
    show(
        run,
        text,
        "comparison.csv",
        "Variants; AIC ranks only within a group",
        row -> true,
        "variant status group rank nll fixedEffects diffuseStates deltaAic year ssb fbar biomass"
            + " rhoSsb mase weight");
    int year =
        run.rows("comparison.csv").stream().mapToInt(row -> row.integer("year")).max().orElse(0);
    show(
        run,
        text,
        "ensemble.csv",
        "Ensemble",
        row -> row.integer("year") == year,
        "ensemble quantity year estimate lower upper structuralShare");
    show(
        run,
        text,
        "spread.csv",
        "Share of the grid's spread by slot",
        row -> true,
        "quantity slot share");
    boolean one = run.has("fit.json");
    show(
        run,
        text,
        "mohn.csv",
        "Mohn's rho",
        row -> one,
        "quantity rho sum peels lower upper estimate adjusted");
    show(
        run,
        text,
        "residual-tests.csv",
        "Residual tests with p < 0.05",
        row -> row.number("p") < 0.05,
        "source test n statistic p");
    show(
        run,
        text,
        "hindcast-skill.csv",
        "Hindcast skill; a MASE under 1 beats the last value seen",
        row -> true,
        "source horizon n mase logScore");
    show(
        run,
        text,
        "leave-out-summary.csv",
        "Without each survey",
        row -> true,
        "without converged quantity estimate change");
    show(run, text, "jitter.csv", "Scattered starts", row -> true, "start outcome nll difference");
    show(
        run,
        text,
        "profile-intervals.csv",
        "95% profile intervals",
        row -> true,
        "parameter estimate lower upper");
    show(
        run,
        text,
        "self-test.csv",
        "Self-test; bias is on the log or working scale",
        row -> true,
        "quantity bias biasSe coverage replicates");
    show(
        run,
        text,
        "reference-points.csv",
        "Reference points",
        row -> one,
        "name estimate lower upper note");
    show(
        run,
        text,
        "status.csv",
        "Status",
        row -> one,
        "quantity reference rhoAdjusted ratio lower upper pOver");
    String options =
        " scenario year catch catchLower catchUpper fbar ssb biomass pUnderLimit pTargetMissed";
    show(
        run,
        text,
        "catch-options.csv",
        "Catch options (medians)",
        row -> one && row.integer("year") > last,
        options);
    show(
        run,
        text,
        "ensemble-catch-options.csv",
        "The ensemble's catch options (medians)",
        row -> row.integer("year") == year + 1,
        "ensemble" + options);
    show(
        run,
        text,
        "metrics.csv",
        "Metrics, with Monte Carlo errors",
        row ->
            !row.text("metric").startsWith("decile")
                && !(row.is("metric", "failed") && row.is("value", 0)),
        "scenario estimator metric value se");
    return text.toString();
  }

  private static String headline(Json fit) {
    boolean converged = fit.get("converged").bool();
    return fit.get("name").text()
        + ": "
        + (converged ? "converged" : "NOT CONVERGED")
        + "\n"
        + fit.find("nll")
            .filter(nll -> converged)
            .map(
                nll ->
                    String.format(
                        Locale.ROOT,
                        "nll %.4f, AIC %.2f, largest gradient %.1e; %s parameters, %s states, %s"
                            + " observations\n",
                        nll.number(),
                        fit.get("aic").number(),
                        fit.get("maxGradient").number(),
                        fit.get("fixedEffects"),
                        fit.get("randomEffects"),
                        fit.get("observations")))
            .orElse("");
  }

  private static void show(
      Results run,
      StringJoiner text,
      String file,
      String title,
      Predicate<Table.Row> rows,
      String columns) {
    run.table(file)
        .map(table -> table.select(rows, columns.strip().split(" ", -1)))
        .filter(table -> !table.rows().isEmpty())
        .ifPresent(table -> text.add(title + "\n" + PlainText.of(table)));
  }
}
