package hybrid.tests.options;

import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class TotalAndCompositionTest {
  @Test
  void isALognormalTotalAndAMultinomial() {
    ModelAtPoint p =
        new ModelAtPoint(
            "'surveys': {'spring': {'type': 'total-and-composition', 'sd': 0.3, 'sampleSize':"
                + " 60}}");
    double[] predicted =
        ModelAtPoint.over(
            2, 6, age -> p.get("surveys.spring.q[" + age + "]") * p.survivors(age, 2000, 0.3));
    double[] observed = p.index("spring", 2000);
    p.assertDensity(
        "surveys.spring.2000.",
        ModelAtPoint.normal(Math.log(StatUtils.sum(observed) / StatUtils.sum(predicted)), 0.3)
            + ModelAtPoint.multinomial(60, observed, predicted));
  }

  @Test
  void recoversTheTruth() {
    Fixtures.assertRecovers(
        "'surveys': {'spring': {'type': 'total-and-composition', 'sampleSize': 100}}",
        Map.of("surveys.spring.q[2]", 0.0004, "surveys.spring.sd", 0.3));
  }
}
