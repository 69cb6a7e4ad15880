package hybrid.tests.options;

import hybrid.tests.ModelAtPoint;
import org.junit.jupiter.api.Test;

class RickerTest {
  @Test
  void followsTheCurve() {
    ModelAtPoint p = new ModelAtPoint("'recruitment': {'type': 'ricker'}");
    double ssb = p.get("population.ssb[1998]");
    p.assertDensity(
        "population.logN.2,2000.",
        ModelAtPoint.normal(
            Math.log(p.at("N", 2, 2000) / ssb)
                - p.get("recruitment.a")
                + p.get("recruitment.b") * ssb,
            p.get("recruitment.sd")));
  }
}
