package hybrid.tests.options;

import hybrid.tests.Lab;
import hybrid.tests.Probe;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class IndexScaledTest {
  @Test
  void scalesByTheStandardisedCovariate() {
    Probe p = new Probe("'naturalMortality': {'type': 'index-scaled', 'covariate': 'condition'}");
    double[] x = Probe.over(1985, 2024, year -> p.model.data().covariate("condition", year));
    Probe.assertClose(
        p.at("M", 3, 1985),
        0.27 * Math.exp(p.get("naturalMortality.scale") * StatUtils.normalize(x)[0]));
  }

  @Test
  void refusesAMissingCovariate() {
    Lab.assertRefused(
        Lab.spec("'naturalMortality': {'type': 'index-scaled', 'covariate': 'condishun'}"),
        "Did you mean \"condition\"");
  }
}
