package hybrid.api.math;

import hybrid.api.internal.Node;
import hybrid.api.internal.Nodes;
import hybrid.api.internal.Unary;
import org.jspecify.annotations.Nullable;

/**
 * A quantity that depends on parameters and states. Arithmetic on it records the formula, from
 * which the engine takes exact derivatives. Expressions are immutable.
 */
public final class Expr extends Node {
  private Expr(
      Kind kind,
      @Nullable Unary function,
      @Nullable Node left,
      @Nullable Node right,
      double value) {
    super(kind, function, left, right, value);
  }

  /** Returns a known number. */
  public static Expr of(double value) {
    Expr constant = constant(value);
    return Nodes.traced(constant, constant, constant);
  }

  private static Expr constant(double value) {
    return new Expr(Kind.CONSTANT, null, null, null, value);
  }

  /**
   * Returns a free variable. This is for the engine: a plugin gets its variables from {@code
   * Parameters} and {@code Model}, and one made here is refused.
   */
  public static Expr variable(double start) {
    return new Expr(Kind.VARIABLE, null, null, null, start);
  }

  /** Returns the sum of the terms, or 0 if there are none. */
  public static Expr sum(Iterable<Expr> terms) {
    Expr sum = of(0);
    for (Expr term : terms) {
      sum = sum.plus(term);
    }
    return sum;
  }

  /** Returns the value at the starting values. Use it to choose other starts, never to branch. */
  public double start() {
    return Nodes.value(this);
  }

  /** Returns whether this is a known number, which {@link #start} then gives. */
  public boolean isConstant() {
    return Nodes.kind(this) == Kind.CONSTANT;
  }

  /** Returns this + other. */
  public Expr plus(Expr other) {
    if (is(0)) {
      return other;
    }
    return other.is(0) ? this : combine(Kind.ADD, other, start() + other.start());
  }

  /** Returns this + other. */
  public Expr plus(double other) {
    return plus(of(other));
  }

  /** Returns this - other. */
  public Expr minus(Expr other) {
    return other.is(0) ? this : combine(Kind.SUBTRACT, other, start() - other.start());
  }

  /** Returns this - other. */
  public Expr minus(double other) {
    return minus(of(other));
  }

  /** Returns this * other. */
  public Expr times(Expr other) {
    if (is(1) || other.is(0)) {
      return other;
    }
    return is(0) || other.is(1) ? this : combine(Kind.MULTIPLY, other, start() * other.start());
  }

  /** Returns this * other. */
  public Expr times(double other) {
    return times(of(other));
  }

  /** Returns this / other. */
  public Expr dividedBy(Expr other) {
    return times(other.apply(Unary.RECIPROCAL));
  }

  /** Returns this / other. */
  public Expr dividedBy(double other) {
    return times(1 / other);
  }

  /** Returns -this. */
  public Expr negated() {
    return times(-1);
  }

  /** Returns 1 - this. */
  public Expr complement() {
    return of(1).minus(this);
  }

  /** Returns this * this. */
  public Expr squared() {
    return times(this);
  }

  /** Returns this to a whole power; this may be negative. */
  public Expr pow(int exponent) {
    if (exponent < 0) {
      return of(1).dividedBy(pow(-exponent));
    }
    if (exponent == 0) {
      return of(1);
    }
    Expr even = pow(exponent / 2).squared();
    return exponent % 2 == 0 ? even : even.times(this);
  }

  /** Returns this to any power; this must be positive. */
  public Expr pow(Expr exponent) {
    return log().times(exponent).exp();
  }

  /** Returns the square root. */
  public Expr sqrt() {
    return apply(Unary.SQRT);
  }

  /** Returns the exponential. */
  public Expr exp() {
    return apply(Unary.EXP);
  }

  /** Returns the natural logarithm. */
  public Expr log() {
    boolean undoes = Nodes.kind(this) == Kind.UNARY && Nodes.function(this) == Unary.EXP;
    return undoes ? (Expr) Nodes.left(this) : apply(Unary.LOG);
  }

  /** Returns the hyperbolic tangent. */
  public Expr tanh() {
    return apply(Unary.TANH);
  }

  /** Returns the sine. */
  public Expr sin() {
    return apply(Unary.SIN);
  }

