package hybrid.api.math;

import java.util.random.RandomGenerator;

/** A value without noise. A state that is declared with it is no state, but the value itself. */
public final class Exact implements Distribution {
  private final Expr value;

  private Exact(Expr value) {
    this.value = value;
  }

  /** Returns the distribution that always gives this value. */
  public static Exact of(Expr value) {
    return new Exact(value);
  }

  @Override
  public Expr logDensity(Expr x) {
    throw new UnsupportedOperationException("an exact value has no density");
  }

  @Override
  public Expr mean() {
    return value;
  }

  @Override
  public Expr sd() {
    return Expr.of(0);
  }

  @Override
  public double draw(RandomGenerator random, Values values) {
    return values.of(value);
  }

  @Override
  public double cdf(double x, Values values) {
    return x < values.of(value) ? 0 : 1;
  }
}
