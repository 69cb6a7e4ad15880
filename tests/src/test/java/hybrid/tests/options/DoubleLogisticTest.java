package hybrid.tests.options;

import hybrid.tests.ModelAtPoint;
import org.junit.jupiter.api.Test;

class DoubleLogisticTest {
  @Test
  void risesAndFalls() {
    ModelAtPoint p = new ModelAtPoint("'fishing': {'type': 'double-logistic'}");
    ModelAtPoint.assertClose(
        p.at("F", 9, 2000),
        Math.exp(p.get("fishing.logF[2000]"))
            / (1 + Math.exp(-p.get("fishing.b") * (9 - p.get("fishing.a50"))))
            / (1 + Math.exp(p.get("fishing.b2") * (9 - p.get("fishing.a50Falling")))));
  }
}
