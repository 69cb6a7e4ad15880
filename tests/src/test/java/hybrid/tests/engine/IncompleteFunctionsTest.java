package hybrid.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.math.Expr;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.graph.Recording;
import hybrid.core.internal.graph.SparseVector;
import hybrid.core.internal.graph.Variables;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;

/** Each function is recorded once and then moved over its whole domain, as in a fit. */
class IncompleteFunctionsTest {
  private final Expr x = Expr.variable(0.3);
  private final Expr a = Expr.variable(2);
  private final Expr b = Expr.variable(3);
  private final Random random = new Random(1);

  private Evaluator recorded(Expr function) {
    return new Evaluator(
        Recording.of(new Variables(List.of(x, a, b), List.of(), List.of()), List.of(function)));
  }

  /** From 0.01 to the limit, which gets a share of its own. */
  private double shape() {
    return Math.min(1e4, Math.pow(10, random.nextDouble(-2, 4.5)));
  }

  private static double slopeInX(Evaluator evaluator) {
    SparseVector gradient = evaluator.gradient(0);
    return gradient.values[0];
  }

  @Test
  void betaAndItsDensityAgreeWithCommonsNumbers() {
    Evaluator beta = recorded(x.incompleteBeta(a, b));
    for (int i = 0; i < 3000; i++) {
      double p = shape();
      double q = shape();
      double logit =
          Math.log((p + 1) / (q + 1))
              + random.nextGaussian()
                  * Math.sqrt(1 / (p + 1) + 1 / (q + 1))
                  * (i % 2 == 0 ? 3 : 0.1);
      double at = 1 / (1 + Math.exp(-logit));
      beta.at(new double[] {at, p, q});
      double expected = RegularizedBeta.value(at, p, q);
      // Above the mean the result is 1 less a tail, and has that tail's error.
      double tail = at > (p + 1) / (p + q + 2) ? Math.max(expected, 1 - expected) : expected;
      assertThat(beta.value(0))
          .as("I(%s; %s, %s)", at, p, q)
          .isCloseTo(expected, within(1e-9 * tail + 1e-300));
      double density = RegularizedBeta.derivative(at, p, q);
      assertThat(slopeInX(beta)).isCloseTo(density, within(1e-8 * density + 1e-300));
    }
  }

  @Test
  void gammaAndItsDensityAgreeWithCommonsNumbers() {
    Evaluator gamma = recorded(x.incompleteGamma(a));
    for (int i = 0; i < 3000; i++) {
      double p = shape();
      double at =
          (p + 1) * Math.exp(random.nextGaussian() / Math.sqrt(p + 1) * (i % 2 == 0 ? 3 : 0.1));
      gamma.at(new double[] {at, p, 1});
      double expected = RegularizedGamma.P.value(p, at);
      assertThat(gamma.value(0))
          .as("P(%s, %s)", p, at)
          .isCloseTo(expected, within(1e-9 * expected + 1e-300));
      double density = RegularizedGamma.P.derivative(p, at);
      assertThat(slopeInX(gamma)).isCloseTo(density, within(1e-8 * density + 1e-300));
    }
  }

  @Test
  void theEndsAreExactAndAShapeOutOfRangeGivesNoNumber() {
    assertThat(Expr.of(0).incompleteBeta(a, b).start()).isZero();
    assertThat(Expr.of(1).incompleteBeta(a, b).start()).isOne();
    assertThat(Expr.of(0).incompleteGamma(a).start()).isZero();
    for (double shape : new double[] {-0.5, 0, 10_001}) {
      assertThat(recorded(x.incompleteBeta(a, b)).at(new double[] {0.5, 2, shape}).value(0))
          .isNaN();
      assertThat(recorded(x.incompleteGamma(a)).at(new double[] {0.5, shape, 1}).value(0)).isNaN();
    }
  }

  @Test
  void aConditionalChoosesAnewAtEachPoint() {
    Evaluator choice = recorded(x.ifPositive(a, b));
    assertThat(choice.at(new double[] {1e-300, 1e-20, 1e20}).value(0)).isEqualTo(1e-20);
    assertThat(choice.at(new double[] {0, 5, 7}).value(0)).isEqualTo(7);
    assertThat(choice.at(new double[] {-1, 5, 7}).value(0)).isEqualTo(7);
    assertThat(choice.at(new double[] {Double.NaN, 5, 7}).value(0)).isNaN();
  }
}
