package hybrid.api.internal;

import org.apache.commons.numbers.gamma.LogGamma;

/** The functions of one argument that expressions are made of, with their numerical derivatives. */
public enum Unary {
  EXP,
  LOG,
  RECIPROCAL,
  SQRT,
  TANH,
  LOGISTIC,
  SOFTPLUS,
  /** log(1 - exp(-x)). */
  LOG1MEXP,
  /** 1 / (exp(x) - 1), the derivative of {@link #LOG1MEXP}. */
  RECIPROCAL_EXPM1,
  ABS,
  SIGN,
  SIN,
  COS,
  LOG_PHI,
  /** The normal density over the normal CDF, the derivative of {@link #LOG_PHI}. */
  MILLS,
  LOG_GAMMA,
  DIGAMMA,
  TRIGAMMA,
  /** 1 for a positive value, and 0 for any other number. */
  STEP;

  /** Returns the function's value. */
  public double apply(double x) {
    return switch (this) {
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case RECIPROCAL -> 1 / x;
      case SQRT -> Math.sqrt(x);
      case TANH -> Math.tanh(x);
      case LOGISTIC -> 1 / (1 + Math.exp(-x));
      case SOFTPLUS -> Math.max(x, 0) + Special.log1p(Math.exp(-Math.abs(x)));
      case LOG1MEXP -> x > 0.05 ? Special.log1p(-Math.exp(-x)) : Math.log(-Math.expm1(-x));
      case RECIPROCAL_EXPM1 -> 1 / (x > 0.05 ? Math.exp(x) - 1 : Math.expm1(x));
      case ABS -> Math.abs(x);
      case SIGN -> x < 0 ? -1 : 1;
      case STEP -> Math.max(Math.signum(x), 0);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case LOG_PHI -> Special.logPhi(x);
      case MILLS -> Special.mills(x);
      case LOG_GAMMA -> LogGamma.value(x);
      case DIGAMMA -> Special.polygamma(0, x);
      case TRIGAMMA -> Special.polygamma(1, x);
    };
  }

  /** Returns the derivative at x, given the function's value y there. */
  public double slope(double x, double y) {
    return switch (this) {
      case EXP -> y;
      case LOG -> 1 / x;
      case RECIPROCAL -> -y * y;
      case SQRT -> 0.5 / y;
      case TANH -> 1 - y * y;
      case LOGISTIC -> y * (1 - y);
      case SOFTPLUS -> LOGISTIC.apply(x);
      case LOG1MEXP -> RECIPROCAL_EXPM1.apply(x);
      case RECIPROCAL_EXPM1 -> -y * (1 + y);
      case ABS -> SIGN.apply(x);
      case SIGN, STEP -> 0;
      case SIN -> Math.cos(x);
      case COS -> -Math.sin(x);
      case LOG_PHI -> Special.mills(x);
      case MILLS -> -y * (x + y);
      case LOG_GAMMA -> Special.polygamma(0, x);
      case DIGAMMA -> Special.polygamma(1, x);
      case TRIGAMMA -> Special.polygamma(2, x);
    };
  }
}
