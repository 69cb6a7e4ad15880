package hybrid.tests.analyses;

import static hybrid.tests.Fixtures.spec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.DataSet;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.simulation.Source;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Finds simulated changes in rates where there are some, and none where there are none. */
class VaryingRatesTest {
  private static final String STOCK =
      """
      'ages': '2-7', 'population': {'fbarAges': '4-6', 'processError': false},
      'recruitment': {'type': 'mean'}, 'fishing': {'type': 'level-and-selectivity'},
      'surveys': {'autumn-old': null, 'eggs': null}\
      """;
  private static final String EFFECT =
      "'variation': {'type': 'covariate', 'covariate': 'condition', 'lag': 1}";
  private static final String YEARS = "'years': '1986-2024'";

  /** The 1% point of chi-squared with three degrees of freedom, halved. */
  private static final double CHANCE_GAIN = 5.67;

  private static DataSet simulate(Spec spec, Map<String, Double> truth) {
    Spec known =
        spec.withFixed("fishing.sd", 0.1)
            .withFixed("catch.numbers-at-age.sd", 0.1)
            .withFixed("surveys.autumn.sd", 0.1);
    for (Map.Entry<String, Double> each : truth.entrySet()) {
      known = known.withFixed(each.getKey(), each.getValue());
    }
    return Source.of(known, Fixtures.data(spec), false, Fixtures.CONTEXT.fitter())
        .draw(true, new Random(11))
        .data();
  }

  private static void assertFound(Fit fit, String name, double truth, double mostSe) {
    Table.Row row = Fixtures.parameter(fit, name);
    assertThat(row.number("estimate")).as(name).isCloseTo(truth, within(3 * row.number("se")));
    assertThat(row.number("se")).as("the se of " + name).isLessThan(mostSe);
  }

  private static void assertField(String host, String prefix) {
    Spec constant = spec(STOCK, host.formatted("null"));
    Spec varying = spec(STOCK, host.formatted("'ar1-ar1'"));
    Map<String, Double> truth =
        Map.of(prefix + "sd", 0.2, prefix + "phiYear", 0.7, prefix + "phiAge", 0.6);
    DataSet present = simulate(varying, truth);
    Fit fit = Fixtures.fit(varying, present);
    truth.forEach((name, value) -> assertFound(fit, name, value, value / 3));
    assertThat(Fixtures.fit(constant, present).nll() - fit.nll()).isGreaterThan(CHANCE_GAIN);

    // Without an sd the correlations have no estimate, so this fit need not converge.
    DataSet absent = simulate(constant, Map.of());
    Fit idle = Fixtures.CONTEXT.fitter().fit(varying, absent);
    assertThat(Fixtures.fit(constant, absent).nll() - idle.nll()).isBetween(-0.01, CHANCE_GAIN);
    assertThat(Fixtures.parameter(idle, prefix + "sd").number("estimate")).isLessThan(0.1);
  }

  @Test
  void naturalMortalityOverYearsAndAges() {
    assertField(
        "'naturalMortality': {'value': 0.6, 'variation': %s}", "naturalMortality.variation.");
  }

  @Test
  void selectivityOverYearsAndAges() {
    assertField(
        "'fishing': {'selectivity': {'type': 'by-age', 'bounded': true, 'variation': %s}}",
        "fishing.selectivity.variation.");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void aCovariateOnNaturalMortality(double effect) {
    assertEffect("'naturalMortality': {'value': 0.6, " + EFFECT + "}", "naturalMortality", effect);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void aCovariateOnCatchability(double effect) {
    assertEffect("'surveys': {'autumn': {" + EFFECT + "}}", "surveys.autumn", effect);
  }

  private static void assertEffect(String host, String prefix, double effect) {
    Spec spec =
        spec(
            STOCK,
            YEARS,
            host,
            "'covariates': {'condition': {'type': 'ar1', 'observationSd': 0.2}}");
    String name = prefix + ".variation.effect";
    assertFound(Fixtures.fit(spec, simulate(spec, Map.of(name, effect))), name, effect, 0.05);
  }

  @Test
  void aFreeNaturalMortalityFindsTheExampleStocksRise() throws IOException {
    Fit fit =
        Fixtures.fit(spec("'naturalMortality': {'variation': {'type': 'ar1', 'ages': 'all'}}"));
    List<Table.Row> truth =
        Table.parse(Files.readString(Fixtures.COD.resolve("truth/series.csv"))).rows();
    double[] real = truth.stream().mapToDouble(row -> Math.log(row.number("m"))).toArray();
    double[] found =
        fit.estimates(key -> key.name().equals("M") && Objects.equals(key.age(), 5)).stream()
            .mapToDouble(each -> Math.log(each.value()))
            .toArray();
    assertThat(new PearsonsCorrelation().correlation(real, found)).isGreaterThan(0.7);
    assertThat(rise(real)).isGreaterThan(Math.log(2));
    assertThat(rise(found)).isCloseTo(rise(real), within(0.3));
  }

  /** The change in mean log M from 2012-2015 to 2020-2023. */
  private static double rise(double[] logM) {
    return StatUtils.mean(logM, 2020 - 1985, 4) - StatUtils.mean(logM, 2012 - 1985, 4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'covariates': {}",
        "'covariates': {'condition': {'type': 'ar1', 'observationSd': 0.2}}"
      })
  void aLongProjectionSettlesAtMsyUnderLaggedEffects(String covariates) {
    String lagged = "{'type': 'covariate', 'covariate': 'condition', 'lag': 2}";
    Fit fit =
        Fixtures.fit(
            spec(
                    STOCK,
                    "'years': '1995-2024'",
                    covariates,
                    "'naturalMortality': {'variation': "
                        + lagged
                        + "}, 'recruitment': {'type': 'beverton-holt', 'masking': "
                        + lagged
                        + "}")
                .withFixed("recruitment.masking.effect", 0.4)
                .withFixed("recruitment.b", 2e-5)
                .withFixed("naturalMortality.variation.effect", -0.2));
    Advising advice =
        Advising.of(fit, "'noise': false, 'years': 250, 'scenarios': {'msy': {'fbar': 'FMSY'}}");
    assertThat(advice.option("msy", 2274).number("ssb"))
        .isCloseTo(advice.point("BMSY"), withinPercentage(1e-3));
  }
}
