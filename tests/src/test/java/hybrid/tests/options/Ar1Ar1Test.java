package hybrid.tests.options;

import hybrid.tests.ModelAtPoint;
import org.junit.jupiter.api.Test;

class Ar1Ar1Test {
  @Test
  void isSeparableOverAgesAndYears() {
    ModelAtPoint p = new ModelAtPoint("'fishing': {'type': 'ar1-ar1', 'meanAges': 'all'}");
    p.assertDensity(
        "fishing.logF.*,198[567].",
        ModelAtPoint.dense(
            ModelAtPoint.over(
                0, 29, k -> Math.log(p.at("F", 2 + k % 10, 1985 + k / 10)) - p.get("fishing.mean")),
            (i, j) ->
                Math.pow(p.get("fishing.sd"), 2)
                    * Math.pow(p.get("fishing.phiAge"), Math.abs(i % 10 - j % 10))
                    * Math.pow(p.get("fishing.phiYear"), Math.abs(i / 10 - j / 10))));
  }
}
