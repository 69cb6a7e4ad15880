package hybrid.tests.options;

import hybrid.tests.Probe;
import org.junit.jupiter.api.Test;

class DoubleLogisticTest {
  @Test
  void risesAndFalls() {
    Probe p = new Probe("'fishing': {'type': 'double-logistic'}");
    Probe.assertClose(
        p.at("F", 9, 2000),
        Math.exp(p.get("fishing.logF[2000]"))
            / (1 + Math.exp(-p.get("fishing.b") * (9 - p.get("fishing.a50"))))
            / (1 + Math.exp(p.get("fishing.b2") * (9 - p.get("fishing.a50Falling")))));
  }
}
