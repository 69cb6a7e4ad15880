package hybrid.core.internal.graph;

import hybrid.api.math.Expr;
import java.util.Arrays;
import java.util.List;

/** Some expressions, the roots, as nodes of one graph. */
public final class Recording {
  final Graph graph;
  final int[] roots;

  Recording(Graph graph, int[] roots) {
    this.graph = graph;
    this.roots = roots;
  }

  public static Recording of(Variables variables, List<Expr> roots) {
    return new Recorder(variables, roots).record();
  }

  public int size() {
    return roots.length;
  }

  public boolean sameAs(Recording other) {
    return Arrays.equals(roots, other.roots) && graph.sameAs(other.graph);
  }

  /** Returns, for each variable, whether some root depends on it. */
  public boolean[] usedVariables() {
    boolean[] used = new boolean[graph.size];
    for (int root : roots) {
      used[root] = true;
    }
    for (int node = graph.size - 1; node > graph.variables; node--) {
      for (int k = graph.first[node]; used[node] && k < graph.first[node + 1]; k++) {
        used[graph.terms.left[k]] = true;
        used[graph.terms.right[k]] = true;
      }
    }
    return Arrays.copyOfRange(used, 1, graph.variables + 1);
  }
}
