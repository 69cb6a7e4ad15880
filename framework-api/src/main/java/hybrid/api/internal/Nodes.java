package hybrid.api.internal;

import static java.util.Objects.requireNonNull;

/** The engine's view of a {@link Node}, kept apart so that expressions do not show it. */
public final class Nodes {
  private Nodes() {}

  public static Node.Kind kind(Node node) {
    return node.kind;
  }

  public static Unary function(Node node) {
    return requireNonNull(node.function);
  }

  public static Node left(Node node) {
    return requireNonNull(node.left);
  }

  public static Node right(Node node) {
    return requireNonNull(node.right);
  }

  public static double value(Node node) {
    return node.value;
  }

  /** Returns the mark that this reader left on the node, or -1. */
  public static int mark(Node node, Object reader) {
    return reader.equals(node.reader) ? node.mark : -1;
  }

  public static void setMark(Node node, Object reader, int mark) {
    node.reader = reader;
    node.mark = mark;
  }
}
