package hybrid.core.internal.graph;

import hybrid.api.internal.Unary;
import java.util.Arrays;

/**
 * A scheduled graph in flat arrays, with forward, tangent and reverse sweeps. It is immutable: the
 * caller owns the arrays of values, in which variable k has slot k + 1.
 */
public final class Program {
  private final int size;
  private final int firstSlot;
  private final double[] factor;
  private final int[] left;
  private final int[] right;

  /** The slot that each term adds to. */
  private final int[] target;

  private final int[] stageBatch;
  private final int[] batchShape;
  private final int[] batchSlot;
  private final int[] batchTerm;

  Program(Graph graph, Schedule schedule) {
    firstSlot = schedule.firstSlot;
    size = firstSlot + schedule.nodes.length;
    int terms = 0;
    int batches = 0;
    for (int i = 0; i < schedule.nodes.length; i++) {
      terms += graph.first[schedule.nodes[i] + 1] - graph.first[schedule.nodes[i]];
      batches += i == 0 || schedule.batchKey[i] != schedule.batchKey[i - 1] ? 1 : 0;
    }
    factor = new double[terms];
    left = new int[terms];
    right = new int[terms];
    target = new int[terms];
    stageBatch = new int[schedule.stages + 1];
    batchShape = new int[batches];
    batchSlot = new int[batches + 1];
    batchTerm = new int[batches + 1];
    int batch = 0;
    int term = 0;
    for (int i = 0; i < schedule.nodes.length; i++) {
      if (i == 0 || schedule.batchKey[i] != schedule.batchKey[i - 1]) {
        batchShape[batch] = schedule.shapeAt(i);
        batchSlot[batch] = firstSlot + i;
        batchTerm[batch++] = term;
        Arrays.fill(stageBatch, schedule.stageAt(i) + 1, stageBatch.length, batch);
      }
      int node = schedule.nodes[i];
      for (int k = graph.first[node]; k < graph.first[node + 1]; k++, term++) {
        int other = graph.terms.right[k];
        factor[term] = graph.terms.factor[k];
        left[term] = schedule.slot[graph.terms.left[k]];
        right[term] =
            other == Graph.ONE ? firstSlot - 1 - term % Schedule.SPARE_ONES : schedule.slot[other];
        target[term] = firstSlot + i;
      }
    }
    batchSlot[batches] = size;
    batchTerm[batches] = terms;
  }

  /** Returns the number of slots. */
  public int size() {
    return size;
  }

  /** Returns an array of values with the variables set. */
  public double[] newValues(double[] variables) {
    double[] values = new double[size];
    Arrays.fill(values, 0, firstSlot, 1);
    System.arraycopy(variables, 0, values, 1, variables.length);
    return values;
  }

  /** Computes the stages from one to another, both included. */
  public void forward(double[] v, int from, int to) {
    for (int batch = stageBatch[from]; batch < stageBatch[to + 1]; batch++) {
      int slot = batchSlot[batch];
      int end = batchSlot[batch + 1];
      int term = batchTerm[batch];
      switch (batchShape[batch]) {
        case 0 -> oneTerm(v, slot, end, term);
        case 1 -> twoTerms(v, slot, end, term);
        case 2 -> threeTerms(v, slot, end, term);
        case 3 -> fourTerms(v, slot, end, term);
        case Schedule.LONG_SUM -> longSums(v, term, batchTerm[batch + 1]);
        default -> functions(functionOf(batch), v, slot, end, term);
      }
    }
  }

  /** Carries a direction in the variables forward through every stage up to the given one. */
  public void tangent(double[] v, double[] dot, int to) {
    Arrays.fill(dot, firstSlot, batchSlot[stageBatch[to + 1]], 0);
    for (int batch = 0; batch < stageBatch[to + 1]; batch++) {
      if (batchShape[batch] < Schedule.FUNCTION) {
        tangentSums(v, dot, batchTerm[batch], batchTerm[batch + 1]);
      } else {
        tangentFunctions(functionOf(batch), v, dot, batchTerm[batch], batchTerm[batch + 1]);
      }
    }
  }

  /**
   * Hands adjoints back from a later stage to an earlier, both included, and clears them as it
   * goes.
   */
  public void reverse(double[] v, double[] bar, int from, int to) {
    for (int batch = stageBatch[from + 1] - 1; batch >= stageBatch[to]; batch--) {
      if (batchShape[batch] < Schedule.FUNCTION) {
        reverseSums(v, bar, batchTerm[batch], batchTerm[batch + 1]);
      } else {
        reverseFunctions(functionOf(batch), v, bar, batchTerm[batch], batchTerm[batch + 1]);
      }
    }
    Arrays.fill(bar, batchSlot[stageBatch[to]], batchSlot[stageBatch[from + 1]], 0);
  }

  private Unary functionOf(int batch) {
    return Graph.function(batchShape[batch] - Schedule.FUNCTION);
  }

  private double term(double[] v, int k) {
    return factor[k] * v[left[k]] * v[right[k]];
  }

  private void oneTerm(double[] v, int from, int to, int first) {
    for (int i = from; i < to; i++) {
      v[i] = term(v, first + i - from);
    }
  }

  private void twoTerms(double[] v, int from, int to, int first) {
    for (int i = from; i < to; i++) {
      int k = first + 2 * (i - from);
      v[i] = term(v, k) + term(v, k + 1);
    }
  }

  private void threeTerms(double[] v, int from, int to, int first) {
    for (int i = from; i < to; i++) {
      int k = first + 3 * (i - from);
      v[i] = term(v, k) + term(v, k + 1) + term(v, k + 2);
    }
  }

  private void fourTerms(double[] v, int from, int to, int first) {
    for (int i = from; i < to; i++) {
      int k = first + 4 * (i - from);
      v[i] = term(v, k) + term(v, k + 1) + (term(v, k + 2) + term(v, k + 3));
    }
  }

  private void longSums(double[] v, int from, int to) {
    int slot = target[from];
    double sum = 0;
    for (int k = from; k < to; k++) {
      if (target[k] != slot) {
        v[slot++] = sum;
        sum = 0;
      }
      sum += term(v, k);
    }
    v[slot] = sum;
  }

  private void functions(Unary function, double[] v, int from, int to, int first) {
    for (int i = from; i < to; i++) {
      double x = v[left[first + i - from]];
      v[i] = function == Unary.EXP ? Math.exp(x) : function.apply(x);
    }
  }

  private void tangentSums(double[] v, double[] dot, int from, int to) {
    for (int k = from; k < to; k++) {
      dot[target[k]] += factor[k] * (dot[left[k]] * v[right[k]] + v[left[k]] * dot[right[k]]);
    }
  }

  private void tangentFunctions(Unary function, double[] v, double[] dot, int from, int to) {
    for (int k = from; k < to; k++) {
      if (dot[left[k]] != 0) {
        dot[target[k]] = dot[left[k]] * function.slope(v[left[k]], v[target[k]]);
      }
    }
  }

  private void reverseSums(double[] v, double[] bar, int from, int to) {
    for (int k = from; k < to; k++) {
      double weight = factor[k] * bar[target[k]];
      int a = left[k];
      int b = right[k];
      bar[a] += weight * v[b];
      bar[b] += weight * v[a];
    }
  }

  private void reverseFunctions(Unary function, double[] v, double[] bar, int from, int to) {
    for (int k = from; k < to; k++) {
      if (bar[target[k]] != 0) {
        bar[left[k]] += bar[target[k]] * function.slope(v[left[k]], v[target[k]]);
      }
    }
  }
}
