package hybrid.tests.options;

import hybrid.api.data.Quantity;
import hybrid.tests.Lab;
import hybrid.tests.Probe;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MultinomialTest {
  @Test
  void equalsTheMultinomialDensity() {
    Probe p =
        new Probe("'catch': [{'type': 'multinomial', 'sampleSize': 80}, {'type': 'landings'}]");
    p.assertDensity(
        "catch.multi.*2000.",
        Probe.multinomial(
            80,
            Probe.over(2, 11, age -> p.table(Quantity.CATCH, age, 2000)),
            Probe.over(2, 11, age -> p.caught(age, 2000))));
  }

  @Test
  void recoversTheTruth() {
    Lab.assertRecovers(
        "'catch': [{'type': 'multinomial', 'sampleSize': 200}, {'type': 'landings'}]",
        Map.of("fishing.a50", 4.5, "fishing.b", 1.2));
  }
}
