package hybrid.tests.options;

import hybrid.tests.Probe;
import org.junit.jupiter.api.Test;

class Ar1Ar1Test {
  @Test
  void isSeparableOverAgesAndYears() {
    Probe p = new Probe("'fishing': {'type': 'ar1-ar1', 'meanAges': 'all'}");
    p.assertDensity(
        "fishing.logF.*,198[567].",
        Probe.dense(
            Probe.over(
                0, 29, k -> Math.log(p.at("F", 2 + k % 10, 1985 + k / 10)) - p.get("fishing.mean")),
            (i, j) ->
                Math.pow(p.get("fishing.sd"), 2)
                    * Math.pow(p.get("fishing.phiAge"), Math.abs(i % 10 - j % 10))
                    * Math.pow(p.get("fishing.phiYear"), Math.abs(i / 10 - j / 10))));
  }
}
