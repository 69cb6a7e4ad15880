package hybrid.core.internal.diagnostics;

import hybrid.api.settings.Setting;
import hybrid.core.internal.data.DataJson;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.simulation.Replicate;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.Batch;
import hybrid.core.internal.work.WorkContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Retrospective peels and Mohn's rho, with the parametric bootstrap of Miller and Legault (2017).
 */
public record Retrospective(
    @Setting(value = "The number of years to remove in turn.", byDefault = "7", positive = true)
        int peels,
    @Setting(value = "The number of bootstrap replicates.", byDefault = "0") int bootstrap) {

  /** All that is needed of one peel. It has no estimates or errors if it failed. */
  private record Reading(
      boolean converged,
      String failure,
      String dropped,
      List<Estimate> series,
      Map<String, Double> errors,
      List<Double> errorsAtAge) {
    static Reading of(Fit full, Refit refit) {
      return refit
          .fit()
          .map(
              peel ->
                  new Reading(
                      true,
                      "",
                      refit.dropped(full),
                      peel.series(),
                      Mohn.errors(full, peel),
                      Mohn.errorsAtAge(full, peel)))
          .orElseGet(() -> new Reading(false, refit.failure(), "", List.of(), Map.of(), List.of()));
    }
  }

  public void run(Fit fit, long seed, WorkContext context, AnalysisResults into) {
    List<Reading> readings =
        into.readPeels(fit, peels, "peels", context, refit -> Reading.of(fit, refit));
    List<Reading> converged = readings.stream().filter(Reading::converged).toList();
    Table series = Refit.seriesTable("peel");
    Table summary = new Table("peel", "lastYear", "converged", "note");
    Refit.addSeries(series, 0, fit.series());
    for (int peel = 1; peel <= peels; peel++) {
      Reading read = readings.get(peel - 1);
      Refit.addSeries(series, peel, read.series);
      summary.add(peel, fit.years().last() - peel, read.converged, read.failure + read.dropped);
      if (!read.dropped.isEmpty()) {
        into.notes.add("peel " + peel + ": " + read.dropped);
      }
    }
    into.countFailures(
        "peels",
        readings.stream().filter(read -> !read.converged).map(Reading::failure).toList(),
        peels);
    List<Json> replicates =
        bootstrap == 0 || !fit.assembly().hasLikelihood()
            ? List.of()
            : context.run(batch(fit, seed, context), bootstrap);
    into.countFailures(
        "bootstrap replicates",
        replicates.stream().filter(Json::isText).map(Json::text).toList(),
        bootstrap);
    Table mohn =
        new Table(
            "quantity",
            "rho",
            "sum",
            "peels",
            "se",
            "lower",
            "upper",
            "replicates",
            "year",
            "estimate",
            "adjusted");
    Mohn.of(fit, converged.stream().map(Reading::errors).toList())
        .forEach(
            (quantity, found) -> {
              double[] draws =
                  replicates.stream()
                      .filter(Json::isObject)
                      .flatMap(each -> each.find(quantity).stream())
                      .mapToDouble(Json::number)
                      .toArray();
              double se = standardError(draws);
              double terminal = fit.value(quantity, fit.years().last());
              mohn.add(
                  quantity,
                  found.rho(),
                  found.peels() == 0 ? null : found.sum(),
                  found.peels(),
                  se,
                  found.rho() - Estimate.Z95 * se,
                  found.rho() + Estimate.Z95 * se,
                  replicates.isEmpty() ? null : draws.length,
                  fit.years().last(),
                  terminal,
                  terminal / (1 + found.rho()));
            });
    into.files.put("mohn.csv", mohn).put("retro.csv", series).put("peels.csv", summary);
    if (fit.assembly().atAge().isPresent()) {
      into.files.put(
          "mohn-at-age.csv",
          Mohn.atAge(fit, converged.stream().map(Reading::errorsAtAge).toList()));
    }
  }

  public static double standardError(double[] draws) {
    return draws.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(draws));
  }

  /** Returns the bootstrap's tasks. Each gives rho by quantity, or the reason that it failed. */
  public Batch batch(Fit fit, long seed, WorkContext context) {
    Replicate.check(fit.layout, fit.values());
    Fitter.Parent parent = Fitter.Parent.of(fit);
    Fitter fitter = Fitter.forReplicates(context.catalog());
    return new Batch(
        "bootstrap",
        index ->
            replicate(fit, parent, WorkContext.random(seed, "bootstrap", index), fitter).toString(),
        () ->
            Json.object(
                "job",
                "bootstrap",
                "peels",
                peels,
                "seed",
                Long.toString(seed),
                "spec",
                fit.spec().json(),
                "data",
                DataJson.write(fit.data())));
  }

  /**
   * Simulates the fitted model, and finds rho for those data. The early states are drawn given the
   * real data, which keeps the stock's history. Those of the peeled years follow their processes,
   * since rho varies with process errors too.
   */
  public Json replicate(Fit fit, Fitter.Parent parent, RandomGenerator random, Fitter fitter) {
    double[] values = fit.posterior().sampler(false).apply(random);
    Refit whole =
        Refit.attempt(
            () ->
                fitter.refit(
                    fit.spec().withYears(fit.years()),
                    Replicate.draw(fit.layout, values, fit.years().last() - peels, random).data(),
                    parent));
    if (whole.fit().isEmpty()) {
      return Json.of(whole.failure());
    }
    Fitter.Parent own = Fitter.Parent.of(whole.fit().get());
    List<Map<String, Double>> errors = new ArrayList<>();
    for (int removed = 1; removed <= peels; removed++) {
      Refit peel = Peel.refit(whole.fit().get(), own, removed, fitter);
      if (peel.fit().isEmpty()) {
        return Json.of("in a peel, " + peel.failure());
      }
      errors.add(Mohn.errors(whole.fit().get(), peel.fit().get()));
    }
    Map<String, Double> rho = new LinkedHashMap<>();
    Mohn.of(whole.fit().get(), errors).forEach((quantity, mohn) -> rho.put(quantity, mohn.rho()));
    return Json.of(rho);
  }

  /** Makes the tasks of a described bootstrap again, on another machine. */
  public static IntFunction<String> tasksOf(Json description, WorkContext context) {
    Fit fit =
        context
            .fitter()
            .fit(new Spec(description.get("spec")), DataJson.read(description.get("data")));
    return new Retrospective(description.get("peels").integer(), 0)
        .batch(fit, Long.parseLong(description.get("seed").text()), context)
        .task();
  }
}
