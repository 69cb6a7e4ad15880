package hybrid.core.internal.diagnostics;

import static java.util.Objects.requireNonNull;

import hybrid.api.model.Reported;
import hybrid.api.settings.Setting;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.model.Name;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.simulation.Replicate;
import hybrid.core.internal.work.WorkContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Simulates from a fit and refits, to see whether the model recovers its own truth. */
public record SelfTest(
    @Setting(value = "The number of simulated data sets.", byDefault = "50", positive = true)
        int replicates) {
  /**
   * One estimate against its truth. The error is on the log scale for a series, and the working
   * scale for a parameter.
   */
  private record Miss(String name, @Nullable Integer year, double error, double se) {
    double covered() {
      return Double.isNaN(se) || Math.abs(error) > Estimate.Z95 * se ? 0 : 1;
    }
  }

  private record Outcome(List<Miss> errors, String failure) {}

  public void run(Fit fit, long seed, WorkContext context, AnalysisResults into) {
    Replicate.check(fit.layout, fit.values());
    Fitter.Parent parent = Fitter.Parent.of(fit);
    List<Outcome> outcomes =
        context.map(
            "self-test",
            replicates,
            i ->
                replicate(
                    fit,
                    parent,
                    WorkContext.random(seed, "self-test", i),
                    context.inner().fitter()));
    into.countFailures(
        "self-test replicates",
        outcomes.stream().filter(each -> each.errors.isEmpty()).map(Outcome::failure).toList(),
        replicates);
    Table yearly = new Table("quantity", "year", "bias", "lower", "upper", "coverage");
    Table summary = new Table("quantity", "kind", "bias", "biasSe", "coverage", "replicates");
    List<Miss> all = outcomes.stream().flatMap(each -> each.errors.stream()).toList();
    all.stream()
        .collect(Collectors.groupingBy(Miss::name, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (name, errors) -> {
              boolean series = errors.get(0).year != null;
              // Years of one replicate are correlated, so the Monte Carlo error comes from
              // replicate means.
              double[] means =
                  outcomes.stream()
                      .flatMapToDouble(
                          each ->
                              each.errors.stream()
                                  .filter(error -> error.name.equals(name))
                                  .mapToDouble(Miss::error)
                                  .average()
                                  .stream())
                      .toArray();
              summary.add(
                  name,
                  series ? "series" : "parameter",
                  StatUtils.mean(means),
                  Retrospective.standardError(means) / Math.sqrt(means.length),
                  coverage(errors),
                  means.length);
              errors.stream()
                  .filter(error -> series)
                  .collect(
                      Collectors.groupingBy(
                          error -> requireNonNull(error.year), TreeMap::new, Collectors.toList()))
                  .forEach(
                      (year, ofYear) -> {
                        double[] values = ofYear.stream().mapToDouble(Miss::error).toArray();
                        yearly.add(
                            name,
                            year,
                            StatUtils.mean(values),
                            StatUtils.percentile(values, 2.5),
                            StatUtils.percentile(values, 97.5),
                            coverage(ofYear));
                      });
            });
    into.files.put("self-test.csv", summary).put("self-test-years.csv", yearly);
  }

  private static double coverage(List<Miss> errors) {
    return errors.stream().mapToDouble(Miss::covered).average().orElse(Double.NaN);
  }

  private static Outcome replicate(Fit fit, Fitter.Parent parent, Random random, Fitter fitter) {
    Map<Name, Double> truth = new HashMap<>();
    Refit refit =
        Refit.attempt(
            () -> {
              Replicate replicate =
                  Replicate.draw(fit.layout, fit.values(), Replicate.ALL_YEARS, random);
              truth.putAll(replicate.reported(fit.declared()));
              return fitter.refit(fit.spec().withYears(fit.years()), replicate.data(), parent);
            });
    List<Miss> errors = new ArrayList<>();
    refit
        .fit()
        .ifPresent(
            found -> {
              found
                  .series()
                  .forEach(
                      each ->
                          errors.add(
                              new Miss(
                                  each.quantity(),
                                  each.year(),
                                  Math.log(
                                      each.value() / truth.getOrDefault(each.name(), Double.NaN)),
                                  each.logSe())));
              Map<Name, Double> parameters = fit.valuesByName();
              fit.solution
                  .atBoundary()
                  .forEach(index -> parameters.remove(fit.layout.estimated.get(index).name()));
              double[] values = found.values();
              for (int i = 0; i < found.layout.estimated.size(); i++) {
                Name name = found.layout.estimated.get(i).name();
                errors.add(
                    new Miss(
                        name.toString(),
                        null,
                        values[i] - parameters.getOrDefault(name, Double.NaN),
                        found.standardError(i)));
              }
              errors.removeIf(each -> !Double.isFinite(each.error));
            });
    return new Outcome(
        errors,
        refit.fit().isPresent() ? refit.failure() : runaway(fit, truth).orElse(refit.failure()));
  }

  /**
   * A replicate whose F left the fitted range tenfold fails for that reason, whatever its fit says.
   */
  private static Optional<String> runaway(Fit fit, Map<Name, Double> truth) {
    List<Estimate> fbar =
        fit.series().stream()
            .filter(
                each ->
                    each.quantity().equals(Reported.FBAR) && each.name().key().group().isEmpty())
            .toList();
    DoubleSummaryStatistics fitted = fbar.stream().mapToDouble(Estimate::value).summaryStatistics();
    return fbar.stream()
        .map(each -> truth.getOrDefault(each.name(), each.value()))
        .filter(value -> value > 10 * fitted.getMax() || value < fitted.getMin() / 10)
        .max(Comparator.comparingDouble(value -> Math.abs(Math.log(value / fitted.getAverage()))))
        .map(
            value ->
                String.format(
                    Locale.ROOT,
                    "its simulated Fbar ran to %.2g, where the fitted one lies between %.2g and"
                        + " %.2g. A random walk wanders that far if its sd has absorbed a sudden"
                        + " change in F. Give the fishing option the years of such changes, or"
                        + " choose one that returns to a mean.",
                    value,
                    fitted.getMin(),
                    fitted.getMax()));
  }
}