  /** Returns the cosine. */
  public Expr cos() {
    return apply(Unary.COS);
  }

  /** Returns 1 / (1 + exp(-this)). */
  public Expr logistic() {
    return apply(Unary.LOGISTIC);
  }

  /** Returns log(1 + exp(this)), without overflow. */
  public Expr log1pExp() {
    return apply(Unary.SOFTPLUS);
  }

  /** Returns log(1 - exp(-this)) of a positive value, accurate near zero. */
  public Expr log1mExpNeg() {
    return apply(Unary.LOG1MEXP);
  }

  /** Returns log(exp(this) + exp(other)), without overflow. */
  public Expr logAddExp(Expr other) {
    return plus(other.minus(this).log1pExp());
  }

  /** Returns the absolute value. The model must stay smooth where this is zero. */
  public Expr abs() {
    return apply(Unary.ABS);
  }

  /** Returns the greater of this and other. It has a corner where they are equal. */
  public Expr max(Expr other) {
    return plus(other).plus(minus(other).abs()).times(0.5);
  }

  /** Returns the lesser of this and other. It has a corner where they are equal. */
  public Expr min(Expr other) {
    return plus(other).minus(minus(other).abs()).times(0.5);
  }

  /**
   * Returns one value where this is positive, and another where it is not. The choice is made anew
   * whenever the parameters and states change. Both values are computed, so both must be finite:
   * write {@code x.ifPositive(x, Expr.of(1)).log()}, not {@code x.ifPositive(x.log(), Expr.of(0))}.
   * A fit needs the two values, and their slopes, to meet where this is zero.
   */
  public Expr ifPositive(Expr then, Expr otherwise) {
    Expr step = apply(Unary.STEP);
    return step.times(then).plus(step.complement().times(otherwise));
  }

  /** Returns the log of the standard normal CDF, accurate far into both tails. */
  public Expr logPhi() {
    return apply(Unary.LOG_PHI);
  }

  /** Returns the log of the gamma function of a positive value. */
  public Expr logGamma() {
    return apply(Unary.LOG_GAMMA);
  }

  /**
   * Returns log(gamma(this + count) / gamma(this)), for a positive value and a count of at least 0.
   * It stays accurate where this is huge, as when a dispersion runs to zero.
   */
  public Expr logRisingFactorial(Expr count) {
    Expr end = plus(count);
    Expr logRatio = count.abs().plus(1e-30).log().minus(log()).log1pExp();
    Expr stirling =
        minus(0.5)
            .times(logRatio)
            .plus(count.times(end.log().minus(1)))
            .minus(count.dividedBy(times(end).times(12)));
    return minus(1000).ifPositive(stirling, end.logGamma().minus(logGamma()));
  }

  /**
   * Returns the regularised incomplete beta function I(this; a, b), which is the CDF of a beta
   * distribution. It has derivatives in all three arguments. This must lie between 0 and 1, and can
   * equal them only if it is a constant. The result is NaN unless both shapes are positive and at
   * most 10,000. The error is under 1e-9, and below the mean under 1e-9 of the value. Each call
   * records a few thousand operations.
   */
  public Expr incompleteBeta(Expr a, Expr b) {
    return IncompleteFunctions.beta(this, a, b);
  }

  /**
   * Returns the regularised lower incomplete gamma function P(shape, this), which is the CDF of a
   * gamma distribution of scale 1. It has derivatives in both arguments. This must be positive, or
   * the constant 0. The result is NaN unless the shape is positive and at most 10,000. Each call
   * records a few thousand operations.
   */
  public Expr incompleteGamma(Expr shape) {
    return IncompleteFunctions.gamma(this, shape);
  }

  private boolean is(double number) {
    return isConstant() && start() == number;
  }

  private Expr combine(Kind kind, Expr other, double result) {
    return Nodes.traced(
        isConstant() && other.isConstant()
            ? constant(result)
            : new Expr(kind, null, this, other, result),
        this,
        other);
  }

  private Expr apply(Unary function) {
    double result = function.apply(start());
    return Nodes.traced(
        isConstant() ? constant(result) : new Expr(Kind.UNARY, function, this, null, result),
        this,
        this);
  }
}
