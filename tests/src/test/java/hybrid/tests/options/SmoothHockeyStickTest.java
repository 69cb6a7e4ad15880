package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.math.Expr;
import hybrid.api.slots.Recruitment;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import org.junit.jupiter.api.Test;

class SmoothHockeyStickTest {
  private static double curve(double ssb, double slope, double breakpoint, double smoothness) {
    return slope
        / 2
        * (ssb
            + Math.hypot(breakpoint, smoothness / 2)
            - Math.hypot(ssb - breakpoint, smoothness / 2));
  }

  @Test
  void followsTheCurve() {
    ModelAtPoint p =
        new ModelAtPoint(
            "'recruitment': {'type': 'smooth-hockey-stick'}, 'parameters':"
                + " {'recruitment.smoothness': {'fixed': 20000}}");
    double expected =
        curve(
            p.get("population.ssb[1998]"),
            p.get("recruitment.slope"),
            p.get("recruitment.breakpoint"),
            p.get("recruitment.smoothness"));
    p.assertDensity(
        "population.logN.2,2000.",
        ModelAtPoint.normal(Math.log(p.at("N", 2, 2000) / expected), p.get("recruitment.sd")));
  }

  @Test
  void theEquilibriumReplacesItself() {
    Recruitment recruitment =
        Fixtures.assemble(
                Fixtures.spec("'recruitment': {'type': 'smooth-hockey-stick'}")
                    .withFixed("recruitment.slope", 2)
                    .withFixed("recruitment.breakpoint", 1000)
                    .withFixed("recruitment.smoothness", 800))
            .recruitment()
            .orElseThrow();
    for (double perRecruit : new double[] {0.53, 1, 20}) {
      double recruits = recruitment.equilibrium(Expr.of(perRecruit)).orElseThrow().start();
      assertThat(recruits).isPositive();
      ModelAtPoint.assertClose(curve(recruits * perRecruit, 2, 1000, 800), recruits);
    }
    for (double perRecruit : new double[] {0.1, 0.5}) {
      assertThat(recruitment.equilibrium(Expr.of(perRecruit)).orElseThrow().start()).isNegative();
    }
  }
}
