package hybrid.core.internal.advice;

import hybrid.api.data.InputException;
import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.model.Reported;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/**
 * Reference points under the biology of other years than the recent ones, at the fit's estimates.
 */
final class ShiftingPoints {
  /**
   * A smaller factor between two baselines is no change worth a warning, even if the stock lies
   * between them.
   */
  private static final double NOTABLE = 1.1;

  private static final String DYNAMIC = "dynamic SSB0";

  private final Fit fit;
  private final AdviceSettings settings;
  private final ReferencePoints points;
  private final List<ReferencePoints.Level> recent;

  ShiftingPoints(Fit fit, AdviceSettings settings, ReferencePoints points) {
    this.fit = fit;
    this.settings = settings;
    this.points = points;
    recent = points.at(fit.values());
  }

  void write(AnalysisResults into) {
    Table yearly = new Table("year", "name", "estimate");
    Table baselines =
        new Table("quantity", "year", "reference", "baseline", "years", "level", "ratio");
    if (points.hasAges()) {
      addYears(yearly);
      addBaselines(baselines, into);
    } else if (fit.assembly().harvest().isPresent()) {
      addWithoutAges(yearly, into);
    }
    into.files.put("yearly-reference-points.csv", yearly).put("status-baselines.csv", baselines);
  }

  /** A population's own equilibrium is the same in every year. */
  private void addWithoutAges(Table table, AnalysisResults into) {
    Map<Integer, Double> unfished = Map.of();
    String reason = "the population does not let its past F be set";
    try {
      unfished = UnfishedBiomass.of(fit);
    } catch (InputException e) {
      reason = "the model cannot be declared without fishing (" + e.getMessage() + ")";
    }
    if (unfished.isEmpty()) {
      into.notes.add("there is no " + DYNAMIC + ", since " + reason);
    }
    for (int year : fit.years()) {
      recent.stream()
          .filter(level -> level.name().endsWith("MSY") && !isGiven(level))
          .forEach(level -> table.add(year, level.name(), level.value()));
      if (unfished.containsKey(year)) {
        table.add(year, DYNAMIC, unfished.get(year));
      }
    }
  }

  private void addYears(Table table) {
    Map<Integer, Double> unfished = UnfishedSsb.of(fit);
    List<Expr> roots = new ArrayList<>();
    Map<Integer, LifeTable> lives = new TreeMap<>();
    fit.years()
        .forEach(
            year ->
                lives.put(
                    year,
                    new LifeTable(fit, List.of(year), List.of(year), year, numbering(roots))));
    Evaluator values = fit.evaluate(roots);
    lives.forEach(
        (year, life) -> {
          levels(life, values).forEach(level -> table.add(year, level.name(), level.value()));
          table.add(year, DYNAMIC, unfished.get(year));
        });
  }

  /**
   * Only the biology differs between the two baselines. Selectivity and recruitment are the same.
   */
  private void addBaselines(Table table, AnalysisResults into) {
    List<Integer> early =
        settings.historicalYears() == null
            ? fit.years().toList().subList(0, (fit.years().size() + 1) / 2)
            : AdviceSettings.yearsOf(settings.historicalYears(), fit, "historicalYears");
    List<Expr> roots = new ArrayList<>();
    LifeTable life =
        new LifeTable(fit, early, settings.fishery(fit), fit.years().last(), numbering(roots));
    int year = fit.assembly().lastCatchYear();
    List<String> changes = new ArrayList<>();
    for (ReferencePoints.Level then : levels(life, fit.evaluate(roots))) {
      double now =
          recent.stream()
              .filter(level -> level.name().equals(then.name()))
              .findFirst()
              .orElseThrow()
              .value();
      double value = points.value(then.quantity(), year);
      if (Double.isNaN(value / now / then.value())) {
        continue;
      }
      table.add(
          then.quantity(),
          year,
          then.name(),
          "recent",
          Span.describe(settings.biology(fit)),
          now,
          value / now);
      table.add(
          then.quantity(),
          year,
          then.name(),
          "historical",
          Span.describe(early),
          then.value(),
          value / then.value());
      if ((value > now) != (value > then.value())
          && Math.abs(Math.log(now / then.value())) > Math.log(NOTABLE)) {
        changes.add(
            String.format(
                Locale.ROOT,
                "%s is %.2f times %s with recent biology, but %.2f times with historical",
                then.quantity().equals(Reported.SSB) ? "SSB" : "Fbar",
                value / now,
                then.name(),
                value / then.value()));
      }
    }
    if (!changes.isEmpty()) {
      into.warnings.add(
          "The status depends on the baseline, because M, growth or maturity has changed since "
              + Span.describe(early)
              + ". In "
              + year
              + ", "
              + String.join("; ", changes)
              + ". Status and advice use recent biology, which accepts the change as lasting. A"
              + " higher M raises the references for F and lowers those for SSB, so a stock in"
              + " trouble can look healthy. Both baselines are in status-baselines.csv.");
    }
  }

  private List<ReferencePoints.Level> levels(LifeTable life, Evaluator values) {
    return points.perRecruitLevels(life.at(values, life.recentBiology(values))).stream()
        .filter(level -> !isGiven(level))
        .toList();
  }

  private boolean isGiven(ReferencePoints.Level level) {
    return settings.fbarReferences().containsKey(level.name())
        || settings.ssbReferences().containsKey(level.name());
  }

  private static ToIntFunction<Expr> numbering(List<Expr> roots) {
    return expression -> {
      roots.add(expression);
      return roots.size() - 1;
    };
  }
}
