package hybrid.core.internal.graph;

import hybrid.api.internal.Unary;
import java.util.Arrays;

/**
 * Evaluates a recording for many cases side by side. A node that is the same in every lane is
 * computed once. The plans are those of an {@link Evaluator} of the same recording.
 */
public final class Lanes {
  private static final double[] SHARED = new double[0];
  private final Graph graph;
  private final int[] roots;
  private final int width;
  private final double[] shared;
  private final double[][] own;

  public Lanes(Recording recording, int width) {
    graph = recording.graph;
    roots = recording.roots;
    this.width = width;
    shared = new double[graph.size];
    own = new double[graph.size][];
    Arrays.fill(own, SHARED);
  }

  /** Takes an evaluator's values for all that the lanes share. */
  public void copy(Evaluator from) {
    from.copyTo(shared);
  }

  /** Gives a variable a value in each lane, and returns the array to write them to. */
  public double[] spread(int variable) {
    own[variable + 1] = new double[width];
    return own[variable + 1];
  }

  /** Readies a plan, after the variables and plans that it rests on, and returns it. */
  public int[] prepare(int[] plan) {
    for (int node : plan) {
      for (int k = graph.first[node]; k < graph.first[node + 1] && !varies(node); k++) {
        if (varies(graph.terms.left[k]) || varies(graph.terms.right[k])) {
          own[node] = new double[width];
        }
      }
    }
    return plan;
  }

  /** Returns whether a root of a prepared plan can differ between lanes. */
  public boolean differs(int root) {
    return varies(roots[root]);
  }

  /** Sets a variable that is not spread. */
  public void set(int variable, double value) {
    shared[variable + 1] = value;
  }

  public double value(int root, int lane) {
    int node = roots[root];
    return varies(node) ? own[node][lane] : shared[node];
  }

  /** Computes the nodes of a prepared plan. */
  public void run(int[] plan) {
    for (int node : plan) {
      if (graph.kind[node] == Graph.SUM) {
        sum(node);
      } else {
        int argument = graph.terms.left[graph.first[node]];
        Unary function = Graph.function(graph.kind[node]);
        if (varies(node)) {
          apply(function, own[argument], own[node]);
        } else {
          shared[node] = function.apply(shared[argument]);
        }
      }
    }
  }

  private boolean varies(int node) {
    return own[node].length > 0;
  }

  private void sum(int node) {
    Terms terms = graph.terms;
    double common = 0;
    for (int k = graph.first[node]; k < graph.first[node + 1]; k++) {
      if (!varies(terms.left[k]) && !varies(terms.right[k])) {
        common += terms.factor[k] * shared[terms.left[k]] * shared[terms.right[k]];
      }
    }
    shared[node] = common;
    double[] into = own[node];
    Arrays.fill(into, common);
    for (int k = graph.first[node]; into.length > 0 && k < graph.first[node + 1]; k++) {
      int a = terms.left[k];
      int b = terms.right[k];
      if (varies(a) && varies(b)) {
        addProduct(terms.factor[k], own[a], own[b], into);
      } else if (varies(a)) {
        add(terms.factor[k] * shared[b], own[a], into);
      } else if (varies(b)) {
        add(terms.factor[k] * shared[a], own[b], into);
      }
    }
  }

  private static void add(double factor, double[] x, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] += factor * x[i];
    }
  }

  private static void addProduct(double factor, double[] x, double[] y, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] += factor * x[i] * y[i];
    }
  }

  private static void apply(Unary function, double[] x, double[] into) {
    switch (function) {
      case EXP -> {
        for (int i = 0; i < into.length; i++) {
          into[i] = Math.exp(x[i]);
        }
      }
      case LOG -> {
        for (int i = 0; i < into.length; i++) {
          into[i] = Math.log(x[i]);
        }
      }
      default -> {
        for (int i = 0; i < into.length; i++) {
          into[i] = function.apply(x[i]);
        }
      }
    }
  }
}
