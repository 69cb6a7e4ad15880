package hybrid.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.math.Expr;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RisingFactorialTest {
  @Test
  void equalsTheSumOfLogsAtEverySize() {
    for (double start : new double[] {1e-6, 0.7, 999, 1001, 1e7, 1e13}) {
      for (int count : new int[] {0, 1, 7, 300}) {
        assertThat(Expr.of(start).logRisingFactorial(Expr.of(count)).start())
            .isCloseTo(
                IntStream.range(0, count).mapToDouble(i -> Math.log(start + i)).sum(),
                within(2e-11));
      }
    }
  }
}
