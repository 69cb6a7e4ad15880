package hybrid.tests.analyses;

import static hybrid.tests.Fixtures.spec;
import static hybrid.tests.ModelAtPoint.assertClose;
import static hybrid.tests.ModelAtPoint.dense;
import static hybrid.tests.ModelAtPoint.normal;
import static hybrid.tests.ModelAtPoint.over;
import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.data.Notes;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedCovariateTest {
  private static final String X = "covariates.condition.";
  private static final String EFFECT = "{'type': 'covariate', 'covariate': 'condition'";
  private static final String SHARED =
      "'covariates': {'condition': {'type': 'ar1', 'observationSd': 0.2}}, 'naturalMortality':"
          + " {'type': 'fixed', 'value': 0.2, 'variation': "
          + EFFECT
          + "}}, 'recruitment': {'type': 'mean', 'variation': ["
          + EFFECT
          + ", 'lag': 3}, 'independent']}";

  @TempDir Path folder;

  private static double state(ModelAtPoint p, int year) {
    return p.get(X + "value[" + year + "]");
  }

  @Test
  void twoOptionsShareOneStationarySeries() {
    ModelAtPoint p = new ModelAtPoint(SHARED);
    assertClose(
        p.at("M", 5, 2000),
        0.2 * Math.exp(p.get("naturalMortality.variation.effect") * state(p, 2000)));
    p.assertDensity(
        "recruitment.*2003.",
        normal(
            Math.log(p.at("N", 2, 2003))
                - p.get("recruitment.mean")
                - p.get("recruitment.variation.covariate.effect") * state(p, 2000),
            p.get("recruitment.variation.independent.sd")));
    double phi = p.get(X + "phi");
    double variance = Math.pow(p.get(X + "sd"), 2) / (1 - phi * phi);
    // The lag reaches two years before the first observation.
    p.assertDensity(
        X + "value.*",
        dense(
            over(1983, 2024, year -> state(p, year) - p.get(X + "mean")),
            (i, j) -> variance * Math.pow(phi, Math.abs(i - j))));
  }

  @Test
  void aRandomWalkRunsThroughGaps() throws IOException {
    Fixtures.copy(Fixtures.COD, folder);
    Fixtures.write(
        folder.resolve("covariates.csv"), "year,condition\n1980,1\n1990,-0.5\n1991,\n2000,2\n");
    ModelAtPoint p =
        new ModelAtPoint(
            spec("'covariates': {'condition': {'type': 'random-walk'}}").withData(folder));
    double first = p.get(X + "first");
    double sd = p.get(X + "observationSd");
    p.assertDensity(
        "covariates.condition.\\d+.",
        normal(1 - first, sd) + normal(-0.5 - state(p, 1990), sd) + normal(2 - state(p, 2000), sd));
    p.assertDensity(
        X + "value.*",
        Arrays.stream(
                over(
                    1981,
                    2024,
                    year ->
                        normal(
                            state(p, year) - (year == 1981 ? first : state(p, year - 1)),
                            p.get(X + "sd"))))
            .sum());
  }

  @Test
  void simulateWritesNewObservations() throws IOException {
    Path spec = Fixtures.write(folder.resolve("spec.json"), spec(Fixtures.SHORT, SHARED));
    Fixtures.hybrid("simulate", spec, "--out", folder.resolve("out")).ok();
    Path written;
    try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
      written =
          files.filter(file -> file.endsWith("covariates.csv")).sorted().findFirst().orElseThrow();
    }
    Map<Integer, Double> given = Fixtures.read(Fixtures.COD).covariates().get("condition");
    Map<Integer, Double> drawn = Fixtures.read(written.getParent()).covariates().get("condition");
    assertThat(drawn.keySet()).isEqualTo(given.keySet());
    given.forEach((year, value) -> assertThat(drawn.get(year)).isNotEqualTo(value));
  }

  @Test
  void aProjectionDrawsIt() {
    Fit fit = Fixtures.fit(spec(SHARED));
    String same = "'replicates': 500, 'scenarios': {'same': 'status-quo'}";
    Table.Row drawn = Advising.of(fit, same).option("same", 2027);
    Table.Row set =
        Advising.of(fit, same + ", 'covariates': {'condition': 'mean'}").option("same", 2027);
    assertThat(Math.log(drawn.number("ssbUpper") / drawn.number("ssbLower")))
        .isGreaterThan(1.3 * Math.log(set.number("ssbUpper") / set.number("ssbLower")));
  }

  @Test
  void aFarCentreOnAKnownLevelIsWarnedOf() {
    assertThat(notesOnM("", 20)).contains("far from its");
    assertThat(notesOnM("", 0)).doesNotContain("far from its");
    assertThat(notesOnM("'value': 'estimate', ", 20)).doesNotContain("far from its");
  }

  private static String notesOnM(String level, int centre) {
    return Notes.warnings(
            Fixtures.assemble(
                    spec(
                        "'naturalMortality': {'type': 'fixed', "
                            + level
                            + "'variation': "
                            + EFFECT
                            + ", 'centre': "
                            + centre
                            + "}}"))
                .declared()
                .notes)
        .toString();
  }
}
