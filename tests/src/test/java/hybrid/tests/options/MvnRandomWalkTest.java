package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MvnRandomWalkTest {
  @Test
  void stepsHaveTheStatedCovariance() {
    for (String correlation : List.of("ar1", "compound-symmetry")) {
      ModelAtPoint p =
          new ModelAtPoint(
              "'fishing': {'correlation': '"
                  + correlation
                  + "', 'independentAges': '2', 'restartYears': [1997]}");
      p.assertDensity(
          "fishing.logF.*,2000.",
          ModelAtPoint.dense(
              ModelAtPoint.over(2, 7, age -> Math.log(p.at("F", age, 2000) / p.at("F", age, 1999))),
              (i, j) ->
                  Math.pow(p.get("fishing.sd"), 2)
                      * (i.equals(j)
                          ? 1
                          : i * j == 0
                              ? 0
                              : Math.pow(
                                  p.get("fishing.rho"),
                                  correlation.equals("ar1") ? Math.abs(i - j) : 1))));
      p.assertDensity("fishing.logF.*,1997.", 0);
    }
  }

  @Test
  void anAgeLeftOutIsNotFished() {
    assertThat(new ModelAtPoint("'fishing': {'ages': ['3', '4+']}").at("F", 2, 2000)).isZero();
    Fixtures.assertRecovers(
        "'fishing': {'ages': ['3', '4', '5', '6+']}", Map.of("fishing.a50", 4.5));
  }

  @Test
  void statesAreCorrelatedInTheirOwnOrderWithAHeldRho() {
    ModelAtPoint p =
        new ModelAtPoint(
            "'fishing': {'ages': null, 'states': [[4], [2, '6+'], [3, 5]], 'sdAges': ['2-3', '4+'],"
                + " 'rho': 0.7}");
    int[] ages = {4, 2, 3};
    double[] sd = {p.get("fishing.sd[4+]"), p.get("fishing.sd[2-3]"), p.get("fishing.sd[2-3]")};
    assertThat(p.at("F", 7, 2000)).isEqualTo(p.at("F", 2, 2000)).isNotEqualTo(p.at("F", 5, 2000));
    p.assertDensity(
        "fishing.logF.*,2000.",
        ModelAtPoint.dense(
            ModelAtPoint.over(
                0, 2, k -> Math.log(p.at("F", ages[k], 2000) / p.at("F", ages[k], 1999))),
            (i, j) -> sd[i] * sd[j] * Math.pow(0.7, Math.abs(i - j))));
  }

  @Test
  void theFirstYearCanLieAboutEstimatedMeans() {
    ModelAtPoint p =
        new ModelAtPoint(
            "'years': '2006-2024', 'surveys': {'autumn-old': null}, 'fishing': {'start':"
                + " 'estimated-mean'}");
    p.assertDensity(
        "fishing.logF.*,2006.",
        ModelAtPoint.dense(
            ModelAtPoint.over(
                2,
                7,
                age -> Math.log(p.at("F", age, 2006)) - p.get("fishing.initialMean[" + age + "]")),
            (i, j) ->
                Math.pow(p.get("fishing.sd"), 2)
                    * Math.pow(p.get("fishing.rho"), Math.abs(i - j))));
  }

  @Test
  void refusesImpossibleSettings() {
    Fixtures.assertRefused(
        Fixtures.spec("'fishing': {'states': [['2-4'], ['4+']]}"), "age 4 is in two states");
    Fixtures.assertRefused(
        Fixtures.spec("'fishing': {'correlation': 'compound-symmetry', 'rho': -0.3}"), "-1/5");
    Fixtures.assertRefused(
        Fixtures.spec("'fishing': {'heavyTails': 2}"), "heavyTails", "from 0 to 1");
  }
}
