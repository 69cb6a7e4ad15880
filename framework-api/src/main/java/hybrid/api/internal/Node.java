package hybrid.api.internal;

import org.jspecify.annotations.Nullable;

/** One operation of an expression. The engine reads it through {@link Nodes}. */
public abstract class Node {
  /** What a node computes. */
  public enum Kind {
    CONSTANT,
    VARIABLE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    UNARY
  }

  final Kind kind;
  final @Nullable Unary function;
  final @Nullable Node left;
  final @Nullable Node right;
  final double value;

  /** The line that first made this value infinite or NaN, if it is and that is known. */
  @Nullable StackTraceElement origin;

  // The engine's bookmark, which saves it a hash lookup per node. Never set on a constant, the only
  // kind of node that two models can share.
  @Nullable Object reader;
  int mark;

  protected Node(
      Kind kind,
      @Nullable Unary function,
      @Nullable Node left,
      @Nullable Node right,
      double value) {
    this.kind = kind;
    this.function = function;
    this.left = left;
    this.right = right;
    this.value = value;
  }
}
