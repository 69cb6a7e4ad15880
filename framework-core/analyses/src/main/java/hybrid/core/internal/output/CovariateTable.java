package hybrid.core.internal.output;

import hybrid.api.data.Cell;
import hybrid.api.math.Expr;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.Name;
import hybrid.core.internal.results.Table;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The table of covariates that are observed with error, with their estimated true values. */
final class CovariateTable {
  private CovariateTable() {}

  static Table of(Fit fit) {
    Table table =
        new Table(
            "source", "year", "observed", "observationSd", "estimate", "se", "lower", "upper");
    Map<String, SortedMap<Integer, Declarations.Observed>> covariates = new LinkedHashMap<>();
    fit.declared().observations.stream()
        .filter(each -> each.cell().kind() == Cell.Kind.COVARIATE)
        .forEach(
            each ->
                covariates
                    .computeIfAbsent(each.cell().source(), key -> new TreeMap<>())
                    .put(each.cell().year(), each));
    covariates.forEach((name, observed) -> add(name, observed, fit, table));
    return table;
  }

  private static void add(
      String name, SortedMap<Integer, Declarations.Observed> observed, Fit fit, Table table) {
    SortedMap<Integer, Expr> values = trueValues(observed, fit.declared());
    Evaluator at =
        fit.evaluate(
            values.entrySet().stream()
                .flatMap(
                    each -> {
                      Declarations.Observed row = observed.get(each.getKey());
                      return Stream.of(
                          each.getValue(), row == null ? Expr.of(0) : row.distribution().sd());
                    })
                .toList());
    int k = 0;
    for (int year : values.keySet()) {
      Declarations.Observed row = observed.get(year);
      double value = at.value(k);
      double se =
          fit.converged() ? Math.sqrt(fit.posterior().variance(at.gradient(k))) : Double.NaN;
      table.add(
          name,
          year,
          row == null ? null : row.observation().value(),
          row == null ? null : at.value(k + 1),
          value,
          se,
          value - Estimate.Z95 * se,
          value + Estimate.Z95 * se);
      k += 2;
    }
  }

  /**
   * The true values are what the observations predict, and the same state in the years without one.
   */
  private static SortedMap<Integer, Expr> trueValues(
      SortedMap<Integer, Declarations.Observed> observed, Declarations declared) {
    SortedMap<Integer, Expr> values = new TreeMap<>();
    observed.forEach((year, each) -> values.put(year, each.distribution().predicted()));
    Set<Expr> predicted = new HashSet<>(values.values());
    declared.states.stream()
        .filter(state -> predicted.contains(state.value()))
        .map(Declarations.State::name)
        .findFirst()
        .ifPresent(
            seen -> {
              for (Declarations.State state : declared.states) {
                Integer year = state.name().key().year();
                if (year != null
                    && state.name().equals(new Name(seen.source(), seen.key().inYear(year)))) {
                  values.putIfAbsent(year, state.value());
                }
              }
            });
    return values;
  }
}
