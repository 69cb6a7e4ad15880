package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.core.internal.fit.Fit;
import hybrid.tests.Lab;
import hybrid.tests.Probe;
import org.junit.jupiter.api.Test;

class NormalPriorTest {
  @Test
  void addsItsDensityAndPulls() {
    Fit fit =
        Lab.fit(
            Lab.crab(
                "'parameters': {'population.sd': {'prior': {'type': 'normal', 'mean': 0.2, 'sd':"
                    + " 0.01}}}"));
    double sd = Lab.parameter(fit, "population.sd").number("estimate");
    assertThat(sd).isBetween(0.2, 0.23);
    Probe.assertClose(
        fit.nll(),
        Lab.fit(Lab.crab("").withFixed("population.sd", sd)).nll() - Probe.normal(sd - 0.2, 0.01));
  }
}
