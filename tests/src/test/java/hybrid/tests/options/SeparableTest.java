package hybrid.tests.options;

import hybrid.tests.ModelAtPoint;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class SeparableTest {
  @Test
  void selectivityWalksFromTheReferenceAge() {
    ModelAtPoint p =
        new ModelAtPoint(
            "'fishing': {'type': 'separable', 'referenceAge': 6, 'blocks': ['1985-1999',"
                + " '2000+']}");
    ModelAtPoint.assertClose(p.at("F", 6, 2000), Math.exp(p.get("fishing.logF[2000]")));
    p.assertDensity(
        "fishing.logSelectivity.2000.*",
        StatUtils.sum(
            ModelAtPoint.over(
                3,
                11,
                age ->
                    ModelAtPoint.normal(
                        Math.log(p.at("F", age, 2010) / p.at("F", age - 1, 2010)),
                        p.get("fishing.selectivitySd")))));
  }
}
