package hybrid.tests.options;

import hybrid.core.internal.fit.Fit;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import org.junit.jupiter.api.Test;

class LognormalPriorTest {
  @Test
  void addsTheDensityOfTheLog() {
    Fit fit =
        Fixtures.fit(
            Fixtures.crab(
                "'parameters': {'population.sd': {'prior': {'type': 'lognormal', 'median': 0.2,"
                    + " 'sd': 0.3}}}"));
    double sd = Fixtures.parameter(fit, "population.sd").number("estimate");
    ModelAtPoint.assertClose(
        fit.nll(),
        Fixtures.fit(Fixtures.crab("").withFixed("population.sd", sd)).nll()
            - ModelAtPoint.normal(Math.log(sd / 0.2), 0.3));
  }
}
