package hybrid.tests.options;

import hybrid.tests.Probe;
import org.junit.jupiter.api.Test;

class RandomWalkRecruitmentTest {
  @Test
  void stepsFromLastYear() {
    Probe p = new Probe("");
    p.assertDensity(
        "population.logN.2,2000.",
        Probe.normal(Math.log(p.at("N", 2, 2000) / p.at("N", 2, 1999)), p.get("recruitment.sd")));
  }
}
