package hybrid.core.internal.diagnostics;

import hybrid.api.data.InputException;
import hybrid.api.data.Survey;
import hybrid.api.settings.Setting;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.graph.Assignment;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.Place;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.Overrides;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.work.WorkContext;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The likelihood, part by part, with one parameter held at a range of values. */
public record Profile(
    @Setting("The parameters' names.") List<String> parameters,
    @Setting("The lowest value. Without it, three standard errors under the estimate.")
        @Nullable Double from,
    @Setting("The highest value. Without it, three standard errors over the estimate.")
        @Nullable Double to,
    @Setting(value = "The number of values.", byDefault = "13", positive = true) int points) {
  /** Half the 95% point of chi-squared with one degree of freedom. */
  private static final double RISE = 1.920729410347062;

  public void run(Fit fit, WorkContext context, AnalysisResults into) {
    Table table = new Table("parameter", "value", "component", "nll", "difference");
    Table summary = new Table("parameter", "estimate", "lower", "upper");
    for (String name : parameters) {
      Declarations.Parameter parameter =
          fit.declared().parameters.stream()
              .filter(
                  each -> Survey.canonical(each.name().toString()).equals(Survey.canonical(name)))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "--parameter",
                          "the model has no parameter \""
                              + name
                              + "\". "
                              + InputException.suggest(
                                  name,
                                  fit.declared().parameters.stream()
                                      .map(each -> each.name().toString())
                                      .toList())));
      profile(fit, parameter, context, into, table, summary);
    }
    into.files.put("profile.csv", table).put("profile-intervals.csv", summary);
  }

  private void profile(
      Fit fit,
      Declarations.Parameter parameter,
      WorkContext context,
      AnalysisResults into,
      Table table,
      Table summary) {
    int index = fit.layout.estimated.indexOf(parameter);
    double estimate = index < 0 ? parameter.working().start() : fit.values()[index];
    double[] grid = grid(parameter, estimate, index < 0 ? Double.NaN : fit.standardError(index));
    Fitter.Parent parent = Fitter.Parent.of(fit);
    List<Refit> refits =
        context.map(
            "profile",
            grid.length,
            i ->
                Refit.attempt(
                    () ->
                        context
                            .inner()
                            .fitter()
                            .refit(
                                fit.spec()
                                    .withFixed(
                                        parameter.name().toString(), parameter.naturalAt(grid[i])),
                                fit.data(),
                                parent)));
    into.countFailures(
        "profile points of " + parameter.name(), Refit.failures(refits), grid.length);
    Map<String, Double> best = components(fit, 0);
    NavigableMap<Double, Double> rises = new TreeMap<>(Map.of(estimate, 0.0));
    for (int i = 0; i < grid.length; i++) {
      double working = grid[i];
      Assignment held = new Assignment();
      held.set(parameter.working(), working);
      // Fixing a parameter removes its prior from the refit, so that part is put back.
      double prior =
          -fit.declared().priors.stream()
              .filter(each -> each.name().equals(parameter.name()))
              .mapToDouble(each -> held.of(each.logDensity()))
              .sum();
      refits
          .get(i)
          .fit()
          .ifPresent(
              found -> {
                components(found, prior)
                    .forEach(
                        (part, nll) ->
                            table.add(
                                parameter.name(),
                                parameter.naturalAt(working),
                                part,
                                nll,
                                nll - best.getOrDefault(part, 0.0)));
                rises.put(working, found.nll() + prior - fit.nll());
              });
    }
    if (index >= 0 && Collections.min(rises.values()) < -0.01) {
      into.warnings.add(
          "A BETTER OPTIMUM EXISTS along the profile of "
              + parameter.name()
              + ". Do not use this fit: start it from the profile's lowest point.");
    }
    summary.add(
        parameter.name(),
        parameter.naturalAt(estimate),
        index < 0
            ? null
            : parameter.naturalAt(crossing(rises.headMap(estimate, true).descendingMap())),
        index < 0 ? null : parameter.naturalAt(crossing(rises.tailMap(estimate, true))));
  }

  private double[] grid(Declarations.Parameter parameter, double estimate, double se) {
    double centre =
        Double.isNaN(se) && !parameter.working().isConstant()
            ? (estimate + 3 * parameter.typical()) / 4
            : estimate;
    double reach =
        !Double.isNaN(se)
            ? Math.min(3 * se, 3 * Math.max(1, Math.abs(estimate)))
            : parameter.working().isConstant() ? 0.7 : 2.5;
    double low =
        from == null
            ? centre - reach
            : Overrides.working(
                    Json.of(from, new Place(Path.of("--from"), 0, "$")), parameter.domain())
                / parameter.unit();
    double high =
        to == null
            ? centre + reach
            : Overrides.working(Json.of(to, new Place(Path.of("--to"), 0, "$")), parameter.domain())
                / parameter.unit();
    if (!(low < high) || points < 2) {
      throw new InputException(
          "--from and --to",
          "the profile would run from "
              + parameter.naturalAt(low)
              + " to "
              + parameter.naturalAt(high)
              + " in "
              + points
              + " points. Give a rising range and at least 2 points.");
    }
    return IntStream.range(0, points)
        .mapToDouble(i -> low + (high - low) * i / (points - 1))
        .toArray();
  }

  /**
   * Interpolates the square root of the rise, which is nearly straight, to the 95% level; NaN if it
   * is never reached.
   */
  private static double crossing(Map<Double, Double> outwards) {
    double lastValue = Double.NaN;
    double lastRoot = 0;
    for (Map.Entry<Double, Double> point : outwards.entrySet()) {
      double root = Math.sqrt(Math.max(0, point.getValue()));
      if (point.getValue() >= RISE) {
        return lastValue
            + (point.getKey() - lastValue) * (Math.sqrt(RISE) - lastRoot) / (root - lastRoot);
      }
      lastValue = point.getKey();
      lastRoot = root;
    }
    return Double.NaN;
  }

  /**
   * Returns each source's negative log density at the mode, and what integrating the states adds.
   */
  private static Map<String, Double> components(Fit fit, double extraPrior) {
    List<Declarations.Term> terms = fit.layout.terms();
    Evaluator at = fit.evaluate(terms.stream().map(Declarations.Term::logDensity).toList());
    Map<String, Double> parts = new LinkedHashMap<>(Map.of("total", fit.nll() + extraPrior));
    double joint = 0;
    for (int k = 0; k < terms.size(); k++) {
      Declarations.Term term = terms.get(k);
      parts.merge(
          term instanceof Declarations.Observed observed
              ? observed.source()
              : term instanceof Declarations.State state
                  ? state.name().source() + " process"
                  : "priors",
          -at.value(k),
          Double::sum);
      joint -= at.value(k);
    }
    if (extraPrior != 0) {
      parts.merge("priors", extraPrior, Double::sum);
    }
    parts.put("integration over states", fit.nll() - joint);
    return parts;
  }
}
