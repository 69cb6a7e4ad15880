package hybrid.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.HeavyTailed;
import hybrid.api.math.Normal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;

class HeavyTailedTest {
  private static final Distribution MIXED = HeavyTailed.of(Normal.of(Expr.of(1), Expr.of(2)), 0.3);

  @Test
  void densityAndCdfAreThoseOfTheMixture() {
    NormalDistribution normal = new NormalDistribution();
    TDistribution t = new TDistribution(3);
    for (double z : new double[] {-50, -3, 0, 0.7, 9}) {
      assertThat(MIXED.logDensity(Expr.of(1 + 2 * z)).start())
          .isCloseTo(Math.log((0.7 * normal.density(z) + 0.3 * t.density(z)) / 2), within(1e-10));
      assertThat(MIXED.cdf(1 + 2 * z, Expr::start))
          .isCloseTo(
              0.7 * normal.cumulativeProbability(z) + 0.3 * t.cumulativeProbability(z),
              within(1e-10));
    }
  }

  @Test
  void drawsFollowTheCdf() {
    Random random = new Random(1);
    double[] draws =
        DoubleStream.generate(() -> MIXED.draw(random, Expr::start)).limit(100_000).toArray();
    for (double x : new double[] {-9, -3, 1, 4, 12}) {
      double p = MIXED.cdf(x, Expr::start);
      assertThat(Arrays.stream(draws).filter(each -> each <= x).count() / 1e5)
          .isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / 1e5)));
    }
  }
}
