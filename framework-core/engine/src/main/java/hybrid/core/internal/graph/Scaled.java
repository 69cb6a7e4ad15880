package hybrid.core.internal.graph;

/** A number times a node. Carrying the number along keeps signs and constants out of the graph. */
record Scaled(double factor, int node) {
  static final Scaled ZERO = new Scaled(0, Graph.ONE);
  static final Scaled UNIT = new Scaled(1, Graph.ONE);

  boolean isZero() {
    return factor == 0;
  }

  Scaled times(double number) {
    return new Scaled(factor * number, node);
  }
}
