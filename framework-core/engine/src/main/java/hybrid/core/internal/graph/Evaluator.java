package hybrid.core.internal.graph;

import java.util.Arrays;
import java.util.BitSet;

/** Evaluates a recording node by node, and gives the sparse gradient of any one root. */
public final class Evaluator {
  private final Graph graph;
  private final int[] roots;
  private final double[] v;
  private final double[] bar;
  private final boolean[] seen;
  private final int[] found;

  public Evaluator(Recording recording) {
    graph = recording.graph;
    roots = recording.roots;
    v = new double[graph.size];
    bar = new double[graph.size];
    seen = new boolean[graph.size];
    found = new int[graph.size];
    v[Graph.ONE] = 1;
  }

  /** Sets every variable and computes every node. */
  public Evaluator at(double[] variables) {
    System.arraycopy(variables, 0, v, 1, graph.variables);
    for (int node = graph.variables + 1; node < graph.size; node++) {
      compute(node);
    }
    return this;
  }

  public double variable(int variable) {
    return v[variable + 1];
  }

  /** Returns the variables that some roots are, or that the nodes of a plan read. */
  public BitSet variablesOf(int[] plan, int... ofRoots) {
    BitSet read = new BitSet();
    Arrays.stream(ofRoots).forEach(root -> read.set(roots[root]));
    for (int node : plan) {
      for (int k = graph.first[node]; k < graph.first[node + 1]; k++) {
        read.set(graph.terms.left[k]);
        read.set(graph.terms.right[k]);
      }
    }
    return read.get(1, graph.variables + 1);
  }

  public void set(int variable, double value) {
    v[variable + 1] = value;
  }

  /** Computes some nodes again, as listed by {@link #plan}. */
  public void run(int[] plan) {
    for (int node : plan) {
      compute(node);
    }
  }

  public double value(int root) {
    return v[roots[root]];
  }

  /**
   * Lists the nodes that some roots need, less those that are done, and marks them as done.
   *
   * @param done the nodes that earlier plans compute
   */
  public int[] plan(BitSet done, int... forRoots) {
    int count = ancestors(done, forRoots);
    int[] plan = Arrays.stream(found, 0, count).filter(node -> node > graph.variables).toArray();
    Arrays.stream(plan).forEach(done::set);
    return plan;
  }

  /** Returns the nodes of a plan that depend on a variable. */
  public int[] movedBy(int variable, int[] plan) {
    BitSet moved = new BitSet();
    moved.set(variable + 1);
    for (int node : plan) {
      for (int k = graph.first[node]; k < graph.first[node + 1]; k++) {
        if (moved.get(graph.terms.left[k]) || moved.get(graph.terms.right[k])) {
          moved.set(node);
        }
      }
    }
    return Arrays.stream(plan).filter(moved::get).toArray();
  }

  public SparseVector gradient(int root) {
    int count = ancestors(new BitSet(0), root);
    Terms terms = graph.terms;
    bar[roots[root]] = 1;
    for (; count > 0 && found[count - 1] > graph.variables; count--) {
      int node = found[count - 1];
      for (int k = graph.first[node]; k < graph.first[node + 1]; k++) {
        int a = terms.left[k];
        if (graph.kind[node] == Graph.SUM) {
          bar[a] += bar[node] * terms.factor[k] * v[terms.right[k]];
          bar[terms.right[k]] += bar[node] * terms.factor[k] * v[a];
        } else {
          bar[a] += bar[node] * Graph.function(graph.kind[node]).slope(v[a], v[node]);
        }
      }
      bar[node] = 0;
    }
    SparseVector gradient = new SparseVector(new int[count], new double[count]);
    for (int k = 0; k < count; k++) {
      gradient.indices[k] = found[k] - 1;
      gradient.values[k] = bar[found[k]];
      bar[found[k]] = 0;
    }
    return gradient;
  }

  /**
   * Leaves the nodes that the roots depend on in {@code found}, in rising order, and counts them.
   */
  private int ancestors(BitSet skipped, int... ofRoots) {
    int count = 0;
    for (int root : ofRoots) {
      count = reach(roots[root], count, skipped);
    }
    for (int i = 0; i < count; i++) {
      for (int k = graph.first[found[i]]; k < graph.first[found[i] + 1]; k++) {
        count = reach(graph.terms.right[k], reach(graph.terms.left[k], count, skipped), skipped);
      }
    }
    for (int i = 0; i < count; i++) {
      seen[found[i]] = false;
    }
    Arrays.sort(found, 0, count);
    return count;
  }

  private int reach(int node, int count, BitSet skipped) {
    if (node == Graph.ONE || seen[node] || skipped.get(node)) {
      return count;
    }
    seen[node] = true;
    found[count] = node;
    return count + 1;
  }

  private void compute(int node) {
    int[] left = graph.terms.left;
    int from = graph.first[node];
    int kind = graph.kind[node];
    double[] x = v;
    if (kind != Graph.SUM) {
      x[node] = Graph.function(kind).apply(x[left[from]]);
      return;
    }
    int[] right = graph.terms.right;
    double[] factor = graph.terms.factor;
    double sum = 0;
    for (int k = from, end = graph.first[node + 1]; k < end; k++) {
      sum += factor[k] * x[left[k]] * x[right[k]];
    }
    x[node] = sum;
  }

  double node(int node) {
    return v[node];
  }

  void copyTo(double[] nodes) {
    System.arraycopy(v, 0, nodes, 0, v.length);
  }
}
