package hybrid.tests.options;

import hybrid.tests.ModelAtPoint;
import org.junit.jupiter.api.Test;

class RandomWalkRecruitmentTest {
  @Test
  void stepsFromLastYear() {
    ModelAtPoint p = new ModelAtPoint("");
    p.assertDensity(
        "population.logN.2,2000.",
        ModelAtPoint.normal(
            Math.log(p.at("N", 2, 2000) / p.at("N", 2, 1999)), p.get("recruitment.sd")));
  }
}
