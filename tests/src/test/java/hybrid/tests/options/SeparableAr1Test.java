package hybrid.tests.options;

import hybrid.tests.ModelAtPoint;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class SeparableAr1Test {
  @Test
  void theMeanOfLogFAndTheDeparturesFromItAreAutoregressive() {
    ModelAtPoint p =
        new ModelAtPoint("'fishing': {'type': 'separable-ar1', 'ages': [2, 3, 4, '5+']}");
    double[] before = ModelAtPoint.over(2, 5, age -> Math.log(p.at("F", age, 1999)));
    double[] now = ModelAtPoint.over(2, 5, age -> Math.log(p.at("F", age, 2000)));
    double expected =
        ModelAtPoint.normal(
            StatUtils.mean(now)
                - p.get("fishing.levelIntercept")
                - p.get("fishing.levelPhi") * StatUtils.mean(before),
            p.get("fishing.levelSd"));
    for (int k = 0; k < 3; k++) {
      expected +=
          ModelAtPoint.normal(
              now[k]
                  - StatUtils.mean(now)
                  - p.get("fishing.selectivityIntercept[" + (k + 2) + "]")
                  - p.get("fishing.selectivityPhi") * (before[k] - StatUtils.mean(before)),
              p.get("fishing.selectivitySd"));
    }
    p.assertDensity("fishing.*2000.", expected);
  }
}
