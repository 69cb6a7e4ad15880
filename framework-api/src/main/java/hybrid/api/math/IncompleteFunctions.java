package hybrid.api.math;

import java.util.function.IntFunction;

/**
 * The incomplete beta and gamma functions as continued fractions of a fixed depth. They are made of
 * ordinary operations, so the engine differentiates them like any formula. The equation numbers are
 * those of the NIST Digital Library of Mathematical Functions.
 */
final class IncompleteFunctions {
  /** The fractions converge more slowly as the shapes grow. This depth serves the largest. */
  private static final int DEPTH = 240;

  private static final double LARGEST_SHAPE = 10_000;
  private static final Expr ONE = Expr.of(1);

  private IncompleteFunctions() {}

  static Expr beta(Expr x, Expr a, Expr b) {
    Expr valid = validity(a).times(validity(b));
    if (x.isConstant() && (x.start() == 0 || x.start() == 1)) {
      return x.times(valid);
    }
    // The fraction converges quickly below about the mean. Above it, I(x; a, b) = 1 - I(1 - x; b,
    // a).
    Expr above = x.times(a.plus(b).plus(2)).minus(a).minus(1);
    Expr z = above.ifPositive(x.complement(), x);
    Expr p = above.ifPositive(b, a);
    Expr q = above.ifPositive(a, b);
    Expr front =
        a.times(x.log())
            .plus(b.times(x.complement().log()))
            .plus(a.plus(b).logGamma())
            .minus(a.logGamma())
            .minus(b.logGamma())
            .exp();
    // 8.17.22
    Expr tail =
        front.dividedBy(
            fraction(
                p::plus,
                k -> {
                  int m = k / 2;
                  return z.times(
                      k % 2 == 0
                          ? q.minus(m).times(m)
                          : p.plus(m).times(p.plus(q).plus(m)).negated());
                }));
    return above.ifPositive(tail.complement(), tail).times(valid);
  }

  static Expr gamma(Expr x, Expr a) {
    if (x.isConstant() && x.start() == 0) {
      return x;
    }
    // Both fractions are computed, so the one that is not chosen gets a harmless argument.
    Expr above = x.minus(a).minus(1);
    Expr low = above.ifPositive(a.times(0.5), x);
    Expr high = above.ifPositive(x, a.plus(2));
    Expr front = a.times(x.log()).minus(x).minus(a.logGamma()).exp();
    // 8.9.1, and the even part of 8.9.2
    Expr lower =
        fraction(
            a::plus,
            k -> {
              int m = k / 2;
              return low.times(k % 2 == 0 ? Expr.of(m) : a.plus(m).negated());
            });
    Expr excess = high.minus(a);
    Expr upper = fraction(k -> excess.plus(2 * k + 1), k -> a.minus(k).times(k));
    return above
        .ifPositive(front.dividedBy(upper).complement(), front.dividedBy(lower))
        .times(validity(a));
  }

  /** Returns b(0) + a(1) / (b(1) + a(2) / (b(2) + ...)). */
  private static Expr fraction(IntFunction<Expr> b, IntFunction<Expr> a) {
    Expr value = b.apply(DEPTH);
    for (int k = DEPTH; k > 0; k--) {
      value = b.apply(k - 1).plus(a.apply(k).dividedBy(value));
    }
    return value;
  }

  /** Returns 1 for a shape that the fractions serve, and otherwise NaN, the root of -1. */
  private static Expr validity(Expr shape) {
    Expr outside = Expr.of(-1);
    return shape.ifPositive(shape.minus(LARGEST_SHAPE).ifPositive(outside, ONE), outside).sqrt();
  }
}
