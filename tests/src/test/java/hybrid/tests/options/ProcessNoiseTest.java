package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.core.internal.fit.Fit;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Heavy tails, centres and the first year of the processes. */
class ProcessNoiseTest {
  private static double mixture(double error, double sd, double share) {
    return Math.log(
        (1 - share) * Math.exp(ModelAtPoint.normal(error, sd))
            + share
                * new org.apache.commons.math3.distribution.TDistribution(3).density(error / sd)
                / sd);
  }

  private static double survivalError(ModelAtPoint p, int age) {
    return Math.log(p.at("N", age, 2000) / p.survivors(age - 1, 1999, 1));
  }

  @Test
  void survivalHasItsCentreAndEachAgeItsTails() {
    ModelAtPoint p =
        new ModelAtPoint("'population': {'heavyTails': {'3-4': 0.3}, 'centre': 'mode'}");
    double sd = p.get("population.sd");
    p.assertDensity("population.logN.4,2000.", mixture(survivalError(p, 4) - sd * sd, sd, 0.3));
    p.assertDensity(
        "population.logN.5,2000.", ModelAtPoint.normal(survivalError(p, 5) - sd * sd, sd));
  }

  @Test
  void recruitmentHasItsCentreAndTails() {
    ModelAtPoint p = new ModelAtPoint("'recruitment': {'heavyTails': 0.2, 'centre': 'mean'}");
    double sd = p.get("recruitment.sd");
    p.assertDensity(
        "population.logN.2,2000.",
        mixture(Math.log(p.at("N", 2, 2000) / p.at("N", 2, 1999)) + sd * sd / 2, sd, 0.2));
  }

  @Test
  void stepsOfFAreMixedOneAtATime() {
    ModelAtPoint p =
        new ModelAtPoint("'fishing': {'ages': [2, '3+'], 'heavyTails': 0.2, 'rho': 0.6}");
    double[] steps =
        ModelAtPoint.over(2, 3, age -> Math.log(p.at("F", age, 2000) / p.at("F", age, 1999)));
    double sd = p.get("fishing.sd");
    p.assertDensity(
        "fishing.logF.*,2000.",
        mixture(steps[0], sd, 0.2) + mixture(steps[1] - 0.6 * steps[0], 0.8 * sd, 0.2));
  }

  @Test
  void theFirstYearCanLieAboutEstimatedMeans() {
    ModelAtPoint p =
        new ModelAtPoint(Fixtures.SHORT + ", 'population': {'start': 'estimated-mean'}");
    Map.of(2, "recruitment.sd", 5, "population.sd")
        .forEach(
            (age, sd) ->
                p.assertDensity(
                    "population.logN." + age + ",2006.",
                    ModelAtPoint.normal(
                        Math.log(p.at("N", age, 2006))
                            - p.get("population.initialMean[" + age + "]"),
                        p.get(sd))));
  }

  @Test
  void aCentreOnlyRenamesACurveSoItsEquilibriumStays() {
    double[] equilibria =
        Stream.of("median", "mean")
            .mapToDouble(
                centre -> {
                  Fit fit =
                      Fixtures.fit(
                          Fixtures.spec(
                              "'recruitment': {'type': 'ricker', 'centre': '" + centre + "'}"));
                  return fit.evaluate(
                          List.of(
                              fit.assembly()
                                  .recruitment()
                                  .orElseThrow()
                                  .equilibrium(Expr.of(5))
                                  .orElseThrow()))
                      .value(0);
                })
            .toArray();
    assertThat(equilibria[1] / equilibria[0]).isCloseTo(1, within(1e-4));
  }

  @Test
  void periodsHaveTheirOwnMeansAndEmptyOnesAreDropped() {
    ModelAtPoint p =
        new ModelAtPoint(
            Fixtures.SHORT
                + ", 'recruitment': {'type': 'mean', 'periods': ['1900-2006', '2007-2015',"
                + " '2016-2030', '2031+']}");
    Map.of(2015, "2007-2015", 2016, "2016-2030")
        .forEach(
            (year, period) ->
                p.assertDensity(
                    "population.logN.2," + year + ".",
                    ModelAtPoint.normal(
                        Math.log(p.at("N", 2, year)) - p.get("recruitment.mean[" + period + "]"),
                        p.get("recruitment.sd"))));
    assertThat(p.model.declared().parameters)
        .filteredOn(each -> each.name().key().name().equals("mean"))
        .hasSize(2);
    assertThat(p.model.recruitment().orElseThrow().currentPeriod()).contains(new Span(2016, 2024));
  }

  @Test
  void refusesSettingsOfNoiseThatIsNotThere() {
    Fixtures.assertRefused(
        Fixtures.spec("'population': {'processError': false, 'heavyTails': 0.1}"),
        "heavyTails",
        "processError");
    Fixtures.assertRefused(
        Fixtures.spec("'population': {'heavyTails': {'3-5': 0.1, '5+': 0.2}}"),
        "age 5 is in two ranges");
    Fixtures.assertRefused(
        Fixtures.spec("'population': {'heavyTails': {'2': 0.1}}"), "recruitment");
    Fixtures.assertRefused(
        Fixtures.spec("'recruitment': {'type': 'mean', 'variation': 'ar1', 'centre': 'mean'}"),
        "centre",
        "variation");
    Fixtures.assertRefused(
        Fixtures.spec(
            "'recruitment': {'type': 'mean', 'variation': 'ar1'}, 'population': {'start':"
                + " 'estimated-mean'}"),
        "estimated-mean");
  }
}
