package hybrid.core.internal.sparse;

import java.util.Arrays;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** An elimination order that always takes the unknown with the fewest neighbours left. */
final class MinimumDegree {
  private MinimumDegree() {}

  /**
   * Returns the order, or null as soon as it costs more than the budget.
   *
   * @param budget the sum of squared column counts to beat
   */
  static int @Nullable [] order(int[][] neighbours, long budget) {
    int n = neighbours.length;
    int[][] adjacent = new int[n][];
    int[] degree = new int[n];
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int i = 0; i < n; i++) {
      adjacent[i] = neighbours[i].clone();
      degree[i] = adjacent[i].length;
      queue.add((long) degree[i] << 32 | i);
    }
    int[] order = new int[n];
    int[] mark = new int[n];
    int stamp = 0;
    long cost = 0;
    for (int done = 0; done < n; ) {
      long entry = queue.remove();
      int pivot = (int) entry;
      int count = degree[pivot];
      if (count != entry >> 32) {
        continue;
      }
      cost += (long) count * count;
      if (cost >= budget) {
        return null;
      }
      order[done++] = pivot;
      degree[pivot] = -1;
      for (int k = 0; k < count; k++) {
        int other = adjacent[pivot][k];
        int before = degree[other];
        if (adjacent[other].length < before + count) {
          adjacent[other] = Arrays.copyOf(adjacent[other], 2 * (before + count));
        }
        mark[other] = ++stamp;
        degree[other] = join(adjacent[other], before, pivot, adjacent[pivot], count, mark, stamp);
        if (degree[other] != before) {
          queue.add((long) degree[other] << 32 | other);
        }
      }
      adjacent[pivot] = new int[0];
    }
    return order;
  }

  /** Takes the pivot out of a list, adds the pivot's neighbours, and returns the new length. */
  private static int join(
      int[] list, int length, int pivot, int[] clique, int count, int[] mark, int stamp) {
    int kept = 0;
    for (int k = 0; k < length; k++) {
      if (list[k] != pivot) {
        mark[list[k]] = stamp;
        list[kept++] = list[k];
      }
    }
    for (int k = 0; k < count; k++) {
      if (mark[clique[k]] != stamp) {
        list[kept++] = clique[k];
      }
    }
    return kept;
  }
}
