package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.Landing;
import hybrid.core.internal.model.Declarations;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.List;
import org.junit.jupiter.api.Test;

class CensoredLandingsTest {
  @Test
  void isTheProbabilityOfTheBounds() {
    ModelAtPoint p = new ModelAtPoint("'catch': [{'type': 'censored-landings', 'sd': 0.5}]");
    Landing row = p.model.data().raw().landings().get(15);
    double landings = p.get("population.catch[2000]");
    p.assertDensity(
        "catch.*2000.",
        Math.log(
            ModelAtPoint.cdf(Math.log(row.upper() / landings) / 0.5)
                - ModelAtPoint.cdf(Math.log(row.lower() / landings) / 0.5)));
  }

  @Test
  void staysAccurateInBothTails() {
    for (String bounds : List.of("'lower': 1e-9, 'upper': 1e-8", "'lower': 1e8, 'upper': 1e9")) {
      Declarations.Observed far =
          Fixtures.assemble(
                  Fixtures.spec(
                      "'catch': [{'type': 'censored-landings', 'bounds': [{'years': '1985+', "
                          + bounds
                          + "}]}]"))
              .declared()
              .observations
              .get(0);
      double z =
          (Math.abs(far.value().start() - far.distribution().mean().start()) - Math.log(10) / 2)
              / 0.05;
      assertThat(far.logDensity().start())
          .isCloseTo(ModelAtPoint.normal(z, 1) - Math.log(z), within(1e-4));
    }
  }
}
