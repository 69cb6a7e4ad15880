package hybrid.tests.options;

import hybrid.api.data.Quantity;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MultinomialTest {
  @Test
  void equalsTheMultinomialDensity() {
    ModelAtPoint p =
        new ModelAtPoint(
            "'catch': [{'type': 'multinomial', 'sampleSize': 80}, {'type': 'landings'}]");
    p.assertDensity(
        "catch.multi.*2000.",
        ModelAtPoint.multinomial(
            80,
            ModelAtPoint.over(2, 11, age -> p.table(Quantity.CATCH, age, 2000)),
            ModelAtPoint.over(2, 11, age -> p.caught(age, 2000))));
  }

  @Test
  void recoversTheTruth() {
    Fixtures.assertRecovers(
        "'catch': [{'type': 'multinomial', 'sampleSize': 200}, {'type': 'landings'}]",
        Map.of("fishing.a50", 4.5, "fishing.b", 1.2));
  }
}
