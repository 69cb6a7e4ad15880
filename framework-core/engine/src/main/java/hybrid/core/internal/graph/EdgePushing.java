package hybrid.core.internal.graph;

import hybrid.api.internal.Unary;

/**
 * Extends a graph with the gradient and the sparse Hessian of one node in the random effects. This
 * is the edge-pushing algorithm of Gower and Mello (2012), run on nodes instead of numbers: one
 * backward pass hands each node's adjoint, and its second-order links, down to its operands.
 */
final class EdgePushing {
  private final Graph graph;
  private final Rules rules;
  private final Contributions adjoints;
  private final Contributions partials;
  private final Contributions edges;

  EdgePushing(Graph graph, int root) {
    this.graph = graph;
    rules = new Rules(graph);
    adjoints = new Contributions(graph.size, 1);
    partials = new Contributions(1, graph.size);
    edges = new Contributions(graph.size, graph.size);
    adjoints.add(root, 0, 1, Graph.ONE, Graph.ONE);
    for (int node = root; node > graph.variables; node--) {
      if (graph.random[node]) {
        push(node);
      }
    }
  }

  /** Returns the derivative in a node. Each node is asked once. */
  Scaled adjoint(int node) {
    return adjoints.finish(node, graph) == 0 ? Scaled.ZERO : adjoints.values[0];
  }

  /**
   * Appends the second derivatives of a leaf with itself and earlier leaves, as (factor, node,
   * other leaf).
   */
  void hessianRow(int leaf, Terms into) {
    int count = edges.finish(leaf, graph);
    for (int k = 0; k < count; k++) {
      into.append(edges.values[k].factor(), edges.values[k].node(), edges.keys[k]);
    }
  }

  private void push(int node) {
    Scaled adjoint = adjoint(node);
    int links = edges.finish(node, graph);
    if (adjoint.isZero() && links == 0) {
      return;
    }
    if (graph.kind[node] == Graph.SUM) {
      differentiateSum(node, adjoint);
    } else {
      differentiateFunction(node, adjoint);
    }
    int operands = partials.finish(0, graph);
    for (int j = 0; j < operands; j++) {
      int operand = partials.keys[j];
      Scaled partial = partials.values[j];
      adjoints.add(operand, 0, adjoint.factor() * partial.factor(), adjoint.node(), partial.node());
      for (int e = 0; e < links; e++) {
        if (edges.keys[e] != node) {
          link(operand, edges.keys[e], operand == edges.keys[e] ? 2 : 1, partial, edges.values[e]);
          continue;
        }
        Scaled weighted = graph.product(partial, edges.values[e]);
        for (int k = 0; k <= j; k++) {
          link(operand, partials.keys[k], 1, weighted, partials.values[k]);
        }
      }
    }
  }

  private void differentiateSum(int node, Scaled adjoint) {
    for (int k = graph.first[node]; k < graph.first[node + 1]; k++) {
      int a = graph.terms.left[k];
      int b = graph.terms.right[k];
      double factor = graph.terms.factor[k];
      if (graph.random[a]) {
        partials.add(0, a, factor, b, Graph.ONE);
      }
      if (graph.random[b]) {
        partials.add(0, b, factor, a, Graph.ONE);
      }
      if (graph.random[a] && graph.random[b]) {
        link(a, b, a == b ? 2 * factor : factor, adjoint, Scaled.UNIT);
      }
    }
  }

  private void differentiateFunction(int node, Scaled adjoint) {
    Unary function = Graph.function(graph.kind[node]);
    Scaled x = new Scaled(1, graph.terms.left[graph.first[node]]);
    Scaled y = new Scaled(1, node);
    Scaled slope = rules.first(function, x, y);
    partials.add(0, x.node(), slope.factor(), slope.node(), Graph.ONE);
    link(x.node(), x.node(), 1, adjoint, rules.second(function, x, y, slope));
  }

  private void link(int i, int j, double number, Scaled a, Scaled b) {
    edges.add(Math.max(i, j), Math.min(i, j), number * a.factor() * b.factor(), a.node(), b.node());
  }
}
