package hybrid.tests.options;

import static hybrid.tests.ModelAtPoint.assertClose;
import static hybrid.tests.ModelAtPoint.dense;
import static hybrid.tests.ModelAtPoint.normal;
import static hybrid.tests.ModelAtPoint.over;
import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.data.Quantity;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CohortFieldTest {
  private static final String SMALL =
      "'years': '2017-2024', 'ages': '2-5', 'population': {'fbarAges': '3-4', 'sdAges': 'all'},"
          + " 'fishing': {'type': 'logistic'}, 'surveys': {'autumn-old': null}, ";
  private static final String W = "biology.stockWeight.";

  @TempDir Path folder;

  private static String weights(String settings) {
    return "'biology': {'stockWeight': {'type': 'cohort-field'" + settings + "}}";
  }

  private static void link(DMatrixRMaj precision, int i, int j, double weight) {
    precision.set(i, i, precision.get(i, i) + weight);
    precision.set(j, j, precision.get(j, j) + weight);
    precision.set(i, j, precision.get(i, j) - weight);
    precision.set(j, i, precision.get(j, i) - weight);
  }

  @ParameterizedTest
  @CsvSource({"false, 10", "true, 3", "true, 0"})
  void theChainHasTheDensityOfTheDenseField(boolean plusGroup, int extraYears) {
    ModelAtPoint p =
        new ModelAtPoint(
            SMALL + weights(", 'plusGroup': " + plusGroup + ", 'extraYears': " + extraYears));
    int cells = 4 * (8 + extraYears);
    DMatrixRMaj precision = CommonOps_DDRM.identity(cells);
    for (int i = 0; i + 4 < cells; i++) {
      link(precision, i, i + 4, p.get(W + "phiYear"));
      if (i % 4 < 3) {
        link(precision, i, i + 5, p.get(W + "phiCohort"));
      } else if (plusGroup) {
        link(precision, i, i + 4, p.get(W + "phiPlusGroup"));
      }
    }
    DMatrixRMaj covariance = new DMatrixRMaj(cells, cells);
    CommonOps_DDRM.invert(precision, covariance);
    CommonOps_DDRM.scale(Math.pow(p.get(W + "processSd"), 2), covariance);
    p.assertDensity(
        W + "log.*",
        dense(
            over(
                0,
                31,
                i ->
                    p.get(W + "log[" + (2 + i % 4) + "," + (2017 + i / 4) + "]")
                        - Math.log(p.get(W + "mean[" + (2 + i % 4) + "]"))),
            covariance::get));
  }

  @Test
  void theStockHasTheTrueValuesAndTheTablesObserveThem() {
    ModelAtPoint p =
        new ModelAtPoint(
            "'biology': {'stockWeight': {'type': 'cohort-field', 'sdAges': ['2-3', '4+']},"
                + " 'maturity': {'type': 'cohort-field'}, 'naturalMortality': {'type':"
                + " 'cohort-field'}}, 'naturalMortality': {'value': null}");
    double ssb = 0;
    double caught = 0;
    double weights = 0;
    double maturities = 0;
    double precision = 1 / (0.001 + p.get("biology.maturity.dispersion"));
    for (int age = 2; age <= 11; age++) {
      String cell = "[" + age + ",2000]";
      double weight = Math.exp(p.get(W + "log" + cell));
      double mature = 1 / (1 + Math.exp(-p.get("biology.maturity.logit" + cell)));
      assertClose(p.at("M", age, 2000), Math.exp(p.get("biology.naturalMortality.log" + cell)));
      assertClose(p.get(W + "stockWeight" + cell), weight);
      ssb += p.at("N", age, 2000) * weight * mature;
      // The example stock has no catch weights, so the stock weights stand in for them.
      caught += p.caught(age, 2000) * weight;
      weights +=
          normal(
              Math.log(p.table(Quantity.STOCK_WEIGHT, age, 2000) / weight),
              p.get(W + (age < 4 ? "sd[2-3]" : "sd[4+]")));
      maturities +=
          new BetaDistribution(precision * mature, precision * (1 - mature))
              .logDensity(0.5 + 0.999999 * (p.table(Quantity.MATURITY, age, 2000) - 0.5));
    }
    assertClose(p.get("population.ssb[2000]"), ssb);
    assertClose(p.get("population.catch[2000]"), caught);
    p.assertDensity("biology.stockWeight.2000.", weights);
    p.assertDensity("biology.maturity.2000.", maturities);
    assertThat(p.model.declared().notes)
        .noneMatch(note -> note.contains("plain numbers") || note.contains("no option uses"));
  }

  @Test
  void pastItsEdgeTheFieldGoesOnAsInItsInterior() {
    Spec spec = Fixtures.spec(weights(""));
    List<Declarations.State> states =
        ModelBuilder.assemble(
                Fixtures.CATALOG, spec, Fixtures.data(spec), ModelBuilder.Purpose.hindcast(30))
            .declared()
            .states;
    double[] sds =
        Arrays.stream(new int[] {1995, 2034, 2054})
            .mapToDouble(
                year ->
                    states.stream()
                        .filter(state -> state.name().toString().equals(W + "log[5," + year + "]"))
                        .findFirst()
                        .orElseThrow()
                        .distribution()
                        .sd()
                        .start())
            .toArray();
    assertClose(sds[2], sds[0]);
    assertThat(sds[1]).isGreaterThan(1.1 * sds[0]);
  }

  private Spec withWeights(String rows, String settings) throws IOException {
    Path copy = Fixtures.copy(Fixtures.COD, Files.createTempDirectory(folder, "data"));
    Fixtures.write(copy.resolve("stock-weight.csv"), "year,2,3,4,5,6,7,8,9,10,11\n" + rows);
    return Fixtures.spec(weights(settings)).withData(copy);
  }

  @Test
  void gapsAndZerosAreNotObserved() throws IOException {
    ModelAtPoint p =
        new ModelAtPoint(withWeights("1990,0,2,3,4,5,6,7,8,9,10\n2000,1,,4,5,6,7,8,9,10,11\n", ""));
    assertThat(p.model.declared().observations)
        .filteredOn(each -> each.source().startsWith("biology"))
        .hasSize(18);
    assertThat(p.model.declared().notes).anyMatch(note -> note.contains("has zeros in 1990"));
    assertThat(p.get("population.ssb[1985]")).isPositive();
  }

  @Test
  void whatCannotBeFittedIsRefused() throws IOException {
    Fixtures.assertRefused(
        withWeights("1990,0,2,3,4,5,6,7,8,9,10\n2000,,3,4,5,6,7,8,9,10,11\n", ""),
        "no positive value at age 2",
        "meanAges");
    Fixtures.assertRefused(
        withWeights("1970,1,2,3,4,5,6,7,8,9,10\n", ""), "stock-weight has no value in 1985-2024");
    Fixtures.assertRefused(
        Fixtures.spec(weights(", 'extraYears': -1")), "extraYears", "from 0 to 100");
    Fixtures.assertRefused(
        Fixtures.spec("'biology': {'catchWeight': {'type': 'cohort-field'}}"),
        "no table catch-weight");
    Fixtures.assertRefused(
        Fixtures.spec("'biology': {'stockWeights': {'type': 'cohort-field'}}"),
        "stockWeights",
        "\"stockWeight\"");
  }
}
