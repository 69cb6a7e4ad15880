package hybrid.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.math.Expr;
import hybrid.api.math.NegativeBinomial;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class NegativeBinomialTest {
  @Test
  void bothFormsAgreeWithPascalsDistribution() {
    PascalDistribution peer = new PascalDistribution(3, 0.25);
    for (NegativeBinomial ours :
        List.of(
            NegativeBinomial.ofSize(Expr.of(9), Expr.of(3)),
            NegativeBinomial.ofDispersion(Expr.of(9), Expr.of(3)))) {
      assertThat(ours.sd().squared().start()).isCloseTo(peer.getNumericalVariance(), within(1e-10));
      assertThat(ours.cdf(-1, Expr::start)).isZero();
      for (int count : new int[] {0, 1, 9, 60}) {
        assertThat(ours.logDensity(Expr.of(count)).start())
            .isCloseTo(peer.logProbability(count), within(1e-10));
        assertThat(ours.cdf(count, Expr::start))
            .isCloseTo(peer.cumulativeProbability(count), within(1e-10));
      }
    }
  }

  @Test
  void drawsHaveTheMeanAndTheVariance() {
    NegativeBinomial counts = NegativeBinomial.ofDispersion(Expr.of(2.5), Expr.of(1.4));
    Random random = new Random(1);
    double[] drawn =
        DoubleStream.generate(() -> counts.draw(random, Expr::start)).limit(20000).toArray();
    assertThat(StatUtils.mean(drawn)).isCloseTo(2.5, within(0.06));
    assertThat(StatUtils.variance(drawn)).isCloseTo(6, within(0.3));
  }
}
