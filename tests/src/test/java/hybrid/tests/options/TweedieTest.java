package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.math.Tweedie;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.diagnostics.Residuals;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.simulation.Source;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TweedieTest {
  private static Tweedie of(double mean, double cv, double power) {
    return Tweedie.of(Expr.of(mean), Expr.of(cv), Expr.of(power));
  }

  /** The log densities are those of ldTweedie in the R package mgcv 1.8-41. */
  @ParameterizedTest
  @CsvSource({
    "0, 2, 1.5, 1.5, -0.8888888889",
    "1.3, 2, 0.3, 1.05, -0.9771296983",
    "0.02, 2, 1.2, 1.2, -12.3655153517",
    "2.2, 2, 0.1, 1.6, 0.1384010476",
    "900, 100, 0.5, 1.9, -31.5701233793",
    "1.9, 2, 0.05, 1.99, 0.9172449732",
    "2, 2, 0.27, 1.45, -0.3096417388",
    "2, 2, 0.265, 1.45, -0.2906945620",
    "2.3, 2, 0.21, 1.06, -0.3713676998",
    "0.5, 2, 1.5, 1.98, -1.1039115339"
  })
  void agreesWithMgcv(double x, double mean, double cv, double power, double logDensity) {
    Tweedie tweedie = of(mean, cv, power);
    ModelAtPoint.assertClose(tweedie.logDensity(Expr.of(x)).start(), logDensity);
    double step = 1e-5 * x;
    double rise =
        tweedie.cdf(x + step, Expr::start) - (x == 0 ? 0 : tweedie.cdf(x - step, Expr::start));
    assertThat(x == 0 ? rise : rise / (2 * step)).isCloseTo(Math.exp(logDensity), within(1e-6));
  }

  /** The crab's years, with a CV that is large enough for many zeros. */
  @Test
  @Tag("slow")
  void recoversARandomWalkAndItsZerosHaveNormalResiduals() {
    Spec spec = Fixtures.crab("'years': '1701-2000', 'surveys': {'trawl': {'errors': 'tweedie'}}");
    DataSet crab = Fixtures.data(spec);
    DataSet data =
        crab.with(
            crab.tables(),
            List.of(
                crab.surveys()
                    .get(0)
                    .with(
                        IntStream.rangeClosed(1701, 2000)
                            .mapToObj(
                                year ->
                                    new IndexValue(
                                        year, null, "", 100, 0, year % 2 == 0 ? 1.1 : 0.3))
                            .toList())),
            List.of());
    Map<String, Double> truth = Map.of("population.sd", 0.2, "surveys.trawl.tweedieFraction", 0.4);
    Spec known = spec;
    for (Map.Entry<String, Double> each : truth.entrySet()) {
      known = known.withFixed(each.getKey(), each.getValue());
    }
    Fit fit =
        Fixtures.fit(
            spec,
            Source.of(known, data, false, Fixtures.CONTEXT.fitter())
                .draw(true, new Random(11))
                .data());
    assertThat(fit.declared().observations)
        .filteredOn(each -> each.observation().value() == 0)
        .hasSizeBetween(20, 55);
    truth.forEach(
        (name, value) -> {
          Table.Row row = Fixtures.parameter(fit, name);
          assertThat(row.number("estimate"))
              .as(name)
              .isCloseTo(value, within(3 * row.number("se")));
          assertThat(row.number("se")).as(name).isLessThan(0.3 * value);
        });
    AnalysisResults results = new AnalysisResults();
    Residuals.run(fit, 1, Fixtures.CONTEXT, results);
    double[] scores =
        results.files.rows("residuals.csv").stream()
            .skip(1)
            .mapToDouble(row -> row.number("osa"))
            .toArray();
    assertThat(
            org.apache.commons.math3.stat.inference.TestUtils.kolmogorovSmirnovTest(
                new org.apache.commons.math3.distribution.NormalDistribution(), scores))
        .isGreaterThan(0.01);
  }

  @Test
  void recoversAnIndexOfAStockWithAges() {
    Fixtures.assertRecovers(
        "'surveys': {'eggs': {'errors': 'tweedie', 'tweediePower': 1.4, 'sd': 'estimate'}}",
        Map.of("surveys.eggs.sd", 0.8));
  }

  @Test
  void aZeroWithoutACvTakesTheUsualOne() {
    Spec spec = Fixtures.crab("'surveys': {'trawl': {'errors': 'tweedie', 'tweediePower': 1.6}}");
    DataSet crab = Fixtures.data(spec);
    Survey trawl = crab.surveys().get(0);
    DataSet data =
        crab.with(
            crab.tables(),
            List.of(
                trawl.with(
                    trawl.values().stream()
                        .map(
                            row ->
                                row.year() == 2000
                                    ? new IndexValue(2000, null, row.stratum(), 0, row.timing(), 0)
                                    : row)
                        .toList())),
            List.of());
    new ModelAtPoint(spec, data).assertDensity("surveys.trawl.2000.", -1 / (1.5 * 1.5 * 0.4));
  }

  @Test
  void refusesSettingsThatDoNotApply() {
    Fixtures.assertRefused(
        Fixtures.crab("'surveys': {'trawl': {'zeroCv': 1}}"), "only Tweedie errors");
    Fixtures.assertRefused(
        Fixtures.crab("'surveys': {'trawl': {'errors': 'tweedie', 'tweediePower': 2.5}}"),
        "2.5 is not between");
  }
}
