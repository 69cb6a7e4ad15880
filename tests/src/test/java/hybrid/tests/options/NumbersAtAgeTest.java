package hybrid.tests.options;

import hybrid.api.data.Quantity;
import hybrid.tests.ModelAtPoint;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class NumbersAtAgeTest {
  @Test
  void isLognormalAboutBaranov() {
    ModelAtPoint p = new ModelAtPoint("");
    p.assertDensity(
        "catch.*2000.",
        StatUtils.sum(
            ModelAtPoint.over(
                2,
                11,
                age ->
                    ModelAtPoint.normal(
                        Math.log(p.table(Quantity.CATCH, age, 2000) / p.caught(age, 2000)),
                        p.get("catch.numbers-at-age.sd")))));
  }
}
