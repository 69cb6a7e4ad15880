package hybrid.tests.parts;

import static hybrid.tests.Fixtures.assertRefused;
import static hybrid.tests.Fixtures.spec;
import static hybrid.tests.ModelAtPoint.assertClose;
import static hybrid.tests.ModelAtPoint.dense;
import static hybrid.tests.ModelAtPoint.normal;
import static hybrid.tests.ModelAtPoint.over;
import static org.assertj.core.api.Assertions.assertThat;

import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The processes of a statistical catch-at-age model, against their closed forms. */
class CatchAtAgeTest {
  private static final String SMALL =
      "'years': '2019-2024', 'ages': '2-5', 'population': {'fbarAges': '3-4'}, 'surveys':"
          + " {'autumn-old': null}, 'fishing': {'type': 'level-and-selectivity', 'level': 'free'}";
  private static final String BLOCKS =
      """
      'fishing': {'selectivity': {'type': 'blocks', 'blocks': {
        'dome': {'years': ['2019-2020', 2023], 'selectivity':
          {'type': 'by-age', 'fixed': {'3': 1, '5': %s}, 'variation': {'type': 'ar1', 'ages': ['2']}}},
        'young': {'years': ['%s-2022', '2024+'], 'selectivity': 'decreasing-logistic'}}}}\
      """;

  private static ModelAtPoint at(String overrides) {
    return new ModelAtPoint(spec(SMALL, overrides));
  }

  @Test
  void aFreeLevelAndTheFirstNumbersAreFixedEffects() {
    ModelAtPoint p = at("'population': {'start': 'estimated', 'processError': false}");
    assertClose(p.at("F", 5, 2021), p.get("fishing.level[2021]"));
    assertClose(p.at("N", 2, 2019), p.get("population.initialN[2]"));
    assertClose(p.at("N", 5, 2019), p.get("population.initialN[5]"));
    assertThat(p.model.declared().states).as("the recruits after the first year").hasSize(5);
  }

  @Test
  void aYearWithoutCatchKeepsTheLevelBeforeIt(@TempDir Path folder) throws IOException {
    Fixtures.copy(Fixtures.COD, folder);
    for (String table : List.of("catch.csv", "landings.csv")) {
      Path file = folder.resolve(table);
      Fixtures.write(file, Files.readString(file).replaceAll("(?m)^2021,.*\\n", ""));
    }
    ModelAtPoint p = new ModelAtPoint(spec(SMALL).withData(folder));
    assertClose(p.at("F", 5, 2021), p.get("fishing.level[2020]"));
    assertThat(p.model.declared().notes).anyMatch(note -> note.contains("no catch in 2021"));
  }

  @Test
  void anEquilibriumStartReplacesItself() {
    ModelAtPoint p = at("'population': {'start': 'equilibrium'}");
    double[] left =
        over(
            2,
            5,
            age ->
                p.at("N", age, 2019)
                    * Math.exp(
                        -p.at("M", age, 2019)
                            - p.get("population.initialF")
                                * p.at("F", age, 2019)
                                / p.at("F", 5, 2019)));
    assertClose(p.at("N", 2, 2019), p.get("population.initialRecruits"));
    assertClose(p.at("N", 3, 2019), left[0]);
    assertClose(p.at("N", 4, 2019), left[1]);
    assertClose(p.at("N", 5, 2019), left[2] + left[3]);
  }

  @Test
  void coupledRecruitsShareOneBiasCorrectedField() {
    String field =
        "'population': {'coupled': true, 'variation': {'type': 'ar1-ar1', 'sdAges': ['2', '3+'],"
            + " 'biasCorrection': true}}";
    ModelAtPoint p = at(field + ", 'recruitment': {'type': 'mean', 'variation': []}");
    double byAge = p.get("population.variation.phiAge");
    double byYear = p.get("population.variation.phiYear");
    double[] sd =
        over(
            0,
            3,
            i ->
                p.get("population.variation.sd[" + (i == 0 ? "2" : "3+") + "]")
                    / Math.sqrt((1 - byAge * byAge) * (1 - byYear * byYear)));
    double[] errors =
        over(
            0,
            19,
            k -> {
              int age = 2 + k % 4;
              int year = 2020 + k / 4;
              double expected =
                  age == 2
                      ? Math.exp(p.get("recruitment.mean"))
                      : p.survivors(age - 1, year - 1, 1)
                          + (age == 5 ? p.survivors(5, year - 1, 1) : 0);
              return Math.log(p.at("N", age, year) / expected) + sd[k % 4] * sd[k % 4] / 2;
            });
    p.assertDensity(
        "population.*",
        dense(
            errors,
            (i, j) ->
                sd[i % 4]
                    * sd[j % 4]
                    * Math.pow(byAge, Math.abs(i % 4 - j % 4))
                    * Math.pow(byYear, Math.abs(i / 4 - j / 4))));
    assertRefused(spec(SMALL, field), "vary twice");
    assertRefused(spec(SMALL, "'population': {'coupled': true}"), "no \"variation\"");
  }

