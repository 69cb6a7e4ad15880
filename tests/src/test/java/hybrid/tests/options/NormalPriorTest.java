package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.core.internal.fit.Fit;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import org.junit.jupiter.api.Test;

class NormalPriorTest {
  @Test
  void addsItsDensityAndPulls() {
    Fit fit =
        Fixtures.fit(
            Fixtures.crab(
                "'parameters': {'population.sd': {'prior': {'type': 'normal', 'mean': 0.2, 'sd':"
                    + " 0.01}}}"));
    double sd = Fixtures.parameter(fit, "population.sd").number("estimate");
    assertThat(sd).isBetween(0.2, 0.23);
    ModelAtPoint.assertClose(
        fit.nll(),
        Fixtures.fit(Fixtures.crab("").withFixed("population.sd", sd)).nll()
            - ModelAtPoint.normal(sd - 0.2, 0.01));
  }
}
