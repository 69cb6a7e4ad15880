package hybrid.api.math;

import java.util.random.RandomGenerator;

/**
 * A flat prior. The state is integrated out and adds no density. It cannot be drawn, so a
 * simulation keeps its estimate.
 */
public final class Diffuse implements Distribution {
  private Diffuse() {}

  /** Returns the flat prior. */
  public static Diffuse flat() {
    return new Diffuse();
  }

  @Override
  public Expr logDensity(Expr x) {
    return Expr.of(0);
  }

  @Override
  public Expr mean() {
    return Expr.of(0);
  }

  @Override
  public Expr sd() {
    return Expr.of(Double.POSITIVE_INFINITY);
  }

  @Override
  public double draw(RandomGenerator random, Values values) {
    throw new UnsupportedOperationException("a flat prior cannot be drawn from");
  }

  @Override
  public double cdf(double x, Values values) {
    throw new UnsupportedOperationException("a flat prior has no CDF");
  }
}
