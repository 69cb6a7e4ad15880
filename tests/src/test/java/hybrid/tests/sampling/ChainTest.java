package hybrid.tests.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.nuts.Chain;
import hybrid.core.internal.nuts.Potential;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;

class ChainTest {
  private static Chain chain(ToDoubleBiFunction<double[], double[]> function) {
    Potential potential =
        new Potential() {
          @Override
          public int dimension() {
            return 2;
          }

          @Override
          public double at(double[] position, double[] gradient) {
            return function.applyAsDouble(position, gradient);
          }
        };
    Chain chain = Chain.start(potential, 2, 9, new Random(1)).orElseThrow();
    chain.warmUp(300, 0, 0.8, () -> {});
    return chain;
  }

  /** x is standard normal, and y given x has the sd exp(1.5 x). Even steps never reach the neck. */
  @Test
  void theNeckOfAFunnelGetsItsShareOfTheDraws() {
    Chain chain =
        chain(
            (at, gradient) -> {
              double precision = Math.exp(-3 * at[0]);
              gradient[0] = at[0] + 1.5 - 1.5 * at[1] * at[1] * precision;
              gradient[1] = at[1] * precision;
              return 0.5 * at[0] * at[0] + 1.5 * at[0] + 0.5 * at[1] * at[1] * precision;
            });
    int count = 400_000;
    double inNeck = 0;
    for (int i = 0; i < count; i++) {
      inNeck += chain.draw()[0] < -1.96 ? 1 : 0;
    }
    assertThat(inNeck / count).isCloseTo(0.025, within(0.004));
  }

  @Test
  void aCliffIsCountedAsDivergences() {
    Chain chain =
        chain(
            (at, gradient) -> {
              System.arraycopy(at, 0, gradient, 0, 2);
              return at[0] > 1 ? Double.NaN : 0.5 * (at[0] * at[0] + at[1] * at[1]);
            });
    for (int i = 0; i < 200; i++) {
      assertThat(chain.draw()[0]).isLessThanOrEqualTo(1);
    }
    assertThat(chain.course().divergences()).isPositive();
  }
}