  @ParameterizedTest
  @CsvSource({"controlling,1,0", "limiting,0,1", "masking,1,1"})
  void aCovariateActsOnTheCurveOfLastYearsSpawners(String how, int onA, int onB) {
    ModelAtPoint p =
        at(
            "'population': {'recruitmentLag': 1}, 'recruitment': {'type': 'beverton-holt', '"
                + how
                + "': {'type': 'covariate', 'covariate': 'condition', 'lag': 2}}");
    double effect =
        p.get("recruitment." + how + ".effect") * p.model.data().covariate("condition", 2020);
    double ssb = p.get("population.ssb[2021]");
    double expected =
        Math.exp(p.get("recruitment.a") + onA * effect)
            * ssb
            / (1 + p.get("recruitment.b") * Math.exp(onB * effect) * ssb);
    p.assertDensity(
        "population.logN.2,2022.",
        normal(Math.log(p.at("N", 2, 2022) / expected), p.get("recruitment.sd")));
  }

  @Test
  void naturalMortalityCanBeTheGeometricMeanOfItsTable(@TempDir Path folder) throws IOException {
    Path file = Fixtures.copy(Fixtures.COD, folder).resolve("natural-mortality.csv");
    Fixtures.write(file, Files.readString(file).replace("2020,0.27", "2020,0.54"));
    ModelAtPoint p =
        new ModelAtPoint(
            spec(SMALL, "'naturalMortality': {'value': 'geometric-mean'}").withData(folder));
    assertClose(p.at("M", 2, 2023), 0.27 * Math.pow(2, 1 / 6.0));
    assertClose(p.at("M", 3, 2020), 0.27);
  }

  @Test
  void blocksHaveTheirOwnFormsAndListsOfYears() {
    ModelAtPoint p = at(BLOCKS.formatted(0.4, 2021));
    assertClose(p.get("fishing.selectivity[5,2023]"), 0.4);
    String young = "fishing.selectivity.young.";
    double[] fall =
        over(
            2, 4, age -> 1 / (1 + Math.exp((age - p.get(young + "a50")) / p.get(young + "width"))));
    assertClose(p.get("fishing.selectivity[4,2024]"), fall[2] / fall[0]);
    String dome = "fishing.selectivity.dome.";
    double phi = p.get(dome + "variation.phi");
    double variance = Math.pow(p.get(dome + "variation.sd"), 2) / (1 - phi * phi);
    double[] errors =
        IntStream.of(2019, 2020, 2023)
            .mapToDouble(
                year ->
                    Math.log(
                        p.get("fishing.selectivity[2," + year + "]") / p.get(dome + "value[2]")))
            .toArray();
    p.assertDensity(
        dome + ".*", dense(errors, (i, j) -> variance * Math.pow(phi, Math.abs(i - j))));
    assertRefused(spec(SMALL, BLOCKS.formatted(0.4, 2020)), "overlap");
    assertRefused(spec(SMALL, BLOCKS.formatted(0.4, 2022)), "no block lists 2021");
    assertRefused(spec(SMALL, BLOCKS.formatted(0, 2021)), "0 at age 5 in 2019");
  }

  @Test
  void aCovariateTakesItsSdsFromAColumnAndMayBeginEarly(@TempDir Path folder) throws IOException {
    Fixtures.write(
        Fixtures.copy(Fixtures.COD, folder).resolve("covariates.csv"),
        "year,cold,cold_sd\n2019,1,0.2\n2021,3,0.7\n");
    String entry =
        "'covariates': {'cold': {'type': 'random-walk', 'observationSd': 'known', 'firstYear':"
            + " %d}}";
    ModelAtPoint p = new ModelAtPoint(spec(SMALL, entry.formatted(2018)).withData(folder));
    String cold = "covariates.cold.";
    p.assertDensity("covariates.cold.2021.", normal(3 - p.get(cold + "value[2021]"), 0.7));
    p.assertDensity(
        cold + "value.2019.",
        normal(p.get(cold + "value[2019]") - p.get(cold + "first"), p.get(cold + "sd")));
    assertRefused(spec(SMALL, entry.formatted(2020)).withData(folder), "firstYear", "to 2019");
  }

  @Test
  void anEquilibriumStartServesACohortOfOnlyZeros(@TempDir Path folder) throws IOException {
    Path file = Fixtures.copy(Fixtures.COD, folder).resolve("catch.csv");
    Fixtures.write(
        file, Files.readString(file).replaceFirst("(?m)^(2010,.*),[^,]*,[^,]*$", "$1,0,0"));
    Path indices = folder.resolve("indices.csv");
    Fixtures.write(indices, Files.readString(indices).replaceAll("(?m)^.*,2010,1[01],.*\\n", ""));
    String years = "'years': '2010-2024', 'surveys': {'autumn-old': null, 'eggs': null}";
    Spec diffuse = spec(years).withData(folder);
    assertThat(Fixtures.CONTEXT.fitter().fit(diffuse, Fixtures.data(diffuse)).converged())
        .isFalse();
    Fixtures.fit(spec(years, "'population': {'start': 'equilibrium'}").withData(folder));
  }
}
