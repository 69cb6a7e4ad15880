package hybrid.tests.options;

import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class IndexScaledTest {
  @Test
  void scalesByTheStandardisedCovariate() {
    ModelAtPoint p =
        new ModelAtPoint("'naturalMortality': {'type': 'index-scaled', 'covariate': 'condition'}");
    double[] x = ModelAtPoint.over(1985, 2024, year -> p.model.data().covariate("condition", year));
    ModelAtPoint.assertClose(
        p.at("M", 3, 1985),
        0.27 * Math.exp(p.get("naturalMortality.scale") * StatUtils.normalize(x)[0]));
  }

  @Test
  void refusesAMissingCovariate() {
    Fixtures.assertRefused(
        Fixtures.spec("'naturalMortality': {'type': 'index-scaled', 'covariate': 'condishun'}"),
        "Did you mean \"condition\"");
  }
}
