package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.core.internal.advice.AdviceSettings;
import hybrid.core.internal.advice.LongTermAdvice;
import hybrid.core.internal.advice.Status;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.WorkContext;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Long-term reference points, against EqSim and against equilibria. */
final class LongTermTest {
  private static final String SMALL = "'replicates': 40, 'years': 60, 'pooledYears': 20";
  private static final Fit FIT =
      Fixtures.fit(
          Fixtures.spec(Fixtures.SHORT, "'recruitment': {'type': 'beverton-holt'}")
              .withFixed("recruitment.b", 2e-5));

  static AnalysisResults run(Fit fit, String settings, int threads) {
    AnalysisResults found = new AnalysisResults();
    LongTermAdvice.run(
        fit,
        AdviceSettings.read(Fixtures.json(settings)),
        1,
        WorkContext.quiet(Fixtures.CATALOG, threads),
        found);
    return found;
  }

  static double point(Results files, String name) {
    return files
        .table("long-term-points.csv")
        .orElseThrow()
        .where("name", name)
        .get(0)
        .number("estimate");
  }

  /** The limit is too low to cap FMSY. */
  static void assertEquilibriumWithoutNoise(Fit fit) {
    assertThat(point(run(fit, "'noise': false, 'longTerm': {'blim': 1}", 2).files, "FMSYsim"))
        .isCloseTo(Status.referencePoint(fit, "FMSY"), withinPercentage(1));
  }

  @Test
  void withoutNoiseFmsyIsThatOfTheEquilibrium() {
    assertEquilibriumWithoutNoise(FIT);
  }

  @Test
  @Tag("slow")
  void agreesWithEqSimOnNorthSeaCod(@TempDir Path folder) throws IOException {
    Path source = Fixtures.shared("reference/sam/cod-sr61");
    Fixtures.hybrid("init", source.resolve("data"), source.resolve("model.cfg"), "--out", folder)
        .ok();
    Results files =
        run(
                Fixtures.fit(new Spec(Inheritance.read(folder.resolve("spec.json")))),
                "'averagingYears': '2010-2014', 'uncertainty': {'parameters': false,"
                    + " 'startingNumbers': false, 'survival': false, 'otherProcesses': false,"
                    + " 'selectivity': false}, 'longTerm': {'fbar': [0, 0.1, 0.2, 0.3, 0.4, 0.5,"
                    + " 0.625, 0.75, 0.825, 0.9], 'replicates': 1500, 'years': 150, 'pooledYears':"
                    + " 100, 'blim': 250000, 'trigger': 400000}",
                2)
            .files;
    Table expected =
        Table.parse(Files.readString(Fixtures.shared("reference/advice/long-term-cod.csv")));
    List<Table.Row> ours =
        files.rows("long-term-curves.csv").stream()
            .filter(row -> !row.is("run", "no error") && row.number("fbar") <= 0.75)
            .toList();
    assertThat(ours).hasSize(16);
    for (Table.Row row : ours) {
      Table.Row peer =
          expected.where("fbar", row.text("fbar")).stream()
              .filter(each -> each.is("trigger", 0) == row.is("run", "error"))
              .findFirst()
              .orElseThrow();
      for (String column : List.of("catch", "landings", "ssb", "ssb05")) {
        assertThat(row.number(column))
            .as(column + " of " + row.cells())
            .isCloseTo(peer.number(column), withinPercentage(2));
      }
      assertThat(row.number("pUnderLimit")).isCloseTo(peer.number("pUnderLimit"), within(0.01));
    }
    // EqSim's FMSY is a value of its grid, whose step is 0.025.
    assertThat(point(files, "FMSYsim")).isCloseTo(0.325, within(0.025));
    assertThat(point(files, "Fp05")).isCloseTo(0.839, withinPercentage(2));
  }

  @Test
  @Tag("slow")
  void doesNotDependOnThreads() {
    String settings =
        "'longTerm': {'biology': 'drawn', 'trigger': 'percentile', 'blim': 5000, " + SMALL + "}";
    Results files = run(FIT, settings, 1).files;
    assertThat(run(FIT, settings, 3).files.files()).isEqualTo(files.files());
    assertThat(point(files, "MSY Btrigger")).isGreaterThan(point(files, "Bpa"));
  }

  @Test
  void warnsOfARandomWalk() {
    Fit walk =
        Fixtures.fit(Fixtures.spec(Fixtures.SHORT, "'recruitment': {'type': 'random-walk'}"));
    AnalysisResults found = run(walk, "'longTerm': {'fbar': [0, 0.01, 0.02], 'replicates': 20}", 2);
    assertThat(found.warnings)
        .anyMatch(text -> text.contains("has not settled"))
        .anyMatch(text -> text.contains("no density dependence"));
    assertThat(found.files.rows("long-term-points.csv").get(0).text("note")).contains("grid's end");
    assertThatThrownBy(() -> run(walk, "'longTerm': {'blim': 'breakpoint'}", 1))
        .hasMessageContaining("recruitment has none");
  }

  @Test
  @Tag("slow")
  void pointsAreNamedInRulesAndPooledOverAnEnsemble(@TempDir Path folder) {
    Path base = Fixtures.write(folder.resolve("base.json"), FIT.spec());
    Path variants =
        Fixtures.write(
            folder.resolve("two.json"),
            Json.object(
                "base",
                base.toString(),
                "variants",
                Json.object(
                    "first", Json.object(), "second", Fixtures.json("'years': '2008-2024'"))));
    Path scenarios =
        Fixtures.write(
            folder.resolve("scenarios.json"),
            Fixtures.json(
                "'replicates': 20, 'limit': 'Blim', 'ssbReferences': {'Blim': 5000}, 'scenarios':"
                    + " {'msy': {'fbar': 'FMSYsim'}}, 'longTerm': {"
                    + SMALL
                    + "}"));
    Fixtures.hybrid("project", variants, "--scenarios", scenarios, "--out", folder.resolve("out"))
        .ok();
    Results run = Fixtures.stored(folder.resolve("out"));
    Results first = run.under("variants/first/");
    List<Table.Row> options = first.rows("catch-options.csv");
    assertThat(options.get(options.size() - 1).number("fbar"))
        .isCloseTo(point(first, "FMSYsim"), withinPercentage(1e-6));
    assertThat(point(first, "Blim")).isEqualTo(5000);
    assertThat(run.has("ensemble-catch-options.csv")).isTrue();
    assertThat(run.rows("long-term-points.csv")).hasSize(16);
    Table.Row pooled = run.rows("ensemble-long-term-points.csv").get(0);
    assertThat(pooled.number("estimate"))
        .isCloseTo(
            (point(first, "FMSYsim") + point(run.under("variants/second/"), "FMSYsim")) / 2,
            within(4 * pooled.number("mcError")));
  }
}
