package hybrid.core.internal.diagnostics;

import hybrid.api.settings.Setting;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.fit.Warnings;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.model.Name;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.work.WorkContext;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;

/** Searches again from scattered starts, to look for another optimum. */
public record Jitter(
    @Setting(value = "The number of starts.", byDefault = "20", positive = true) int starts,
    @Setting(
            value = "Their scatter about the estimates, on the working scale.",
            byDefault = "0.75",
            positive = true)
        double sd) {
  private static final double SAME = 0.01;

  private record Outcome(
      boolean converged,
      double nll,
      String failure,
      List<Estimate> terminal,
      Map<String, Json> parameters) {}

  public void run(Fit fit, long seed, WorkContext context, AnalysisResults into) {
    List<Outcome> outcomes =
        context.map(
            "jitter",
            starts,
            i -> search(fit, WorkContext.random(seed, "jitter", i), context.inner().fitter()));
    List<String> quantities = fit.series().stream().map(Estimate::quantity).distinct().toList();
    Table table =
        new Table(
            Stream.concat(Stream.of("start", "outcome", "nll", "difference"), quantities.stream())
                .toList());
    for (Outcome each : outcomes) {
      double difference = each.converged ? each.nll - fit.nll() : Double.NaN;
      String outcome =
          !each.converged
              ? "not converged"
              : difference < -SAME ? "better" : difference > SAME ? "worse" : "same";
      table.add(
          Stream.concat(
                  Stream.of(
                      table.rows().size() + 1,
                      outcome,
                      each.converged ? each.nll : Double.NaN,
                      difference),
                  quantities.stream()
                      .map(
                          name ->
                              each.terminal.stream()
                                  .filter(value -> value.quantity().equals(name))
                                  .mapToDouble(Estimate::value)
                                  .findFirst()
                                  .orElse(Double.NaN)))
              .toArray());
    }
    into.countFailures(
        "scattered starts",
        outcomes.stream().filter(each -> !each.converged).map(Outcome::failure).toList(),
        starts);
    outcomes.stream()
        .filter(each -> each.nll < fit.nll() - SAME)
        .min(Comparator.comparing((Outcome each) -> !each.converged).thenComparing(Outcome::nll))
        .ifPresent(
            best -> {
              into.warnings.add(
                  String.format(
                      Locale.ROOT,
                      "A BETTER %s EXISTS: nll %.3f, against the fit's %.3f. Do not use this fit."
                          + " Copy the starts in better-start.json into the spec, and fit again.",
                      best.converged ? "OPTIMUM" : "POINT, THOUGH NOT CONVERGED,",
                      best.nll,
                      fit.nll()));
              into.files.put("better-start.json", Json.object("parameters", best.parameters));
            });
    into.files.put("jitter.csv", table);
  }

  private Outcome search(Fit fit, Random random, Fitter fitter) {
    Fitter.Compiled model =
        Fitter.compile(
            ModelBuilder.assemble(
                fitter.catalog(), fit.spec(), fit.data(), ModelBuilder.Purpose.REFIT),
            fit.objective);
    Map<Name, Double> fixedOnly = Fitter.Parent.of(fit).values();
    fit.declared().states.forEach(state -> fixedOnly.remove(state.name()));
    Fit found =
        fitter.from(
            model, Fitter.scattered(model.layout(), model.layout().starts(fixedOnly), sd, random));
    Map<String, Json> parameters = new LinkedHashMap<>();
    double[] values = found.values();
    for (Declarations.Parameter each : model.layout().estimated) {
      parameters.put(
          each.name().toString(), Json.object("start", each.naturalAt(values[parameters.size()])));
    }
    return new Outcome(
        found.converged(),
        found.nll(),
        found.converged() ? "" : Warnings.cause(found),
        found.converged()
            ? found.estimates(
                key -> Estimate.isSeries(key) && Objects.equals(key.year(), fit.years().last()))
            : List.of(),
        parameters);
  }
}
