package hybrid.core.internal.advice.assumptions;

import hybrid.api.data.Span;
import hybrid.api.model.Reported;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Table;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one fit's projection assumes in place of its estimates and processes.
 *
 * @param recruits the recruitment that is given, by year; that of a fitted year replaces its
 *     estimate
 */
public record Assumptions(
    StartingRho rho,
    SortedMap<Integer, Double> recruits,
    UncertaintySources uncertainty,
    @Nullable Unreported unreported) {
  public static final Assumptions NONE =
      new Assumptions(StartingRho.NONE, new TreeMap<>(), UncertaintySources.ALL, null);

  /**
   * Returns the key of the scenario file that needs to change the starting numbers, if one does.
   */
  public Optional<String> changingStart(int lastFitted) {
    return Optional.of(
            !rho.isNone()
                ? "rhoAdjust"
                : !recruits.headMap(lastFitted + 1).isEmpty()
                    ? "recruitment"
                    : uncertainty.splitsFit() ? "uncertainty" : "")
        .filter(key -> !key.isEmpty());
  }

  /**
   * Adds the rho, the replaced estimates and the sources that are off to a table of assumption,
   * value and note.
   */
  public void list(int lastFitted, boolean noise, Table table) {
    String note = "The stock on 1 January " + lastFitted + " is divided by 1 + rho";
    if (!rho.isNone() && rho.byAge().isEmpty()) {
      table.add("Mohn's rho", rho.common(), note);
    }
    rho.byAge().forEach((age, value) -> table.add("Mohn's rho at age " + age, value, note));
    recruits
        .headMap(lastFitted)
        .forEach(
            (year, value) ->
                table.add(
                    "Recruitment (" + year + ")",
                    value,
                    "Given in the scenario file, in place of the estimate"));
    if (noise && !uncertainty.off().isEmpty()) {
      table.add(
          "Uncertainty left out",
          String.join(", ", uncertainty.off()),
          "Turned off in the scenario file");
    }
  }

  /** Tells the user what was assumed, and what the intervals leave out because of it. */
  public void describe(Fit fit, boolean noise, AnalysisResults into) {
    int last = fit.years().last();
    if (!rho.isNone()) {
      into.warnings.add(
          "The projection is rho-adjusted: the stock on 1 January "
              + last
              + " is divided by 1 + rho, where rho is "
              + rho.describe()
              + ". Reference points and the status quo F are not adjusted.");
    }
    recruits
        .headMap(last + 1)
        .forEach(
            (year, value) ->
                into.warnings.add(
                    "The projection replaces the estimated recruitment of "
                        + year
                        + ", "
                        + PlainText.number(fit.value(Reported.RECRUITMENT, year))
                        + ", by "
                        + PlainText.number(value)
                        + "."));
    if (noise && !recruits.isEmpty()) {
      into.warnings.add(
          "Intervals and risks take the recruitment of "
              + Span.describe(List.copyOf(recruits.keySet()))
              + " as known, since the scenario file sets it.");
    }
    if (noise && !uncertainty.off().isEmpty()) {
      into.warnings.add(
          "Intervals and risks leave out the uncertainty of "
              + String.join(", ", uncertainty.off())
              + ", which the scenario file turns off.");
    }
    if (unreported != null) {
      into.warnings.add(
          "\"catch\" is what is really removed. The scenario file assumes that "
              + PlainText.number(100 * unreported.reportedShare())
              + "% of it will be reported. A quota compares with \"reportedCatch\", which is also a"
              + " rule.");
    }
  }
}
