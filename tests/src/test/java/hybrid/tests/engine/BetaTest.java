package hybrid.tests.engine;

import static hybrid.tests.ModelAtPoint.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.math.Beta;
import hybrid.api.math.Expr;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BetaTest {
  @ParameterizedTest
  @CsvSource({"0.3, 0.9", "2, 5", "900, 100"})
  void itAgreesWithAnotherLibrary(double a, double b) {
    Beta beta = Beta.ofLogit(Expr.of(Math.log(a / b)), Expr.of(a + b));
    BetaDistribution peer = new BetaDistribution(a, b);
    assertClose(beta.mean().start(), peer.getNumericalMean());
    assertClose(beta.sd().start(), Math.sqrt(peer.getNumericalVariance()));
    assertClose(beta.logDensity(Expr.of(0.89)).start(), peer.logDensity(0.89));
    assertClose(beta.cdf(0.89, Expr::start), peer.cumulativeProbability(0.89));
    Random random = new Random(1);
    double[] draws =
        DoubleStream.generate(() -> beta.draw(random, Expr::start)).limit(2000).toArray();
    assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(peer, draws))
        .isLessThan(1.63 / Math.sqrt(draws.length));
  }

  @Test
  void drawsNearTheEndsKeepADensity() {
    Random random = new Random(1);
    for (double logit : new double[] {-20, 20}) {
      Beta beta = Beta.ofLogit(Expr.of(logit), Expr.of(100));
      assertThat(beta.logDensity(Expr.of(beta.draw(random, Expr::start))).start()).isFinite();
    }
  }
}
