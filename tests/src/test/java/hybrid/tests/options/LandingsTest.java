package hybrid.tests.options;

import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LandingsTest {
  @Test
  void isLognormal() {
    ModelAtPoint p = new ModelAtPoint("'catch': [{'type': 'landings', 'sd': 0.2}]");
    p.assertDensity(
        "catch.*2000.",
        ModelAtPoint.normal(
            Math.log(
                p.model.data().raw().landings().get(15).value() / p.get("population.catch[2000]")),
            0.2));
  }

  @Test
  void recoversItsSd() {
    Fixtures.assertRecovers(
        "'catch': [{'type': 'landings', 'sd': 'estimate'}, {'type': 'continuation-ratio-logits'}]",
        Map.of("catch.landings.sd", 0.3, "population.sd", 0.1));
  }
}
