package hybrid.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Warnings;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import org.junit.jupiter.api.Test;

/** Fits of a likelihood with corners, on short runs of North Sea cod. */
class CornerTest {
  private static Spec cod(String years) {
    return new Spec(
            Fixtures.json(
                """
                'years': '%s', 'ages': '1-6', 'population': {'type': 'age-structured', 'fbarAges': '2-4'},
                'recruitment': {'type': 'hockey-stick'}, 'naturalMortality': {'type': 'fixed'},
                'fishing': {'type': 'mvn-random-walk', 'sdAges': ['1', '2-6']},
                'catch': [{'type': 'numbers-at-age', 'sdAges': ['1', '2', '3-6']}],
                'surveys': {
                  'IBTS_Q1_gam': {'type': 'index-at-age', 'qAges': 'each', 'sdAges': ['1', '2-5'], 'plusGroup': false},
                  'IBTS_Q3_gam': {'type': 'index-at-age', 'qAges': 'each', 'sdAges': ['1', '2-4'], 'plusGroup': false}}
                """
                    .formatted(years)))
        .withData(Fixtures.shared("reference/sam/cod-base/data"));
  }

  @Test
  void anOptimumAtACornerIsFoundAndNamed() {
    Spec spec = cod("1990-2015");
    Fit fit = Fixtures.fit(spec);
    assertThat(Warnings.of(fit)).anyMatch(text -> text.contains("breakpoint is best at a corner"));
    for (double breakpoint : new double[] {50_000, 90_000, 101_980, 111_000, 130_000}) {
      assertThat(Fixtures.fit(spec.withFixed("recruitment.breakpoint", breakpoint)).nll())
          .isGreaterThan(fit.nll());
    }
  }

  @Test
  void aBreakpointOverAllSsbIsABoundary() {
    assertThat(Warnings.of(Fixtures.fit(cod("1983-2015"))))
        .anyMatch(text -> text.contains("proportional to SSB"));
  }

  @Test
  void aYearThatIsStuckOnTheCornerIsNoValidFit() {
    Spec spec = cod("1990-2015").withFixed("recruitment.breakpoint", 103_226);
    Fit fit = Fixtures.CONTEXT.fitter().fit(spec, Fixtures.data(spec));
    assertThat(fit.converged()).isFalse();
  }
}
