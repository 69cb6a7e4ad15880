package hybrid.tests.options;

import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import org.junit.jupiter.api.Test;

class RandomWalkBiomassTest {
  @Test
  void walksOnTheLogScale() {
    ModelAtPoint p = new ModelAtPoint(Fixtures.crab(""));
    p.assertDensity(
        "population.logBiomass.1990.",
        ModelAtPoint.normal(
            Math.log(p.get("population.biomass[1990]") / p.get("population.biomass[1989]")),
            p.get("population.sd")));
  }

  @Test
  void takesNoOtherProcess() {
    Fixtures.assertRefused(
        Fixtures.crab("'recruitment': {'type': 'ar1'}"), "takes no \"recruitment\"");
  }
}
