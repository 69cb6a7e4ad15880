package hybrid.tests.options;

import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class AggregateIndexTest {
  @Test
  void addsTheExtraCv() {
    ModelAtPoint p =
        new ModelAtPoint(Fixtures.crab("'surveys': {'trawl': {'sd': 'cv-plus-extra'}}"));
    p.assertDensity(
        "surveys.trawl.1975.",
        ModelAtPoint.normal(
            Math.log(38054 / p.get("population.biomass[1975]")),
            Math.sqrt(Math.log1p(Math.pow(0.5005 + p.get("surveys.trawl.tau"), 2)))));
  }

  @Test
  void numbersAreSummedOverAges() {
    ModelAtPoint p =
        new ModelAtPoint("'surveys': {'eggs': {'of': 'numbers', 'q': 0.001, 'sd': 0.3}}");
    p.assertDensity(
        "surveys.eggs.2010.",
        ModelAtPoint.normal(
            Math.log(
                p.index("eggs", 2010)[0]
                    / 0.001
                    / StatUtils.sum(ModelAtPoint.over(2, 11, age -> p.at("N", age, 2010)))),
            0.3));
  }

  @Test
  void eachMeasureRecoversTheTruth() {
    for (String measure : List.of("ssb", "biomass", "numbers")) {
      Fixtures.assertRecovers(
          "'surveys': {'eggs': {'of': '" + measure + "'}}",
          Map.of("surveys.eggs.q", 0.02, "surveys.eggs.sd", 0.3));
    }
  }
}
