package hybrid.core.internal.advice;

import hybrid.api.data.Span;
import hybrid.api.model.Reported;
import hybrid.core.internal.advice.assumptions.Unreported;
import hybrid.core.internal.results.Table;
import java.util.List;

/** What a projection assumes, as an advice sheet lists it. */
final class AssumptionTable {
  private AssumptionTable() {}

  /** Returns the table, with values from the rows of one scenario's catch options. */
  static Table of(FutureModel model, AdviceTerms terms, List<Table.Row> options) {
    AdviceSettings settings = model.settings;
    Table table = new Table("assumption", "value", "note");
    String stock = terms.stock().equals(Reported.SSB) ? "SSB" : "Biomass";
    String fitted = model.fit.isSampled() ? "Median of the posterior draws" : "From the fit";
    String rule =
        "Intermediate year: "
            + (settings.intermediate() == null
                ? "F = status quo"
                : Scenario.words(settings.intermediate()));
    for (Table.Row row : options) {
      int year = row.integer("year");
      String in = " (" + year + ")";
      String source =
          year > model.timeline.lastFitted()
              ? "Projected"
              : settings.rhoAdjust() == null ? fitted : fitted + ", adjusted for rho";
      if (year < terms.adviceYear()) {
        String note = year > model.timeline.base() ? rule : fitted;
        add(table, "Fbar" + in, row.number("fbar"), note);
        add(table, "Catch" + in, row.number("catch"), note);
        add(table, "Reported catch" + in, row.number("reportedCatch"), note);
        add(table, "Landings" + in, row.number("landings"), note);
        add(table, "Discards" + in, row.number("discards"), note);
      }
      if (year < terms.ssbYear()) {
        add(table, stock + in, row.number(terms.stock()), source);
      }
      if (year <= terms.adviceYear()) {
        add(
            table,
            "Recruitment" + in,
            row.number("recruitment"),
            model.assumptions.recruits().containsKey(year)
                ? "Given in the scenario file"
                : year <= model.timeline.lastFitted()
                    ? source
                    : model.resampled.isEmpty()
                        ? "From the model's recruitment process"
                        : "Resampled from " + Span.describe(model.resampled));
      }
    }
    String averaging = Span.describe(settings.biology(model.fit));
    if (!options.get(0).is("recruitment", "")) {
      table.add("Biology", averaging, "Mean weights, maturity and M, unless the spec models them");
      boolean mean = !model.selectivityYears().isEmpty();
      table.add(
          "Selectivity",
          mean ? Span.describe(model.selectivityYears()) : "process",
          mean ? "Mean of F over Fbar" : "The fishing option carries on");
    }
    model.assumptions.list(model.timeline.lastFitted(), settings.noise(), table);
    Unreported unreported = model.assumptions.unreported();
    if (unreported != null) {
      add(table, "Reported share of the catch", unreported.reportedShare(), "Given");
    }
    add(
        table,
        "Last quota",
        terms.lastQuota(),
        settings.lastQuota() != null
            ? "Given"
            : "Not given, so changes are from "
                + LastQuota.source(settings, String.valueOf(model.fit.assembly().lastCatchYear())));
    add(table, "Limit", terms.limit().level(), terms.limit().name());
    if (settings.rebuildTarget() != null) {
      add(
          table,
          "Rebuilding target",
          terms.rebuildTarget(),
          settings.rebuildTarget().second().orElse("Given"));
    }
    addDraws(table, model);
    return table;
  }

  private static void addDraws(Table table, FutureModel model) {
    AdviceSettings settings = model.settings;
    if (model.fit.isSampled() && settings.noise()) {
      table.add(
          "Parameters and past states",
          "posterior draws",
          "By MCMC, with the priors of sampling-priors.csv");
    }
    table.add(
        "Replicates",
        settings.noise() ? settings.replicates() : 1,
        settings.noise() ? "Values are medians" : "Without noise");
  }

  private static void add(Table table, String assumption, double value, String note) {
    if (Double.isFinite(value)) {
      table.add(assumption, value, note);
    }
  }
}
