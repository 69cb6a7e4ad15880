package hybrid.api.internal;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  /** Returns the line that made a node's starting value infinite or NaN. */
  public static Optional<StackTraceElement> origin(Node node) {
    return Optional.ofNullable(node.origin);
  }

  /**
   * Notes where a new node's value stopped being finite: in an operand, or else in the API's
   * caller.
   */
  public static <T extends Node> T traced(T node, Node left, Node right) {
    if (!Double.isFinite(node.value)) {
      List<Node> causes =
          Stream.of(left, right)
              .filter(each -> !each.equals(node) && !Double.isFinite(each.value))
              .toList();
      node.origin =
          causes.isEmpty()
              ? caller()
              : causes.stream()
                  .filter(each -> each.origin != null)
                  .min(Comparator.comparing(each -> !Double.isNaN(each.value)))
                  .map(each -> each.origin)
                  .orElse(null);
    }
    return node;
  }

  private static @Nullable StackTraceElement caller() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .filter(
                        frame ->
                            !frame.getClassName().startsWith("hybrid.api.")
                                && !frame.getClassName().startsWith("java."))
                    .findFirst()
                    .map(StackWalker.StackFrame::toStackTraceElement))
        .orElse(null);
  }

  /** Returns the mark that this reader left on the node, or -1. */
  @SuppressWarnings("ReferenceEquality")
  public static int mark(Node node, Object reader) {
    return reader == node.reader ? node.mark : -1;
  }

  public static void setMark(Node node, Object reader, int mark) {
    node.reader = reader;
    node.mark = mark;
  }
}
