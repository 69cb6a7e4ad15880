package hybrid.tests.options;

import hybrid.tests.ModelAtPoint;
import org.junit.jupiter.api.Test;

class LogisticTest {
  @Test
  void theMidpointMovesByYear() {
    ModelAtPoint p = new ModelAtPoint("'fishing': {'type': 'logistic', 'annualDeviations': true}");
    double midpoint = p.get("fishing.a50") * Math.exp(p.get("fishing.a50Deviation[2000]"));
    ModelAtPoint.assertClose(
        p.at("F", 4, 2000),
        Math.exp(p.get("fishing.logF[2000]"))
            / (1 + Math.exp(-p.get("fishing.b") * (4 - midpoint))));
  }
}
