package hybrid.tests.parts;

import static hybrid.tests.Fixtures.assertRefused;
import static hybrid.tests.Fixtures.spec;
import static hybrid.tests.ModelAtPoint.assertClose;
import static hybrid.tests.ModelAtPoint.dense;
import static hybrid.tests.ModelAtPoint.normal;
import static hybrid.tests.ModelAtPoint.over;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.math.Expr;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VariationTest {
  private static final String M = "naturalMortality.variation.";

  private static Spec onM(String variation) {
    return spec(
        "'years': '2019-2024', 'surveys': {'autumn-old': null}, 'naturalMortality': {'type':"
            + " 'fixed', 'value': 0.2, 'variation': "
            + variation
            + "}");
  }

  private static double deviation(ModelAtPoint p, int age, int year) {
    return Math.log(p.at("M", age, year) / 0.2);
  }

  @Test
  void independentDeviationsHaveTheirGroupsSd() {
    ModelAtPoint p =
        new ModelAtPoint(onM("{'type': 'independent', 'ages': ['2', '3-9'], 'sdAges': 'each'}"));
    p.assertDensity(
        M + ".*2020.",
        normal(deviation(p, 2, 2020), p.get(M + "sd[2]"))
            + normal(deviation(p, 7, 2020), p.get(M + "sd[3]")));
    assertClose(deviation(p, 10, 2020), 0);
  }

  @Test
  void anAr1OverYearsIsStationary() {
    ModelAtPoint p = new ModelAtPoint(onM("{'type': 'ar1', 'ages': 'all'}"));
    double phi = p.get(M + "phi");
    double variance = Math.pow(p.get(M + "sd"), 2) / (1 - phi * phi);
    p.assertDensity(
        M + ".*",
        dense(
            over(2019, 2024, year -> deviation(p, 5, year)),
            (i, j) -> variance * Math.pow(phi, Math.abs(i - j))));
  }

  @Test
  void anAr1OverAgesHoldsInAllYears() {
    ModelAtPoint p = new ModelAtPoint(onM("{'type': 'ar1', 'over': 'ages'}"));
    double phi = p.get(M + "phi");
    double variance = Math.pow(p.get(M + "sd"), 2) / (1 - phi * phi);
    p.assertDensity(
        M + ".*",
        dense(
            over(2, 11, age -> deviation(p, age, 2017 + Math.min(age, 7))),
            (i, j) -> variance * Math.pow(phi, Math.abs(i - j))));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ar1Ar1HasTheSeparableCovariance(boolean corrected) {
    ModelAtPoint p =
        new ModelAtPoint(
            onM(
                "{'type': 'ar1-ar1', 'sdAges': ['2-4', '5+'], 'biasCorrection': "
                    + corrected
                    + "}"));
    double year = p.get(M + "phiYear");
    double age = p.get(M + "phiAge");
    double[] sd =
        over(
            0,
            59,
            k ->
                p.get(M + (k % 10 < 3 ? "sd[2-4]" : "sd[5+]"))
                    / Math.sqrt((1 - year * year) * (1 - age * age)));
    // Scaled to unit variance, so that the determinant does not underflow.
    double[] scores =
        over(
            0,
            59,
            k -> deviation(p, 2 + k % 10, 2019 + k / 10) / sd[k] + (corrected ? sd[k] / 2 : 0));
    p.assertDensity(
        M + ".*",
        dense(
                scores,
                (i, j) ->
                    Math.pow(year, Math.abs(i / 10 - j / 10))
                        * Math.pow(age, Math.abs(i % 10 - j % 10)))
            - Arrays.stream(sd).map(Math::log).sum());
  }

  @Test
  void aRandomWalkStartsAtTheMean() {
    ModelAtPoint p =
        new ModelAtPoint(onM("{'type': 'random-walk', 'ages': 'all', 'biasCorrection': true}"));
    double variance = Math.pow(p.get(M + "sd"), 2);
    assertClose(deviation(p, 4, 2019), 0);
    p.assertDensity(
        M + ".*",
        dense(
            over(1, 5, step -> deviation(p, 4, 2019 + step) + step * variance / 2),
            (i, j) -> variance * (1 + Math.min(i, j))));
  }

  @Test
  void aListAppliesInTurn() {
    ModelAtPoint p =
        new ModelAtPoint(
            onM(
                "[{'type': 'covariate', 'covariate': 'condition', 'lag': 2, 'centre': 1},"
                    + " 'independent']"));
    double effect =
        p.get(M + "covariate.effect") * (p.model.data().covariate("condition", 2018) - 1);
    p.assertDensity(
        M + "independent.value.4,2020.",
        normal(deviation(p, 4, 2020) - effect, p.get(M + "independent.sd")));
  }

  @Test
  void independentVariationIsTheUsualNoiseOfSurvivalAndRecruitment() {
    String ricker = "'recruitment': {'type': 'ricker'";
    assertThat(
            Fixtures.fit(
                    spec(
                        Fixtures.SHORT,
                        ricker
                            + ", 'variation': 'independent'}, 'population': {'variation':"
                            + " 'independent'}"))
                .nll())
        .isCloseTo(Fixtures.fit(spec(Fixtures.SHORT, ricker + "}")).nll(), within(1e-5));
  }

  @Test
  void recruitmentVariesAboutAMean() {
    ModelAtPoint p = new ModelAtPoint("'recruitment': {'type': 'mean', 'variation': 'ar1'}");
    IntToDoubleFunction deviation =
        year -> Math.log(p.at("N", 2, year)) - p.get("recruitment.mean");
    p.assertDensity(
        "recruitment.*2000.",
        normal(
            deviation.applyAsDouble(2000)
                - p.get("recruitment.variation.phi") * deviation.applyAsDouble(1999),
            p.get("recruitment.variation.sd")));
  }

  @Test
  void aCurvesEquilibriumHoldsTheCovariatesMeanEffect() {
    String curve = "'recruitment': {'type': 'ricker', 'variation': [";
    DeclaredModel model =
        Fixtures.assemble(
            spec(
                curve
                    + "{'type': 'covariate', 'covariate': 'condition', 'centre': -3},"
                    + " 'independent']}",
                "'parameters': {'recruitment.a': {'fixed': 1}, 'recruitment.b': {'fixed': 0.001},"
                    + " 'recruitment.variation.covariate.effect': {'fixed': 0.5}}"));
    double mean =
        Arrays.stream(over(1986, 2024, year -> model.data().covariate("condition", year)))
            .average()
            .orElseThrow();
    assertClose(
        model.recruitment().orElseThrow().equilibrium(Expr.of(2)).orElseThrow().start(),
        (1 + 0.5 * (mean + 3) + Math.log(2)) / 0.002);
    assertThat(
            Fixtures.assemble(spec(curve + "'random-walk']}"))
                .recruitment()
                .orElseThrow()
                .equilibrium(Expr.of(2)))
        .isEmpty();
  }

  @Test
  void catchabilityVaries() {
    ModelAtPoint p =
        new ModelAtPoint("'surveys': {'eggs': {'variation': 'independent', 'sd': 0.3}}");
    double predicted =
        p.get("surveys.eggs.q")
            * p.get("population.ssb[2020]")
            * Math.exp(p.get("surveys.eggs.variation.value[2020]"));
    p.assertDensity(
        "surveys.eggs.2020.", normal(Math.log(p.index("eggs", 2020)[0] / predicted), 0.3));
  }

  @Test
  void whatCannotVaryIsRefused() {
    assertRefused(onM("{'type': 'ar1-ar1', 'ages': 'all'}"), "two groups of ages");
    assertRefused(onM("{'type': 'ar1', 'ages': ['40+']}"), "none of the ages");
    assertRefused(onM("{'type': 'covariate', 'covariate': 'conditon'}"), "condition");
    assertRefused(
        spec("'population': {'variation': 'ar1', 'processError': false}"), "processError");
  }
}
