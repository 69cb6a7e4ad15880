package hybrid.core.internal.study;

import hybrid.api.data.InputException;
import hybrid.api.data.Span;
import hybrid.api.model.Key;
import hybrid.api.study.OperatingModel;
import hybrid.api.study.Trial;
import hybrid.core.internal.advice.Status;
import hybrid.core.internal.diagnostics.Mohn;
import hybrid.core.internal.diagnostics.Peel;
import hybrid.core.internal.diagnostics.Refit;
import hybrid.core.internal.diagnostics.Retrospective;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.spec.Spec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** How an estimator is tried on a simulated stock: a fit, its peels, and a bootstrap. */
record Protocol(List<String> quantities, int assessments, int peels, int bootstrap, Fitter fitter) {
  /** Refuses what cannot work, and returns the compiled model for replicates to reuse. */
  Fitter.Compiled check(Spec spec, OperatingModel.Simulated stock) {
    DeclaredModel model =
        ModelBuilder.assemble(fitter.catalog(), spec, stock.data(), ModelBuilder.Purpose.FIT);
    Span years = model.data().fittedYears();
    if (Math.max(assessments - 1, peels) > years.size() - 3) {
      throw spec.json()
          .refuse(
              "the study's assessments or peels would leave under three of this model's "
                  + years.size()
                  + " years. Use fewer.");
    }
    for (String quantity : quantities) {
      if (!stock.truth().containsKey(quantity)) {
        throw new InputException(
            "the study, at quantities",
            "the operating model has no true \""
                + quantity
                + "\". "
                + InputException.suggest(quantity, new TreeSet<>(stock.truth().keySet())));
      }
      if (model.declared().reported(Key.of(series(quantity)).inYear(years.last())).isEmpty()
          && model.declared().estimates.stream()
              .noneMatch(each -> each.quantity().equals(quantity))) {
        throw spec.json()
            .refuse(
                "this estimator does not report \""
                    + quantity
                    + "\". Change the study's \"quantities\".");
      }
    }
    return Fitter.compile(model, null);
  }

  Outcome apply(
      Spec spec, Fitter.Compiled related, OperatingModel.Simulated stock, RandomGenerator random) {
    List<Refit> fits =
        new ArrayList<>(
            List.of(
                Refit.attempt(
                    () ->
                        fitter.fit(
                            Fitter.compile(
                                ModelBuilder.assemble(
                                    fitter.catalog(), spec, stock.data(), ModelBuilder.Purpose.FIT),
                                related.objective())))));
    List<Json> replicates = new ArrayList<>();
    fits.get(0)
        .fit()
        .ifPresent(
            full -> {
              Fitter.Parent parent = Fitter.Parent.of(full);
              IntStream.rangeClosed(1, Math.max(assessments - 1, peels))
                  .forEach(removed -> fits.add(Peel.refit(full, parent, removed, fitter)));
              for (int i = 0; i < bootstrap && full.assembly().hasLikelihood(); i++) {
                replicates.add(new Retrospective(peels, 0).replicate(full, parent, random, fitter));
              }
            });
    return new Outcome(this, stock.truth(), fits, replicates);
  }

  private static String series(String quantity) {
    return quantity.replaceFirst("/.*", "");
  }

  /**
   * The fits of one spec to one stock, the full one first. Estimators with the same spec share
   * them.
   */
  static final class Outcome {
    private final Protocol protocol;
    private final Map<String, Map<Integer, Double>> truth;
    private final List<Json> replicates;
    private final Optional<String> failure;
    private final List<Fit> fits;

    /** The full fit and its peels, whether or not they converged. */
    final List<Refit> refits;

    private final Map<String, List<Trial.Terminal>> terminals = new HashMap<>();

    Outcome(
        Protocol protocol,
        Map<String, Map<Integer, Double>> truth,
        List<Refit> refits,
        List<Json> replicates) {
      this.protocol = protocol;
      this.truth = truth;
      this.replicates = replicates;
      this.refits = refits;
      failure =
          refits.stream().filter(each -> each.fit().isEmpty()).map(Refit::failure).findFirst();
      fits = refits.stream().flatMap(each -> each.fit().stream()).toList();
    }

