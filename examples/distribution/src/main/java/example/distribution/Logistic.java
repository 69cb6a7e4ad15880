package example.distribution;

import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Values;
import java.util.random.RandomGenerator;

/** The logistic distribution, which is bell-shaped and has heavier tails than the normal. */
record Logistic(Expr mean, Expr scale) implements Distribution {
  @Override
  public Expr logDensity(Expr x) {
    Expr z = x.minus(mean).dividedBy(scale);
    return z.minus(z.log1pExp().times(2)).minus(scale.log());
  }

  @Override
  public Expr sd() {
    return scale.times(Math.PI / Math.sqrt(3));
  }

  @Override
  public double cdf(double x, Values values) {
    return 1 / (1 + Math.exp(-(x - values.of(mean)) / values.of(scale)));
  }

  @Override
  public double draw(RandomGenerator random, Values values) {
    double p = random.nextDouble(Double.MIN_NORMAL, 1);
    return values.of(mean) + values.of(scale) * Math.log(p / (1 - p));
  }
}
