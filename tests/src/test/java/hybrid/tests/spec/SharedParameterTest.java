package hybrid.tests.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.engine.Optimiser;
import hybrid.core.internal.fit.Fit;
import hybrid.tests.Fixtures;
import org.junit.jupiter.api.Test;

class SharedParameterTest {
  private static final String CATCH = "catch.numbers-at-age.sd";

  @Test
  void tiedParametersAreOneWhicheverIsDeclaredFirst() {
    Fit tied =
        Fixtures.fit(
            Fixtures.spec(
                Fixtures.SHORT,
                "'parameters': {'" + CATCH + "': {'sameAs': 'surveys.spring.sd'}}"));
    Fit other =
        Fixtures.fit(
            Fixtures.spec(
                Fixtures.SHORT,
                "'parameters': {'surveys.spring.sd': {'sameAs': '" + CATCH + "'}}"));
    double sd = Fixtures.parameter(tied, CATCH).number("estimate");
    Fit held =
        Fixtures.fit(
            Fixtures.spec(Fixtures.SHORT).withFixed(CATCH, sd).withFixed("surveys.spring.sd", sd));
    // Two searches that both converge agree to the size of the gradient at which they stop.
    assertThat(tied.nll())
        .isCloseTo(held.nll(), within(Optimiser.CONVERGED))
        .isCloseTo(other.nll(), within(Optimiser.CONVERGED));
    assertThat(tied.layout.estimated).hasSize(held.layout.estimated.size() + 1);
    assertThat(Fixtures.parameter(tied, CATCH).text("status"))
        .isEqualTo("same as surveys.spring.sd");
  }

  @Test
  void aTieThatCannotHoldIsRefused() {
    Fixtures.assertRefused(
        Fixtures.spec("'parameters': {'fishing.sd': {'sameAs': 'fishing.rho'}}"),
        "cannot be the same");
    Fixtures.assertRefused(
        Fixtures.spec("'parameters': {'fishing.sd': {'sameAs': 'recruitment.sdd'}}"),
        "Did you mean \"recruitment.sd\"");
    Fixtures.assertRefused(
        Fixtures.spec(
            "'parameters': {'fishing.sd': {'sameAs': 'recruitment.sd'}, 'recruitment.sd':"
                + " {'sameAs': 'fishing.sd'}}"),
        "circle");
  }

  @Test
  void onlyAPriorThatBearsOnSizeSetsTheScale() {
    String proportions =
        "'catch': [{'type': 'multinomial', 'sampleSize': 50}], 'recruitment': {'type': 'ar1'}";
    String prior = "': {'prior': {'type': 'lognormal', 'median': 11, 'sd': 0.1}}}";
    Fixtures.assertRefused(
        Fixtures.spec(proportions, "'parameters': {'recruitment.sd" + prior),
        "nothing sets the scale");
    assertThat(
            Fixtures.assemble(
                    Fixtures.spec(proportions, "'parameters': {'recruitment.mean" + prior))
                .declared()
                .priors)
        .hasSize(1);
  }
}
