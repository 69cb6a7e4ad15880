package hybrid.benchmark;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.DataSet;
import hybrid.api.data.Span;
import hybrid.core.internal.advice.AdviceSettings;
import hybrid.core.internal.advice.Projection;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.diagnostics.Residuals;
import hybrid.core.internal.diagnostics.Retrospective;
import hybrid.core.internal.engine.Laplace;
import hybrid.core.internal.engine.Point;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Installation;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.WorkContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The work that JMH times, on one thread. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
public class Warm {
  @Param("")
  String file = "";

  /** The number of years to keep; 0 for all. */
  @Param("0")
  int years;

  private @Nullable Subject subject;
  private int steps;

  /** A spec with its data in memory, and a fit for the analyses to start from. */
  record Subject(WorkContext context, Spec spec, DataSet data, Fit fit, Laplace workspace) {
    static Subject of(String file, int years) {
      WorkContext context =
          WorkContext.quiet(Catalog.load(Installation.pluginFoldersFromEnvironment()), 1);
      Spec spec = Spec.read(Path.of(file));
      DataSet data = new DataLoader(context.catalog()).load(spec);
      int first = new ModelData(spec, data, 0, note -> {}).fittedYears().first();
      Fit fit =
          context
              .fitter()
              .fit(years == 0 ? spec : spec.withYears(new Span(first, first + years - 1)), data);
      return new Subject(context, fit.spec(), data, fit, new Laplace(fit.objective, fit.values()));
    }
  }

  @Setup
  public void read() {
    subject = Subject.of(file, years);
  }

  /** From the spec and the data to standard errors, with nothing kept from an earlier fit. */
  @Benchmark
  public Object fit() {
    return subject().context.fitter().fit(subject().spec, subject().data).series();
  }

  @Benchmark
  public Object retro() {
    return analysis(into -> new Retrospective(7, 0).run(subject().fit, 1, subject().context, into));
  }

  @Benchmark
  public Object residuals() {
    return analysis(into -> Residuals.run(subject().fit, 1, subject().context, into));
  }

  /** 5,000 replicates of 5 years under 6 scenarios, two of which solve for a target. */
  @Benchmark
  public Object project() {
    Fit fit = subject().fit;
    Json settings =
        Json.object(
            "years",
            5,
            "replicates",
            5000,
            "scenarios",
            Json.object(
                "a",
                "status-quo",
                "b",
                "no-fishing",
                "c",
                Json.object("fbar", "F40%"),
                "d",
                Json.object("catch", fit.value("catch", fit.years().last())),
                "e",
                Json.object("ssb", fit.value("ssb", fit.years().last())),
                "f",
                Json.object("harvestRule", Json.object("fbar", "F40%", "trigger", "SSB40%"))));
    return analysis(
        into ->
            new Projection(fit, AdviceSettings.read(settings), 1)
                .run(settings, subject().context, into));
  }

  /**
   * One optimiser step: the mode, the objective and its gradient, a little way from the optimum.
   */
  @Benchmark
  public Object step() {
    Point optimum = requireNonNull(subject().fit.solution.point());
    double shift = steps++ % 2 == 0 ? 0.05 : -0.05;
    return requireNonNull(
        subject()
            .workspace
            .at(
                Arrays.stream(optimum.fixed).map(value -> value + shift).toArray(),
                optimum.states,
                1e-9));
  }

  private Subject subject() {
    return requireNonNull(subject);
  }

  private static AnalysisResults analysis(Consumer<AnalysisResults> work) {
    AnalysisResults findings = new AnalysisResults();
    work.accept(findings);
    return findings;
  }
}
