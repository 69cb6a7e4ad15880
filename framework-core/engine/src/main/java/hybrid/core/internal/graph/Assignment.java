package hybrid.core.internal.graph;

import hybrid.api.internal.Node;
import hybrid.api.internal.Nodes;
import hybrid.api.math.Expr;
import hybrid.api.math.Values;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Values given to variables one by one. An expression is computed when first asked for, and kept.
 */
public final class Assignment implements Values {
  private final IdentityHashMap<Node, Double> known = new IdentityHashMap<>();

  /** Gives a variable its value, before anything that depends on it is asked for. */
  public void set(Expr variable, double value) {
    known.put(variable, value);
  }

  @Override
  public double of(Expr expression) {
    Deque<Node> stack = new ArrayDeque<>(List.of(expression));
    while (!isKnown(expression)) {
      Node node = stack.element();
      Node left = Nodes.left(node);
      Node right = Nodes.kind(node) == Node.Kind.UNARY ? left : Nodes.right(node);
      if (!isKnown(left) || !isKnown(right)) {
        stack.push(isKnown(left) ? right : left);
        continue;
      }
      known.put(
          stack.pop(),
          switch (Nodes.kind(node)) {
            case ADD -> valueOf(left) + valueOf(right);
            case SUBTRACT -> valueOf(left) - valueOf(right);
            case MULTIPLY -> valueOf(left) * valueOf(right);
            default -> Nodes.function(node).apply(valueOf(left));
          });
    }
    return valueOf(expression);
  }

  /** Constants, and variables that were given no value, have their start. */
  private boolean isKnown(Node node) {
    return Nodes.kind(node) == Node.Kind.CONSTANT
        || Nodes.kind(node) == Node.Kind.VARIABLE
        || known.containsKey(node);
  }

  private double valueOf(Node node) {
    return known.getOrDefault(node, Nodes.value(node));
  }
}
