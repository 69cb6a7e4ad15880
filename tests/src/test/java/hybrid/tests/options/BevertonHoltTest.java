package hybrid.tests.options;

import hybrid.tests.ModelAtPoint;
import org.junit.jupiter.api.Test;

class BevertonHoltTest {
  @Test
  void followsTheCurveFromTheFirstYearsSsb() {
    ModelAtPoint p = new ModelAtPoint("'recruitment': {'type': 'beverton-holt'}");
    double ssb = p.get("population.ssb[1985]");
    p.assertDensity(
        "population.logN.2,1986.",
        ModelAtPoint.normal(
            Math.log(p.at("N", 2, 1986) / ssb * (1 + p.get("recruitment.b") * ssb))
                - p.get("recruitment.a"),
            p.get("recruitment.sd")));
  }
}
