package hybrid.core.internal.advice;

import hybrid.api.data.Span;
import hybrid.core.internal.results.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The tables of an advice sheet: a row per scenario, with the catch and what follows from it. */
final class ManagersTable {
  private ManagersTable() {}

  /**
   * Returns the tables by file name.
   *
   * @param options the catch options, in which a quantity without one meaning is empty
   * @param taken the outcomes of the catches in those options
   * @param byRule the outcomes of following the rules, which for one variant are the same
   * @param remark gives what to add to a scenario's basis
   */
  static Map<String, Table> of(
      List<Scenario> scenarios,
      Table options,
      Outcomes taken,
      Outcomes byRule,
      Function<Scenario, String> remark) {
    AdviceTerms terms = taken.terms;
    Table advice =
        new Table(
            "scenario",
            "basis",
            "year",
            "catch",
            "landings",
            "discards",
            "reportedCatch",
            "fbar",
            "stock",
            "ssbYear",
            "ssb",
            "ssbLower",
            "ssbUpper",
            "ssbChange",
            "quotaChange",
            "pUnderLimit",
            "limitName",
            "limit",
            "pGrowth",
            "rebuildYear");

    for (Scenario scenario : scenarios) {
      String name = scenario.name();
      Table.Row row =
          options.where("scenario", name).stream()
              .filter(each -> each.integer("year") == terms.adviceYear())
              .findFirst()
              .orElseThrow();
      Outcomes.Year after = taken.in(name, terms.ssbYear());
      Outcomes.Spread stock = after.of(terms.stock());

      advice.add(
          name,
          scenario.basis()
              + remark.apply(scenario)
              + (row.number("pTargetMissed") > 0.5 ? " (cannot be met)" : ""),
          terms.adviceYear(),
          row.cell("catch"),
          row.cell("landings"),
          row.cell("discards"),
          row.cell("reportedCatch"),
          row.cell("fbar"),
          terms.stock(),
          terms.ssbYear(),
          stock.median(),
          stock.lower(),
          stock.upper(),
          change(stock.median(), taken.in(name, terms.ssbYear() - 1).of(terms.stock()).median()),
          change(
              row.number(row.is("reportedCatch", "") ? "catch" : "reportedCatch"),
              terms.lastQuota()),
          after.pUnder().get(0),
          terms.limit().name(),
          terms.limit().level(),
          after.pGrowth(),
          years(taken).stream()
              .filter(year -> year >= terms.ssbYear() && byRule.in(name, year).pRebuilt() >= 0.5)
              .findFirst()
              .orElse(null));
    }
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("advice.csv", advice);
    tables.put("risks.csv", risks(scenarios, taken));
    if (!taken.fleets.isEmpty()) {
      tables.put("fleet-advice.csv", byFleet(advice, taken));
    }
    return tables;
  }

  private static List<Integer> years(Outcomes taken) {
    return new Span(taken.terms.adviceYear(), taken.last + taken.terms.lag()).toList();
  }

  private static Table risks(List<Scenario> scenarios, Outcomes taken) {
    Table risks = new Table("scenario", "year", "threshold", "level", "pUnder");
    for (Scenario scenario : scenarios) {
      for (int year : years(taken)) {
        for (int k = 0; k < taken.terms.thresholds().size(); k++) {
          AdviceTerms.Threshold threshold = taken.terms.thresholds().get(k);
          risks.add(
              scenario.name(),
              year,
              threshold.name(),
              threshold.level(),
              taken.in(scenario.name(), year).pUnder().get(k));
        }
      }
    }
    return risks;
  }

  private static Table byFleet(Table advice, Outcomes taken) {
    Table fleets = new Table("scenario", "fleet", "catch", "landings", "discards", "fbar");
    for (Table.Row row : taken.byFleet().where("year", taken.terms.adviceYear())) {
      Table.Row whole = advice.where("scenario", row.text("scenario")).get(0);
      fleets.add(
          fleets.columns().stream()
              .map(
                  column ->
                      !column.equals("fleet") && whole.is(column, "") ? null : row.cell(column))
              .toArray());
    }
    return fleets;
  }

  /** Returns a change in percent, without the solver's last digits. */
  private static double change(double to, double from) {
    return from == 0 ? Double.NaN : Math.rint(1e6 * (to / from - 1)) / 1e4;
  }
}
