package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.model.Key;
import hybrid.core.internal.comparison.Pooled;
import hybrid.core.internal.comparison.VariantResults;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.output.NativeFiles;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.simulation.Replicate;
import hybrid.core.internal.simulation.Source;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.WorkContext;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class EnsembleStudyTest {
  private static final Path STUDIES = Fixtures.CONFIGS.resolve("studies");
  private static final Json SMALL =
      Inheritance.read(STUDIES.resolve("small-stock.json")).with("data", Fixtures.COD.toString());
  private static final Json TRUTH =
      Inheritance.merge(
          SMALL,
          Json.object(
              "parameters",
              JsonText.read(STUDIES.resolve("ensembles.json"))
                  .get("operatingModel")
                  .get("spec")
                  .get("parameters")));
  private static final Json HIGHER = Fixtures.json("'naturalMortality': {'value': 0.25}");
  @TempDir Path folder;

  private static Json study() {
    return Fixtures.json(
            "'ensembles': ['best-aic', 'equal', 'aic', 'hindcast', 'stacking', 'screened'],"
                + " 'quantities': ['ssb'], 'peels': 3, 'replicates': 1, 'scenarios': {'one': {}},"
                + " 'metrics': [{'type': 'bias', 'log': true}, {'type': 'coverage'}]")
        .with("operatingModel", Json.object("type", "model", "fit", false, "spec", TRUTH))
        .with(
            "estimators", Json.object("right", SMALL, "higher", Inheritance.merge(SMALL, HIGHER)));
  }

  private Fixtures.Exit run(Json study) {
    return Fixtures.hybrid(
        "study",
        Fixtures.write(folder.resolve("study.json"), study),
        "--out",
        folder.resolve("study"));
  }

  private static double metric(Results run, String estimator, String metric) {
    return run.rows("metrics.csv").stream()
        .filter(row -> row.is("estimator", estimator) && row.is("metric", metric))
        .findFirst()
        .orElseThrow()
        .number("value");
  }

  @Test
  void aStudyPoolsAStockAsCompareDoes() {
    run(study()).ok();
    Results study = Fixtures.stored(folder.resolve("study"));
    Spec spec = new Spec(TRUTH);
    Source source = Source.of(spec, Fixtures.data(spec), false, Fixtures.CONTEXT.fitter());
    Replicate stock = source.draw(true, WorkContext.random(1, "simulation one", 0));
    double truth =
        stock.reported(source.layout().assembly.declared()).entrySet().stream()
            .filter(each -> each.getKey().key().equals(Key.of("ssb").inYear(2024)))
            .findFirst()
            .orElseThrow()
            .getValue();
    new OutputFolder(folder.resolve("data")).create(NativeFiles.of(stock.data()));
    Path both =
        Fixtures.write(
            folder.resolve("both.json"),
            Json.object(
                "base",
                SMALL.with("data", folder.resolve("data").toString()),
                "variants",
                Json.object("right", Json.object(), "higher", HIGHER)));
    for (String rule : List.of("equal", "aic", "hindcast", "stacking", "screened")) {
      Fixtures.hybrid(
              "compare", both, "--weights", rule, "--peels", 3, "--out", folder.resolve(rule))
          .ok();
      Results compared = Fixtures.stored(folder.resolve(rule));
      Table.Row last =
          compared.rows("ensemble.csv").stream()
              .filter(row -> row.is("quantity", "ssb") && row.integer("year") == 2024)
              .findFirst()
              .orElseThrow();
      String label = "ensemble: " + rule;
      assertThat(metric(study, label, "log-bias"))
          .as(rule)
          .isCloseTo(Math.log(last.number("estimate") / truth), within(1e-4));
      assertThat(metric(study, label, "coverage95"))
          .isEqualTo(last.number("lower") < truth && truth < last.number("upper") ? 1 : 0);
      Map<String, Double> weights =
          study.rows("mean-weights.csv").stream()
              .filter(row -> row.is("estimator", label))
              .collect(Collectors.toMap(row -> row.text("member"), row -> row.number("weight")));
      for (Table.Row row : compared.rows("comparison.csv")) {
        assertThat(weights.get(row.text("variant")))
            .as(rule)
            .isCloseTo(row.number("weight"), within(1e-3));
        if (row.integer("rank") == 1) {
          assertThat(metric(study, "ensemble: best-aic", "log-bias"))
              .isCloseTo(Math.log(row.number("ssb") / truth), within(1e-4));
        }
      }
    }
  }

  @Test
  void theScoreOfATruthIsThatOfTheMixtureAndNotOfOneLognormal() {
    Pooled pooled =
        new Pooled(
            List.of(member("low", 100), member("high", 400)),
            Map.of("low", 0.9, "high", 0.1),
            "ssb");
    NormalDistribution normal = new NormalDistribution();
    for (double truth : List.of(70.0, 110.0, 200.0, 450.0)) {
      double under =
          0.9 * normal.cumulativeProbability(Math.log(truth / 100) / 0.1)
              + 0.1 * normal.cumulativeProbability(Math.log(truth / 400) / 0.1);
      assertThat(pooled.score(2024, truth))
          .isCloseTo(normal.inverseCumulativeProbability(under), within(1e-6));
    }
  }

  private static VariantResults member(String name, double ssb) {
    Table estimates = new Table("quantity", "year", "estimate", "logSe");
    estimates.add("ssb", 2024, ssb, 0.1);
    return new VariantResults(
        name,
        new Results()
            .put("estimates.csv", estimates)
            .put(
                "fit.json",
                Json.object("formatVersion", Results.FORMAT_VERSION, "converged", true)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'ensembles': ['best'] | one of best-aic, equal",
        "'peels': 0 | these weights need the study's",
        "'assessments': 2 | scored in one assessment",
        "'metrics': [{'type': 'bias', 'log': true, 'relative': true}] | Keep one of them"
      })
  void refusesWhatCannotBeScored(String change, String message) {
    assertThat(run(Inheritance.merge(study(), Fixtures.json(change))).err()).contains(message);
  }
}
