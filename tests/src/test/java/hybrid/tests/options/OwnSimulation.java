package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.model.Observation;
import hybrid.core.internal.advice.AdviceSettings;
import hybrid.core.internal.advice.Projection;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.diagnostics.Hindcast;
import hybrid.core.internal.diagnostics.Residuals;
import hybrid.core.internal.diagnostics.Retrospective;
import hybrid.core.internal.engine.Domain;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.fit.Warnings;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.simulation.Replicate;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.WorkContext;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A model and data that it has simulated. Residuals are taken at the true parameters, where their
 * distribution is known. The other analyses estimate them, with priors that make up for a short
 * series.
 */
final class OwnSimulation {
  private static final double LARGEST_SD = 0.2;
  private static final int REPLICATES = 20;

  private final WorkContext context;
  private final long seed;
  private final Fit atTruth;
  private final Fit fit;

  OwnSimulation(DeclaredModel model, long seed) {
    this.seed = seed;
    context = WorkContext.quiet(model.catalog(), 1);
    Spec known = withEach(model, parameter -> Json.object("fixed", trueValue(parameter)));
    Layout layout =
        Layout.of(
            ModelBuilder.assemble(
                model.catalog(), known, model.data().raw(), ModelBuilder.Purpose.FIT),
            List.of());
    DataSet data =
        Replicate.draw(
                layout,
                layout.variables().starts(),
                Replicate.ALL_YEARS,
                WorkContext.random(seed, "data", 0))
            .data();
    atTruth = fit(known, data);
    fit =
        fit(
            withEach(
                model,
                parameter ->
                    model
                        .spec()
                        .json()
                        .find("parameters")
                        .flatMap(given -> given.find(parameter.name().toString()))
                        .orElseGet(() -> priorAtTruth(parameter))),
            data);
  }

  private Fit fit(Spec spec, DataSet data) {
    Fit found =
        context
            .fitter()
            .fit(
                Fitter.compile(
                    ModelBuilder.assemble(
                        context.catalog(), spec, data, ModelBuilder.Purpose.REFIT),
                    null));
    assertThat(found.converged())
        .as(() -> "the fit to simulated data: " + Warnings.cause(found))
        .isTrue();
    return found;
  }

  private static Spec withEach(DeclaredModel model, Function<Declarations.Parameter, Json> entry) {
    Map<String, Json> entries = new LinkedHashMap<>(model.spec().parameters());
    model.declared().parameters.stream()
        .filter(each -> !each.working().isConstant())
        .forEach(each -> entries.put(each.name().toString(), entry.apply(each)));
    return model.spec().with("parameters", entries).withYears(model.data().fittedYears());
  }

  private static Json priorAtTruth(Declarations.Parameter parameter) {
    return Json.object(
        "prior",
        parameter.domain() == Domain.POSITIVE
            ? Json.object("type", "lognormal", "median", trueValue(parameter), "sd", 0.2)
            : Json.object(
                "type",
                "normal",
                "mean",
                trueValue(parameter),
                "sd",
                parameter.domain() == Domain.PROPORTION ? 0.02 : 0.1));
  }

  /**
   * Correlations and effects start at 0, where they would go untested. Sds start wide, and would
   * let the stock run away.
   */
  private static double trueValue(Declarations.Parameter parameter) {
    double start = parameter.natural().start();
    return switch (parameter.domain()) {
      case CORRELATION -> 0.6;
      case PROPORTION -> start;
      case REAL -> start == 0 ? 0.2 : start;
      case POSITIVE ->
          parameter.name().key().name().matches("sd.*|.*Sd") ? Math.min(start, LARGEST_SD) : start;
    };
  }

  /** Asserts that the residuals of each source and process are independent and standard normal. */
  void assertResiduals(double level) {
    AnalysisResults found = new AnalysisResults();
    Residuals.run(atTruth, seed, context, found);
    assertThat(found.warnings).isEmpty();
    List<Table.Row> observed =
        found.files.rows("residuals.csv").stream().filter(row -> row.is("diffuse", false)).toList();
    assertThat(observed.size())
        .as("residuals that are not diffuse")
        .isGreaterThan(fit.declared().observations.size() / 2);
    Map<String, Double> p = new TreeMap<>();
    observed.stream()
        .collect(Collectors.groupingBy(row -> row.text("source") + " " + row.text("kind")))
        .forEach((source, rows) -> addTests(p, source, rows, "osa"));
    found.files.rows("process-residuals.csv").stream()
        .collect(Collectors.groupingBy(row -> row.text("source") + "." + row.text("state")))
        .forEach((source, rows) -> addTests(p, source, rows, "residual"));
    found.files.rows("residual-tests.csv").stream()
        .filter(row -> row.text("test").endsWith("correlation"))
        .forEach(row -> p.put(row.text("source") + ": " + row.text("test"), row.number("p")));
    double each = level / p.size();
    p.values().removeIf(value -> value > each);
    assertThat(p).as("p-values of residuals that are not standard normal").isEmpty();
  }

  private static void addTests(
      Map<String, Double> p, String source, List<Table.Row> rows, String column) {
    double[] x = rows.stream().mapToDouble(row -> row.number(column)).toArray();
    assertThat(Arrays.stream(x).allMatch(Double::isFinite))
        .as(source + " has finite residuals")
        .isTrue();
    p.put(
        source + ": mean", 2 * ModelAtPoint.cdf(-Math.abs(StatUtils.sum(x)) / Math.sqrt(x.length)));
    double below =
        new ChiSquaredDistribution(null, x.length).cumulativeProbability(StatUtils.sumSq(x));
    p.put(source + ": variance", 2 * Math.min(below, 1 - below));
    double largest = Math.max(StatUtils.max(x), -StatUtils.min(x));
    p.put(source + ": largest", 2 * x.length * ModelAtPoint.cdf(-largest));
  }

  void assertPeelsAndHindcasts() {
    AnalysisResults found = new AnalysisResults();
    new Retrospective(1, 0).run(fit, seed, context, found);
    new Hindcast(1, 1).run(fit, context, found);
    // Only survey values on the log scale are scored, and a model may have none.
    boolean scored =
        fit.declared().observations.stream()
            .anyMatch(
                each ->
                    each.cell().kind() == Cell.Kind.INDEX
                        && each.cell().year() == fit.years().last()
                        && each.observation().scale().equals(Observation.LOG)
                        && !each.observation().isCensored());
    assertThat(found.warnings)
        .filteredOn(text -> scored || !text.contains("no positive survey values"))
        .isEmpty();
    assertThat(found.files.rows("mohn.csv"))
        .anySatisfy(row -> assertThat(row.number("rho")).isFinite());
    assertThat(found.files.rows("hindcast.csv"))
        .allSatisfy(row -> assertThat(row.number("logScore")).isFinite());
  }

  void assertProjects() {
    Json settings = Fixtures.json("'years': 2, 'replicates': " + REPLICATES);
    AnalysisResults found = new AnalysisResults();
    new Projection(fit, AdviceSettings.read(settings), seed).run(settings, context, found);
    assertThat(found.files.rows("catch-options.csv"))
        .filteredOn(row -> row.integer("year") > fit.years().last())
        .isNotEmpty()
        .allSatisfy(
            row -> {
              assertThat(row.integer("replicates")).isEqualTo(REPLICATES);
              assertThat(row.number("catch")).isNotNegative();
              assertThat(row.number("biomass")).isFinite().isPositive();
            });
  }
}
