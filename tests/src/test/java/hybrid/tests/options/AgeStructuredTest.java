package hybrid.tests.options;

import hybrid.api.data.Quantity;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class AgeStructuredTest {
  @Test
  void followsTheCohortEquations() {
    ModelAtPoint p = new ModelAtPoint("");
    double plusGroup =
        Math.log(p.at("N", 11, 2000) / (p.survivors(10, 1999, 1) + p.survivors(11, 1999, 1)));
    p.assertDensity(
        "population.logN.11,2000.", ModelAtPoint.normal(plusGroup, p.get("population.sd")));
    ModelAtPoint.assertClose(
        p.get("population.ssb[2000]"),
        StatUtils.sum(
            ModelAtPoint.over(
                2,
                11,
                age ->
                    p.at("N", age, 2000)
                        * p.table(Quantity.MATURITY, age, 2000)
                        * p.table(Quantity.STOCK_WEIGHT, age, 2000))));
    ModelAtPoint.assertClose(
        p.get("population.fbar[2000]"),
        StatUtils.mean(ModelAtPoint.over(5, 9, age -> p.at("F", age, 2000))));
  }

  @Test
  void exactSurvivalRecoversTheTruth() {
    Fixtures.assertRecovers("'population': {'processError': false}", Map.of("fishing.a50", 4.5));
  }
}
