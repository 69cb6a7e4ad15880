package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.math.Expr;
import hybrid.api.slots.Recruitment;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import org.junit.jupiter.api.Test;

class HockeyStickTest {
  private static final Spec SPEC = Fixtures.spec("'recruitment': {'type': 'hockey-stick'}");

  @Test
  void followsBothLimbs() {
    for (double breakpoint : new double[] {1, 1e9}) {
      ModelAtPoint p = new ModelAtPoint(SPEC.withFixed("recruitment.breakpoint", breakpoint));
      double expected =
          p.get("recruitment.plateau") * Math.min(1, p.get("population.ssb[1998]") / breakpoint);
      p.assertDensity(
          "population.logN.2,2000.",
          ModelAtPoint.normal(Math.log(p.at("N", 2, 2000) / expected), p.get("recruitment.sd")));
    }
  }

  @Test
  void theStockSettlesOnThePlateauOrDiesOut() {
    Recruitment recruitment =
        Fixtures.assemble(
                SPEC.withFixed("recruitment.plateau", 2000)
                    .withFixed("recruitment.breakpoint", 1000))
            .recruitment()
            .orElseThrow();
    ModelAtPoint.assertClose(recruitment.equilibrium(Expr.of(0.51)).orElseThrow().start(), 2000);
    assertThat(recruitment.equilibrium(Expr.of(0.49)).orElseThrow().start()).isNegative();
  }
}
