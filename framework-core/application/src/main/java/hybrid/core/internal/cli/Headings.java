package hybrid.core.internal.cli;

import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Table;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The terminal's words for the columns of result files, whose own names are made for programs. */
final class Headings {
  private static final Map<String, String> WORDS =
      Map.ofEntries(
          Map.entry("nll", "Negative\nlog lik."),
          Map.entry("fixedEffects", "Fixed\neffects"),
          Map.entry("diffuseStates", "Diffuse\nstates"),
          Map.entry("deltaAic", "AIC\nbehind"),
          Map.entry("group", "AIC\ngroup"),
          Map.entry("ssb", "SSB"),
          Map.entry("fbar", "Fbar"),
          Map.entry("rhoSsb", "Rho of\nSSB"),
          Map.entry("rhoBiomass", "Rho of\nbiomass"),
          Map.entry("mase", "MASE"),
          Map.entry("lower", "Lower\n95%"),
          Map.entry("upper", "Upper\n95%"),
          Map.entry("structuralShare", "Variance share\nbetween variants"),
          Map.entry("reportedCatch", "Reported\ncatch"),
          Map.entry("ssbChange", "Stock\nchange, %"),
          Map.entry("quotaChange", "Quota\nchange, %"),
          Map.entry("pUnderLimit", "Risk under\nthe limit"),
          Map.entry("pGrowth", "Chance of\ngrowth"),
          Map.entry("pTargetMissed", "Chance of a\nmissed target"),
          Map.entry("rebuildYear", "Rebuilt\nin"),
          Map.entry("ssbYear", "Year of\nthe stock"),
          Map.entry("limitName", "Limit is"),
          Map.entry("catchLower", "Catch,\nlower 95%"),
          Map.entry("catchUpper", "Catch,\nupper 95%"),
          Map.entry("pOver", "Chance\nover 1"),
          Map.entry("rhoAdjusted", "Adjusted\nfor rho"),
          Map.entry("adjusted", "Adjusted\nfor rho"),
          Map.entry("mcError", "Monte Carlo\nerror"),
          Map.entry("se", "Monte Carlo\nerror"),
          Map.entry("biasSe", "Its standard\nerror"),
          Map.entry("n", "Count"),
          Map.entry("p", "p-value"),
          Map.entry("horizon", "Years\nahead"),
          Map.entry("change", "Relative\nchange"),
          Map.entry("laplace", "The fit"),
          Map.entry("laplaceLower", "Its lower\n95%"),
          Map.entry("laplaceUpper", "Its upper\n95%"),
          Map.entry("bestAic", "Best AIC\nin"),
          Map.entry("aicAgainst", "AIC is\nagainst"),
          Map.entry("logScoreLoss", "Loss of\nlog score"),
          Map.entry("stockRatio", "Stock\nratio"));

  private static final Map<String, String> QUANTITIES = Map.of("ssb", "SSB", "fbar", "Fbar");
  private static final Set<String> FLAGS = Set.of("converged", "rhoAdjusted");

  private Headings() {}

  /** Lays a table out for people. */
  static String layOut(Table table) {
    return layOut(table, Map.of());
  }

  /** Lays a table out with some headings of its own. */
  static String layOut(Table table, Map<String, String> own) {
    Table shown = new Table(table.columns());
    table
        .rows()
        .forEach(
            row -> shown.add(table.columns().stream().map(column -> cell(row, column)).toArray()));
    return PlainText.of(shown, column -> own.getOrDefault(column, of(column)));
  }

  /** A column without words of its own has its name split, so that logScore is "Log score". */
  static String of(String column) {
    String split = column.replaceAll("(?<=[a-z])(?=[A-Z][a-z]|\\d$)", " ").toLowerCase(Locale.ROOT);
    return WORDS.getOrDefault(
        column, split.substring(0, 1).toUpperCase(Locale.ROOT) + split.substring(1));
  }

  private static String cell(Table.Row row, String column) {
    String text = row.text(column);
    if (FLAGS.contains(column) && (row.is(column, true) || row.is(column, false))) {
      return row.is(column, true) ? "yes" : "no";
    }
    return column.equals("quantity") || column.equals("stock")
        ? QUANTITIES.getOrDefault(text, text)
        : text;
  }
}
