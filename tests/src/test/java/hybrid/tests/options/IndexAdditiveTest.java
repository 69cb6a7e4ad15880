package hybrid.tests.options;

import hybrid.tests.ModelAtPoint;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class IndexAdditiveTest {
  @Test
  void addsTheRescaledCovariate() {
    ModelAtPoint p =
        new ModelAtPoint(
            "'naturalMortality': {'type': 'index-additive', 'base': 0.1, 'covariate': 'condition',"
                + " 'direction': 'decreasing'}");
    double[] x = ModelAtPoint.over(1985, 2024, year -> p.model.data().covariate("condition", year));
    ModelAtPoint.assertClose(
        p.at("M", 3, 1985),
        0.1
            + p.get("naturalMortality.scale")
                * (StatUtils.max(x) - x[0])
                / (StatUtils.max(x) - StatUtils.min(x)));
  }
}
