package hybrid.tests.options;

import hybrid.api.data.Quantity;
import hybrid.tests.Probe;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class NumbersAtAgeTest {
  @Test
  void isLognormalAboutBaranov() {
    Probe p = new Probe("");
    p.assertDensity(
        "catch.*2000.",
        StatUtils.sum(
            Probe.over(
                2,
                11,
                age ->
                    Probe.normal(
                        Math.log(p.table(Quantity.CATCH, age, 2000) / p.caught(age, 2000)),
                        p.get("catch.numbers-at-age.sd")))));
  }
}
