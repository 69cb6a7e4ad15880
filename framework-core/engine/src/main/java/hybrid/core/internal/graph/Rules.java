package hybrid.core.internal.graph;

import hybrid.api.internal.Unary;

/** The first and second derivatives of the functions, as nodes. */
final class Rules {
  private final Graph graph;
  private final Terms terms = new Terms(2);

  Rules(Graph graph) {
    this.graph = graph;
  }

  /** Returns f'(x), where y = f(x). */
  Scaled first(Unary function, Scaled x, Scaled y) {
    return switch (function) {
      case EXP -> y;
      case LOG -> graph.apply(Unary.RECIPROCAL, x);
      case RECIPROCAL -> graph.product(y, y).times(-1);
      case SQRT -> graph.apply(Unary.RECIPROCAL, y).times(0.5);
      case TANH -> difference(Scaled.UNIT, Scaled.UNIT, y, y);
      case LOGISTIC -> difference(y, Scaled.UNIT, y, y);
      case SOFTPLUS -> graph.apply(Unary.LOGISTIC, x);
      case LOG1MEXP -> graph.apply(Unary.RECIPROCAL_EXPM1, x);
      case ABS -> graph.apply(Unary.SIGN, x);
      case STEP -> Scaled.ZERO;
      case SIN -> graph.apply(Unary.COS, x);
      case COS -> graph.apply(Unary.SIN, x).times(-1);
      case LOG_PHI -> graph.apply(Unary.MILLS, x);
      case LOG_GAMMA -> graph.apply(Unary.DIGAMMA, x);
      case RECIPROCAL_EXPM1, SIGN, MILLS, DIGAMMA, TRIGAMMA -> throw notInExpressions(function);
    };
  }

  /** Returns f''(x), where y = f(x) and d = f'(x). */
  Scaled second(Unary function, Scaled x, Scaled y, Scaled d) {
    return switch (function) {
      case EXP -> y;
      case LOG -> graph.product(d, d).times(-1);
      case RECIPROCAL, TANH -> graph.product(d, y).times(-2);
      case SQRT -> graph.product(graph.product(d, d), d).times(-2);
      case LOGISTIC -> difference(d, Scaled.UNIT, d, y.times(2));
      case SOFTPLUS -> difference(d, Scaled.UNIT, d, d);
      case LOG1MEXP -> difference(d.times(-1), Scaled.UNIT, d, d);
      case ABS, STEP -> Scaled.ZERO;
      case SIN, COS -> y.times(-1);
      case LOG_PHI -> difference(d.times(-1), x, d, d);
      case LOG_GAMMA -> graph.apply(Unary.TRIGAMMA, x);
      case RECIPROCAL_EXPM1, SIGN, MILLS, DIGAMMA, TRIGAMMA -> throw notInExpressions(function);
    };
  }

  /** Returns a b - c d. */
  private Scaled difference(Scaled a, Scaled b, Scaled c, Scaled d) {
    return graph.sum(terms.clear().add(a, b).add(c.times(-1), d));
  }

  private static IllegalStateException notInExpressions(Unary function) {
    return new IllegalStateException(function + " occurs only in derivatives");
  }
}
