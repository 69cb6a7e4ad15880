package hybrid.tests.options;

import hybrid.core.internal.fit.Fit;
import hybrid.tests.Lab;
import hybrid.tests.Probe;
import org.junit.jupiter.api.Test;

class LognormalPriorTest {
  @Test
  void addsTheDensityOfTheLog() {
    Fit fit =
        Lab.fit(
            Lab.crab(
                "'parameters': {'population.sd': {'prior': {'type': 'lognormal', 'median': 0.2,"
                    + " 'sd': 0.3}}}"));
    double sd = Lab.parameter(fit, "population.sd").number("estimate");
    Probe.assertClose(
        fit.nll(),
        Lab.fit(Lab.crab("").withFixed("population.sd", sd)).nll()
            - Probe.normal(Math.log(sd / 0.2), 0.3));
  }
}
