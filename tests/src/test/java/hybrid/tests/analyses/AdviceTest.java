package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.core.internal.advice.AdviceSettings;
import hybrid.core.internal.advice.Projection;
import hybrid.core.internal.advice.Status;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.WorkContext;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AdviceTest {
  private static final Fit FIT =
      Fixtures.fit(Fixtures.spec("'recruitment': {'type': 'beverton-holt'}"));

  private static AnalysisResults advise(Fit fit, String settings, int threads) {
    AnalysisResults findings = new AnalysisResults();
    AdviceSettings read = AdviceSettings.read(Fixtures.json(settings));
    Status.run(fit, read, 1, findings);
    new Projection(fit, read, 1)
        .run(Fixtures.json(settings), WorkContext.quiet(Fixtures.CATALOG, threads), findings);
    return findings;
  }

  private static Table.Row option(AnalysisResults findings, String scenario, int year) {
    return findings
        .files
        .table("catch-options.csv")
        .orElseThrow()
        .where("scenario", scenario)
        .stream()
        .filter(row -> row.is("year", year))
        .findFirst()
        .orElseThrow();
  }

  private static double point(AnalysisResults findings, String name) {
    return findings
        .files
        .table("reference-points.csv")
        .orElseThrow()
        .where("name", name)
        .get(0)
        .number("estimate");
  }

  @Test
  void perRecruitValuesEqualAGeometricSeries() {
    // With the same biology and F at every age, the plus group makes each sum geometric.
    Spec spec = Fixtures.spec(Fixtures.SHORT, "'fishing': {'ages': 'all'}");
    DataSet data = Fixtures.data(spec);
    Map<Quantity, AgeTable> tables = new TreeMap<>(data.tables());
    Map.of(
            Quantity.STOCK_WEIGHT,
            2.0,
            Quantity.CATCH_WEIGHT,
            3.0,
            Quantity.MATURITY,
            0.5,
            Quantity.PROP_F,
            0.3,
            Quantity.PROP_M,
            0.4)
        .forEach(
            (quantity, value) ->
                tables.put(
                    quantity,
                    new AgeTable(new Span(1985, 2024), new Span(2, 11), (year, age) -> value)));
    AnalysisResults found =
        advise(
            Fixtures.fit(spec, data.with(tables, data.surveys(), List.of())),
            "'replicates': 20",
            1);
    DoubleUnaryOperator ssb = f -> Math.exp(-0.3 * f - 0.4 * 0.27) / (1 - Math.exp(-f - 0.27));
    assertThat(found.files.rows("per-recruit.csv"))
        .hasSize(101)
        .allSatisfy(
            row -> {
              ModelAtPoint.assertClose(
                  row.number("ssbPerRecruit"), ssb.applyAsDouble(row.number("fbar")));
              ModelAtPoint.assertClose(
                  row.number("yieldPerRecruit"),
                  3 * row.number("fbar") / (row.number("fbar") + 0.27));
            });
    ModelAtPoint.assertClose(ssb.applyAsDouble(point(found, "F40%")) / ssb.applyAsDouble(0), 0.4);
    ModelAtPoint.assertClose(point(found, "F0.1"), 0.27 * (Math.sqrt(10) - 1));
    assertThat(
            found
                .files
                .table("reference-points.csv")
                .orElseThrow()
                .where("name", "Fmax")
                .get(0)
                .text("note"))
        .contains("does not exist", "no peak");
  }

  @Test
  void aLongProjectionAtFmsySettlesAtMsy() {
    AnalysisResults found =
        advise(FIT, "'noise': false, 'years': 250, 'scenarios': {'msy': {'fbar': 'FMSY'}}", 1);
    assertThat(option(found, "msy", 2274).number("ssb"))
        .isCloseTo(point(found, "BMSY"), withinPercentage(1e-4));
    assertThat(option(found, "msy", 2274).number("catch"))
        .isCloseTo(point(found, "MSY"), withinPercentage(1e-4));
  }

  @Test
  void targetsAreMetOrReportedAsMissed() {
    double nll = FIT.nll();
    double[] values = FIT.values();
    AnalysisResults found =
        advise(
            FIT,
            "'replicates': 4000, 'scenarios': {'quota': {'catch': 20000}, 'greed': {'catch': 1e7},"
                + " 'hold': {'ssb': 120000}, 'rule': {'harvestRule': {'fbar': 0.3, 'trigger':"
                + " 1e6}}, 'half': {'fMultiplier': 0.5}}",
            2);
    Table.Row quota = option(found, "quota", 2027);
    assertThat(quota.number("pTargetMissed")).isZero();
    assertThat(List.of(quota.number("catchLower"), quota.number("catchUpper")))
        .allSatisfy(value -> assertThat(value / 20000).isCloseTo(1, within(1e-6)));
    assertThat(option(found, "greed", 2025).number("pTargetMissed")).isOne();
    assertThat(option(found, "greed", 2025).number("catchUpper")).isLessThan(1e6);
    assertThat(found.warnings).anyMatch(text -> text.contains("greed"));
    assertThat(option(found, "hold", 2026).number("ssb")).isCloseTo(120000, within(0.1));
    ModelAtPoint.assertClose(
        option(found, "rule", 2025).number("fbar"),
        0.3 * option(found, "rule", 2025).number("ssb") / 1e6);
    ModelAtPoint.assertClose(
        option(found, "half", 2026).number("fbar"), option(found, "half", 2024).number("fbar") / 2);
    Table.Row first = option(found, "quota", 2024);
    assertThat(Math.log(first.number("ssbUpper") / first.number("ssbLower")) / 3.92)
        .isCloseTo(FIT.series("ssb", 2024).orElseThrow().logSe(), withinPercentage(6));
    assertThat(FIT.nll()).isEqualTo(nll);
    assertThat(FIT.values()).isEqualTo(values);
  }

  @Test
  void aSeedGivesOneTableOnAnyThreadsAndIsStored() {
    Results one = advise(FIT, "'replicates': 600, 'recruitmentYears': '2010+'", 1).files;
    assertThat(advise(FIT, "'replicates': 600, 'recruitmentYears': '2010+'", 3).files.files())
        .isEqualTo(one.files());
    assertThat(
            advise(
                    FIT,
                    one.files()
                        .get("scenarios.json")
                        .strip()
                        .replaceAll("^.|.$", "")
                        .replace("\n", " "),
                    2)
                .files
                .files()
                .get("catch-options.csv"))
        .isEqualTo(one.files().get("catch-options.csv"));
  }

  @Test
  void aRandomWalkIsCarriedForwardWithAGrowingInterval() {
    Fit fit = Fixtures.fit(Fixtures.crab("").withFixed("population.sd", 0.4));
    Table.Row row =
        option(advise(fit, "'replicates': 20000", 2), "rate 0.1", fit.years().last() + 3);
    double sd =
        Math.sqrt(
            Math.pow(fit.series("biomass", fit.years().last()).orElseThrow().logSe(), 2)
                + 3 * 0.16);
    assertThat(Math.log(row.number("biomassUpper") / row.number("biomassLower")) / 3.92)
        .isCloseTo(sd, withinPercentage(3));
    ModelAtPoint.assertClose(row.number("catch"), 0.1 * row.number("biomass"));
  }

  static Stream<Path> options() {
    return Arrays.stream(Fixtures.CONFIGS.resolve("options").toFile().listFiles())
        .map(File::toPath)
        .filter(file -> !file.toString().contains("estimator"))
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("options")
  @Tag("slow")
  void everyShippedOptionFitsAndProjects(Path file) {
    Fit fit = Fixtures.fit(Spec.read(file));
    for (String selectivity : List.of("average", "process")) {
      AnalysisResults found =
          advise(fit, "'replicates': 30, 'selectivity': '" + selectivity + "'", 1);
      assertThat(found.warnings)
          .allMatch(
              text ->
                  text.startsWith("The status depends on the baseline")
                      && file.toString().contains("mortality-"));
      assertThat(found.files.rows("catch-options.csv"))
          .isNotEmpty()
          .allMatch(row -> row.number("biomassUpper") > row.number("biomassLower"));
    }
  }
}
