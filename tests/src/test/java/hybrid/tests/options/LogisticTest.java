package hybrid.tests.options;

import hybrid.tests.Probe;
import org.junit.jupiter.api.Test;

class LogisticTest {
  @Test
  void theMidpointMovesByYear() {
    Probe p = new Probe("'fishing': {'type': 'logistic', 'annualDeviations': true}");
    double midpoint = p.get("fishing.a50") * Math.exp(p.get("fishing.a50Deviation[2000]"));
    Probe.assertClose(
        p.at("F", 4, 2000),
        Math.exp(p.get("fishing.logF[2000]"))
            / (1 + Math.exp(-p.get("fishing.b") * (4 - midpoint))));
  }
}
