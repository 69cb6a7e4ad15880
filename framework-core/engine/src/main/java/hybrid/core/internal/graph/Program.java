package hybrid.core.internal.graph;

import hybrid.api.internal.Unary;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A scheduled graph in flat arrays, with forward and reverse sweeps. It is immutable: the caller
 * owns the arrays of values, in which variable k has slot k + 1.
 *
 * <p>The loops read their arrays into local variables, which the quick compiler does not do itself.
 */
public final class Program {
  final int firstSlot;
  final double[] factor;
  final int[] left;
  final int[] right;

  /** Slot i owns the terms from first[i] to first[i + 1]. */
  final int[] first;

  final int[] stageBatch;
  final int[] batchShape;
  final int[] batchLevel;
  final int[] batchSlot;
  private final int size;
  private final int unknowns;
  private @Nullable ReverseSweep reverse;

  Program(Graph graph, Schedule schedule) {
    firstSlot = schedule.firstSlot;
    unknowns = graph.unknowns;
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
    first = new int[size + 1];
    stageBatch = new int[schedule.stages + 1];
    batchShape = new int[batches];
    batchLevel = new int[batches];
    batchSlot = new int[batches + 1];
    int batch = 0;
    int term = 0;
    for (int i = 0; i < schedule.nodes.length; i++) {
      if (i == 0 || schedule.batchKey[i] != schedule.batchKey[i - 1]) {
        batchShape[batch] = schedule.shapeAt(i);
        batchLevel[batch] = schedule.levelAt(i);
        batchSlot[batch++] = firstSlot + i;
        Arrays.fill(stageBatch, schedule.stageAt(i) + 1, stageBatch.length, batch);
      }
      int node = schedule.nodes[i];
      for (int k = graph.first[node]; k < graph.first[node + 1]; k++, term++) {
        factor[term] = graph.terms.factor[k];
        left[term] = schedule.slot[graph.terms.left[k]];
        right[term] = schedule.slot[graph.terms.right[k]];
      }
      first[firstSlot + i + 1] = term;
    }
    batchSlot[batches] = size;
  }

  /** Returns the number of slots. */
  public int size() {
    return size;
  }

  /** Returns an array of values with the variables set. */
  public double[] newValues(double[] variables) {
    double[] values = new double[size];
    values[Graph.ONE] = 1;
    System.arraycopy(variables, 0, values, 1, variables.length);
    return values;
  }

  /** Computes the stages from one to another, both included. */
  public void forward(double[] v, int from, int to) {
    for (int batch = stageBatch[from]; batch < stageBatch[to + 1]; batch++) {
      int slot = batchSlot[batch];
      int end = batchSlot[batch + 1];
      switch (batchShape[batch]) {
        case 0 -> oneTerm(v, slot, end);
        case 1 -> twoTerms(v, slot, end);
        case 2 -> threeTerms(v, slot, end);
        case 3 -> fourTerms(v, slot, end);
        case Schedule.LONG_SUM -> longSums(v, slot, end);
        default -> functions(functionOf(batch), v, slot, end);
      }
    }
  }

  /**
   * Hands adjoints back from a later stage to an earlier, both included, and clears them as it
   * goes. The inputs get none.
   */
  public void reverse(double[] v, double[] bar, int from, int to) {
    reverseSweep().run(v, bar, from, to);
    Arrays.fill(bar, stageSlot(to), stageSlot(from + 1), 0);
  }

  /** Many programs are only run forwards, so this is made when it is first needed. */
  private synchronized ReverseSweep reverseSweep() {
    if (reverse == null) {
      reverse = new ReverseSweep(this);
    }
    return reverse;
  }

  int stageSlot(int stage) {
    return batchSlot[stageBatch[stage]];
  }

  Unary functionOf(int batch) {
    return Graph.function(batchShape[batch] - Schedule.FUNCTION);
  }

  /** Returns whether each slot depends on a fixed or a random effect. */
  boolean[] moved() {
    return movedBy(0, unknowns, size);
  }

  /** Returns whether each slot before an end depends on a run of variables. */
  boolean[] movedBy(int firstVariable, int count, int end) {
    boolean[] moved = new boolean[end];
    Arrays.fill(moved, 1 + firstVariable, 1 + firstVariable + count, true);
    for (int slot = firstSlot; slot < end; slot++) {
      for (int k = first[slot]; k < first[slot + 1] && !moved[slot]; k++) {
        moved[slot] = moved[left[k]] || moved[right[k]];
      }
    }
    return moved;
  }

  private void oneTerm(double[] v, int from, int to) {
    double[] f = factor;
    int[] a = left;
    int[] b = right;
    for (int i = from, k = first[from]; i < to; i++, k++) {
      v[i] = f[k] * v[a[k]] * v[b[k]];
    }
  }

  private void twoTerms(double[] v, int from, int to) {
    double[] f = factor;
    int[] a = left;
    int[] b = right;
    for (int i = from, k = first[from]; i < to; i++, k += 2) {
      v[i] = f[k] * v[a[k]] * v[b[k]] + f[k + 1] * v[a[k + 1]] * v[b[k + 1]];
    }
  }

  private void threeTerms(double[] v, int from, int to) {
    double[] f = factor;
    int[] a = left;
    int[] b = right;
    for (int i = from, k = first[from]; i < to; i++, k += 3) {
      v[i] =
          f[k] * v[a[k]] * v[b[k]]
              + f[k + 1] * v[a[k + 1]] * v[b[k + 1]]
              + f[k + 2] * v[a[k + 2]] * v[b[k + 2]];
    }
  }

  private void fourTerms(double[] v, int from, int to) {
    double[] f = factor;
    int[] a = left;
    int[] b = right;
    for (int i = from, k = first[from]; i < to; i++, k += 4) {
      v[i] =
          f[k] * v[a[k]] * v[b[k]]
              + f[k + 1] * v[a[k + 1]] * v[b[k + 1]]
              + f[k + 2] * v[a[k + 2]] * v[b[k + 2]]
              + f[k + 3] * v[a[k + 3]] * v[b[k + 3]];
    }
  }

  private void longSums(double[] v, int from, int to) {
    double[] f = factor;
    int[] a = left;
    int[] b = right;
    for (int i = from, k = first[from]; i < to; i++) {
      double sum = 0;
      for (int end = first[i + 1]; k < end; k++) {
        sum += f[k] * v[a[k]] * v[b[k]];
      }
      v[i] = sum;
    }
  }

  private void functions(Unary function, double[] v, int from, int to) {
    int[] a = left;
    for (int i = from, k = first[from]; i < to; i++, k++) {
      double x = v[a[k]];
      v[i] =
          function == Unary.EXP
              ? Math.exp(x)
              : function == Unary.RECIPROCAL ? 1 / x : function.apply(x);
    }
  }
}
