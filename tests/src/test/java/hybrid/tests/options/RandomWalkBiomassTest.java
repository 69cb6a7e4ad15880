package hybrid.tests.options;

import hybrid.tests.Lab;
import hybrid.tests.Probe;
import org.junit.jupiter.api.Test;

class RandomWalkBiomassTest {
  @Test
  void walksOnTheLogScale() {
    Probe p = new Probe(Lab.crab(""));
    p.assertDensity(
        "population.logBiomass.1990.",
        Probe.normal(
            Math.log(p.get("population.biomass[1990]") / p.get("population.biomass[1989]")),
            p.get("population.sd")));
  }

  @Test
  void takesNoOtherProcess() {
    Lab.assertRefused(Lab.crab("'recruitment': {'type': 'ar1'}"), "takes no \"recruitment\"");
  }
}
