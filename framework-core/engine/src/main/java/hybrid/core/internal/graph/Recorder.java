package hybrid.core.internal.graph;

import static java.util.Objects.requireNonNull;

import hybrid.api.internal.Node;
import hybrid.api.internal.Nodes;
import hybrid.api.math.Expr;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns expressions into a graph. A sum or product that is used once is folded into the sum that
 * uses it. Nothing here recurses, since a state can depend on centuries.
 */
final class Recorder {
  private static final int KEPT = 2;

  private final Variables variables;
  private final List<Expr> roots;
  private final List<Node> order = new ArrayList<>();
  private final Terms terms = new Terms(16);
  private final Terms pending = new Terms(16);

  /** What the nodes are marked with. They outlive the recorder, and must not keep it alive. */
  private final Object token = new Object();

  private int[] uses;
  private @Nullable Scaled[] recorded = new Scaled[0];

  Recorder(Variables variables, List<Expr> roots) {
    this.variables = variables;
    this.roots = roots;
    uses = new int[8 * variables.size() + 16];
  }

  Recording record() {
    for (int k = 0; k < variables.size(); k++) {
      uses[enter(variables.get(k))] = KEPT;
    }
    Deque<Node> stack = new ArrayDeque<>();
    for (Expr root : roots) {
      visit(root, stack);
      use(root, KEPT);
    }
    Graph graph =
        new Graph(
            variables.size(),
            variables.fixed().size(),
            variables.random().size(),
            order.size() / 2);
    recorded = new Scaled[order.size()];
    for (int i = 0; i < order.size(); i++) {
      Node node = order.get(i);
      if (i < variables.size()) {
        recorded[i] = new Scaled(1, i + 1);
      } else if (Nodes.kind(node) == Node.Kind.UNARY) {
        recorded[i] = graph.apply(Nodes.function(node), valueOf(Nodes.left(node)));
      } else if (uses[i] >= KEPT) {
        recorded[i] = graph.sum(flatten(i));
      }
    }
    int[] nodes = new int[roots.size()];
    Arrays.setAll(nodes, k -> graph.node(valueOf(roots.get(k))));
    return new Recording(graph, nodes);
  }

  private void visit(Node root, Deque<Node> stack) {
    if (isNew(root)) {
      stack.push(root);
    }
    while (!stack.isEmpty()) {
      Node node = stack.element();
      Node.Kind kind = Nodes.kind(node);
      if (kind == Node.Kind.VARIABLE) {
        throw new IllegalArgumentException(
            "an expression holds a variable that this model did not declare");
      }
      Node left = Nodes.left(node);
      Node right = kind == Node.Kind.UNARY ? left : Nodes.right(node);
      if (isNew(left)) {
        stack.push(left);
      } else if (isNew(right)) {
        stack.push(right);
      } else {
        enter(stack.pop());
        int weight =
            kind == Node.Kind.MULTIPLY && !isConstant(left) && !isConstant(right) ? KEPT : 1;
        use(left, weight);
        use(right, weight);
      }
    }
  }

  /** Collects the terms of a node, looking through the operands that have no node of their own. */
  private Terms flatten(int index) {
    terms.clear();
    pending.clear().append(1, index, 0);
    while (pending.size > 0) {
      double factor = pending.factor[--pending.size];
      Node node = order.get(pending.left[pending.size]);
      Node left = Nodes.left(node);
      Node right = Nodes.right(node);
      if (Nodes.kind(node) != Node.Kind.MULTIPLY) {
        collect(factor, left);
        collect(Nodes.kind(node) == Node.Kind.ADD ? factor : -factor, right);
      } else if (isConstant(left)) {
        collect(factor * Nodes.value(left), right);
      } else if (isConstant(right)) {
        collect(factor * Nodes.value(right), left);
      } else {
        terms.add(valueOf(left).times(factor), valueOf(right));
      }
    }
    return terms;
  }

  private void collect(double factor, Node node) {
    if (isConstant(node) || recorded[Nodes.mark(node, token)] != null) {
      Scaled value = valueOf(node);
      terms.add(factor * value.factor(), value.node(), Graph.ONE);
    } else {
      pending.append(factor, Nodes.mark(node, token), 0);
    }
  }

  private Scaled valueOf(Node node) {
    return isConstant(node)
        ? new Scaled(Nodes.value(node), Graph.ONE)
        : requireNonNull(recorded[Nodes.mark(node, token)]);
  }

  private int enter(Node node) {
    int index = order.size();
    Nodes.setMark(node, token, index);
    order.add(node);
    if (index == uses.length) {
      uses = Arrays.copyOf(uses, 2 * index);
    }
    return index;
  }

  private void use(Node node, int weight) {
    if (!isConstant(node)) {
      uses[Nodes.mark(node, token)] += weight;
    }
  }

  private boolean isNew(Node node) {
    return !isConstant(node) && Nodes.mark(node, token) < 0;
  }

  private static boolean isConstant(Node node) {
    return Nodes.kind(node) == Node.Kind.CONSTANT;
  }
}
