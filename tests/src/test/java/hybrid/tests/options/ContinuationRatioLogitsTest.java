package hybrid.tests.options;

import hybrid.api.data.Quantity;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class ContinuationRatioLogitsTest {
  @Test
  void logitsAreMultivariateNormal() {
    ModelAtPoint p =
        new ModelAtPoint("'catch': [{'type': 'continuation-ratio-logits'}, {'type': 'landings'}]");
    double[] errors =
        ModelAtPoint.over(
            2,
            10,
            age ->
                Math.log(
                        p.table(Quantity.CATCH, age, 2000)
                            / StatUtils.sum(
                                ModelAtPoint.over(
                                    age + 1, 11, older -> p.table(Quantity.CATCH, older, 2000))))
                    - Math.log(
                        p.caught(age, 2000)
                            / StatUtils.sum(
                                ModelAtPoint.over(age + 1, 11, older -> p.caught(older, 2000)))));
    p.assertDensity(
        "catch.cont.*2000.",
        ModelAtPoint.dense(
            errors,
            (i, j) ->
                Math.pow(p.get("catch.continuation-ratio-logits.sd"), 2)
                    * Math.pow(p.get("catch.continuation-ratio-logits.rho"), Math.abs(i - j))));
  }

  @Test
  void needsSomethingToSetTheScale() {
    Fixtures.assertRefused(
        Fixtures.spec("'catch': [{'type': 'continuation-ratio-logits'}]"),
        "nothing sets the scale");
  }
}
