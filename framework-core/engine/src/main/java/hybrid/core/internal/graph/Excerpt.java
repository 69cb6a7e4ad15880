package hybrid.core.internal.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * A sum of some roots of a recording, as a function of a few of its random effects. Everything else
 * is held at given values and becomes a number, so the excerpt is small however large the recording
 * is. Its variables are those random effects, and then switches.
 */
public final class Excerpt {
  private final Graph whole;
  private final int[] roots;
  private final Evaluator held;
  private final int states;
  private final Graph graph;
  private final Map<Integer, Scaled> copies = new HashMap<>();
  private final Terms total = new Terms(64);
  private final Terms scratch = new Terms(16);

  /**
   * Starts an empty sum.
   *
   * @param held the recording at the values that are held, which is only read
   * @param variables the random effects that stay variables
   */
  public Excerpt(Recording recording, Evaluator held, int[] variables, int switches) {
    whole = recording.graph;
    roots = recording.roots;
    this.held = held;
    states = variables.length;
    graph = new Graph(states + switches, 0, states, 16 * states);
    for (int i = 0; i < states; i++) {
      copies.put(variables[i] + 1, new Scaled(1, i + 1));
    }
  }

  /** Subtracts a root, which is a log density. */
  public void subtract(int root) {
    total.add(copy(roots[root]).times(-1), Scaled.UNIT);
  }

  /** Subtracts a root, times one of the switches. */
  public void subtract(int root, int switchNumber) {
    total.add(copy(roots[root]).times(-1), new Scaled(1, 1 + states + switchNumber));
  }

  /**
   * Adds g'd + d'Ad / 2, where d is the distance of some variables from their held values.
   *
   * @param variables the recording's numbers of them
   * @param curvature the lower triangle of A, by rows
   */
  public void addQuadratic(int[] variables, double[] gradient, double[][] curvature) {
    Scaled[] distance = new Scaled[variables.length];
    for (int i = 0; i < variables.length; i++) {
      Scaled variable = copied(variables[i] + 1);
      distance[i] =
          graph.sum(
              scratch
                  .clear()
                  .add(variable, Scaled.UNIT)
                  .add(-held.variable(variables[i]), Graph.ONE, Graph.ONE));
      total.add(distance[i].times(gradient[i]), Scaled.UNIT);
      for (int j = 0; j <= i; j++) {
        total.add(distance[i].times(i == j ? curvature[i][j] / 2 : curvature[i][j]), distance[j]);
      }
    }
  }

  /** Returns the sum, as the one root of a recording. */
  public Recording recording() {
    return new Recording(graph, new int[] {graph.node(graph.sum(total))});
  }

  private Scaled copy(int root) {
    Deque<Integer> stack = new ArrayDeque<>();
    pushIfNew(root, stack);
    while (!stack.isEmpty()) {
      int node = stack.element();
      int depth = stack.size();
      for (int k = whole.first[node]; k < whole.first[node + 1]; k++) {
        pushIfNew(whole.terms.left[k], stack);
        pushIfNew(whole.terms.right[k], stack);
      }
      if (stack.size() == depth && !copies.containsKey(stack.pop())) {
        copies.put(node, rebuild(node));
      }
    }
    return copied(root);
  }

  private void pushIfNew(int node, Deque<Integer> stack) {
    if (node > whole.variables && whole.random[node] && !copies.containsKey(node)) {
      stack.push(node);
    }
  }

  private Scaled rebuild(int node) {
    Terms terms = whole.terms;
    if (whole.kind[node] != Graph.SUM) {
      return graph.apply(Graph.function(whole.kind[node]), copied(terms.left[whole.first[node]]));
    }
    scratch.clear();
    for (int k = whole.first[node]; k < whole.first[node + 1]; k++) {
      scratch.add(copied(terms.left[k]).times(terms.factor[k]), copied(terms.right[k]));
    }
    return graph.sum(scratch);
  }

  private Scaled copied(int node) {
    Scaled copy = whole.random[node] ? copies.get(node) : null;
    return copy == null ? new Scaled(held.node(node), Graph.ONE) : copy;
  }
}