    Json toJson(Design.Method method, boolean isExample) {
      if (failure.isPresent()) {
        return Json.object("failure", failure.get());
      }
      Map<String, Json> trials = new LinkedHashMap<>();
      for (String quantity : protocol.quantities) {
        List<Trial.Terminal> found =
            terminals.computeIfAbsent(
                quantity,
                key ->
                    fits.stream()
                        .limit(protocol.assessments)
                        .map(fit -> terminal(fit, key))
                        .toList());
        if (found.stream().anyMatch(each -> !Double.isFinite(each.estimate() + each.truth()))) {
          return Json.object(
              "failure",
              "there is no estimate or no true value of " + quantity + " in a terminal year.");
        }
        trials.put(quantity, trial(method, quantity, found));
      }
      Json result =
          Json.object(
              "trials",
              trials,
              "failedBootstraps",
              replicates.stream().filter(Json::isText).count());
      String shown = series(protocol.quantities.get(0));
      return !isExample
          ? result
          : result.with(
              "example",
              fits.get(0).series().stream()
                  .filter(each -> each.quantity().equals(shown))
                  .map(
                      each ->
                          List.of(
                              each.year(),
                              trueValue(shown, each.year()),
                              each.value(),
                              each.lower(),
                              each.upper()))
                  .toList());
    }

    private Json trial(Design.Method method, String quantity, List<Trial.Terminal> found) {
      Fit full = fits.get(0);
      double rho =
          fits.stream()
              .skip(1)
              .limit(protocol.peels)
              .mapToDouble(peel -> Mohn.error(full, peel, series(quantity)))
              .average()
              .orElse(Double.NaN);
      double se =
          Retrospective.standardError(
              replicates.stream()
                  .filter(Json::isObject)
                  .flatMap(each -> each.find(series(quantity)).stream())
                  .mapToDouble(Json::number)
                  .toArray());
      boolean adjusted =
          method.adjust() == Design.Adjust.ALWAYS
              || (method.adjust() == Design.Adjust.IF_SIGNIFICANT
                  && Math.abs(rho) > Estimate.Z95 * se);
      // Before the first assessment there are no terminal estimates, and the last fit's values
      // stand in.
      IntToDoubleFunction back =
          k ->
              k < protocol.assessments
                  ? found.get(k).estimate()
                  : full.value(series(quantity), full.years().last() - k)
                      / reference(full, quantity);
      return Json.object(
          "rho",
          rho,
          "rhoSe",
          se,
          "assessments",
          IntStream.range(0, protocol.assessments)
              .mapToObj(
                  k ->
                      List.of(
                          found.get(k).year(),
                          IntStream.range(k, k + method.average())
                                  .mapToDouble(back)
                                  .filter(Double::isFinite)
                                  .average()
                                  .orElseThrow()
                              / (adjusted ? 1 + rho : 1),
                          method.average() == 1 ? found.get(k).logSe() : Double.NaN,
                          found.get(k).truth()))
              .toList());
    }

    private Trial.Terminal terminal(Fit fit, String quantity) {
      int year = fit.years().last();
      Optional<Estimate> found =
          fit.estimates(Key.of(series(quantity)).inYear(year)::equals).stream().findFirst();
      return new Trial.Terminal(
          year,
          found.map(Estimate::value).orElse(Double.NaN) / reference(fit, quantity),
          found.filter(each -> !quantity.contains("/")).map(Estimate::logSe).orElse(Double.NaN),
          trueValue(quantity, year));
    }

    private static double reference(Fit fit, String quantity) {
      return quantity.contains("/")
          ? Status.referencePoint(fit, quantity.substring(quantity.indexOf('/') + 1))
          : 1;
    }

    private double trueValue(String quantity, int year) {
      return truth.getOrDefault(quantity, Map.of()).getOrDefault(year, Double.NaN);
    }
  }
}
