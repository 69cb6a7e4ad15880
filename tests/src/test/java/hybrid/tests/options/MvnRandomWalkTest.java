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
}
