package hybrid.core.internal.study;

import hybrid.api.study.OperatingModel;
import hybrid.core.internal.comparison.Comparison;
import hybrid.core.internal.comparison.Ensemble;
import hybrid.core.internal.comparison.Pooled;
import hybrid.core.internal.comparison.VariantResults;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.diagnostics.Hindcast;
import hybrid.core.internal.diagnostics.Refit;
import hybrid.core.internal.diagnostics.Residuals;
import hybrid.core.internal.diagnostics.Retrospective;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.output.FitFiles;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.Shapes;
import hybrid.core.internal.spec.Variant;
import hybrid.core.internal.work.WorkContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The ensembles of a study's estimators. Each model is analysed once for a stock, and then weighted
 * by each rule as a comparison would weight it.
 */
record Pooling(List<String> rules, Protocol protocol) {
  /** The rule that gives all the weight to the first model by AIC. */
  private static final String BEST = "best-aic";

  private static final String SCREENED = "screened";
  private static final int HORIZON = 3;

  /** Returns the name under which a rule is scored. */
  static String label(String rule) {
    return "ensemble: " + rule;
  }

  /** Refuses ensembles that the rest of the study cannot give. */
  static void check(Design design, Map<String, Json> methods) {
    List<String> known =
        Stream.concat(Stream.of(BEST), Arrays.stream(Ensemble.Weights.values()).map(Shapes::word))
            .toList();
    for (Json rule : design.ensembles()) {
      if (!rule.isText() || !known.contains(rule.text())) {
        throw rule.expected("one of " + String.join(", ", known));
      }
      if (design.peels() == 0 && needsPeels(rule.text())) {
        throw rule.refuse("these weights need the study's \"peels\". Set it, for example to 5.");
      }
      if (methods.containsKey(label(rule.text()))) {
        throw rule.refuse(
            "an estimator is already named \"" + label(rule.text()) + "\". Rename it.");
      }
      if (methods.size() < 2
          || methods.values().stream()
              .anyMatch(
                  method ->
                      method.get("average").integer() > 1
                          || !method.get("adjust").text().equals("never"))) {
        throw rule.refuse(
            "an ensemble needs two or more estimators, none with \"average\" or \"adjust\". Change"
                + " them, or remove \"ensembles\".");
      }
      if (design.assessments() > 1
          || design.quantities().stream().anyMatch(each -> each.contains("/"))) {
        throw rule.refuse(
            "ensembles are scored in one assessment, and not on ratios. Change \"assessments\" or"
                + " \"quantities\", or remove \"ensembles\".");
      }
    }
  }

  private static Ensemble.Weights weights(String rule) {
    return rule.equals(BEST)
        ? Ensemble.Weights.AIC
        : Ensemble.Weights.valueOf(rule.toUpperCase(Locale.ROOT));
  }

  private static boolean needsPeels(String rule) {
    return rule.equals(SCREENED) || weights(rule).needsHindcasts();
  }

  /**
   * Returns each ensemble's trials, or why it has none. A model whose fit failed is left out, as in
   * a comparison.
   */
  Map<String, Json> apply(
      Map<String, List<Refit>> fits, OperatingModel.Simulated stock, long seed, boolean isExample) {
    List<VariantResults> variants = new ArrayList<>();
    fits.forEach(
        (name, own) ->
            own.get(0)
                .fit()
                .filter(fit -> fit.assembly().hasLikelihood())
                .ifPresent(
                    fit -> variants.add(analysed(name, fit, own.subList(1, own.size()), seed))));
    Map<String, Json> results = new LinkedHashMap<>();
    rules.forEach(rule -> results.put(label(rule), pooled(rule, variants, stock, isExample)));
    return results;
  }

  private VariantResults analysed(String name, Fit fit, List<Refit> peels, long seed) {
    WorkContext context = WorkContext.quiet(protocol.fitter().catalog(), 1);
    AnalysisResults found = new AnalysisResults(peels);
    if (rules.contains(SCREENED)) {
      new Retrospective(peels.size(), 0).run(fit, seed, context, found);
      Residuals.run(fit, seed, context, found);
    }
    if (rules.stream().anyMatch(rule -> weights(rule).needsHindcasts())) {
      new Hindcast(peels.size(), HORIZON).run(fit, context, found);
    }
    Json spec = fit.spec().json();
    return new VariantResults(
        name,
        FitFiles.of(
                fit,
                new Variant(name, spec, Map.of()),
                Json.object("spec", spec, "dataChecksums", Map.of()),
                context.catalog())
            .putAll("", found.files));
  }

  private Json pooled(
      String rule,
      List<VariantResults> variants,
      OperatingModel.Simulated stock,
      boolean isExample) {
    if (variants.size() < 2) {
      return Json.object("failure", "fewer than two models with a likelihood converged.");
    }
    Comparison comparison = new Comparison("", variants, weights(rule));
    if (comparison.ensembles.size() != 1) {
      return Json.object(
          "failure",
          comparison.ensembles.size() > 1
              ? "the models fit different observations, so AIC cannot compare them."
              : rule.equals(SCREENED)
                  ? "no model passes the scorecard."
                  : "the models share no hindcast.");
    }
    String label = comparison.ensembles.keySet().iterator().next();
    Map<String, Double> all = comparison.ensembles.values().iterator().next();
    Map<String, Double> weights =
        rule.equals(BEST)
            ? Map.of(Collections.max(all.entrySet(), Map.Entry.comparingByValue()).getKey(), 1.0)
            : all;
    Map<String, Json> trials = new LinkedHashMap<>();
    Json result = Json.object("weights", weights);
    for (String quantity : protocol.quantities()) {
      Pooled pooled = new Pooled(variants, weights, quantity);
      List<Table.Row> rows = pooled.rows();
      if (rows.isEmpty() || !(rule.equals(BEST) || comparison.poolable(label).contains(quantity))) {
        return Json.object("failure", "the models do not all mean the same by " + quantity + ".");
      }
      Map<Integer, Double> truth = stock.truth().getOrDefault(quantity, Map.of());
      Table.Row last = rows.get(rows.size() - 1);
      if (!truth.containsKey(last.integer("year"))) {
        return Json.object(
            "failure", "there is no true value of " + quantity + " in the terminal year.");
      }
      if (isExample && trials.isEmpty()) {
        result =
            result.with(
                "example",
                rows.stream()
                    .map(
                        row ->
                            List.of(
                                row.integer("year"),
                                truth.getOrDefault(row.integer("year"), Double.NaN),
                                row.number("estimate"),
                                row.number("lower"),
                                row.number("upper")))
                    .toList());
      }
      trials.put(quantity, trial(pooled, last, truth.get(last.integer("year"))));
    }
    return result.with("trials", trials);
  }

  /**
   * Metrics take an estimate as lognormal, which a mixture is not. They are given the sd at which a
   * lognormal with the mixture's median has the same probability under the truth, so coverage and
   * deciles are the mixture's own.
   */
  private static Json trial(Pooled pooled, Table.Row last, double truth) {
    int year = last.integer("year");
    double error = Math.log(truth / last.number("estimate"));
    double sd = Math.abs(error) < 1e-8 ? last.number("logSe") : error / pooled.score(year, truth);
    return Json.object(
        "rho",
        Double.NaN,
        "rhoSe",
        Double.NaN,
        "assessments",
        List.of(List.of(year, last.number("estimate"), sd, truth)));
  }
}
