package hybrid.core.internal.sparse;

import java.util.Arrays;

/**
 * A small dense matrix's worth of places, which the unknowns take in turn while an inverse is
 * computed from the last column back. An unknown keeps its place for as long as a column still to
 * come has it as a row.
 */
final class Front {
  /** The columns, each after its parent in the elimination tree. */
  final int[] sequence;

  /** The place of the row of each entry of the factor. */
  final int[] place;

  final int width;

  Front(int[] start, int[] row) {
    int size = start.length - 1;
    sequence = depthFirst(start, row);
    int[] waiting = new int[size];
    for (int i : row) {
      waiting[i]++;
    }
    place = new int[row.length];
    int[] placeOf = new int[size];
    int[] free = new int[size];
    int freed = 0;
    int taken = 0;
    for (int j : sequence) {
      placeOf[j] = freed > 0 ? free[--freed] : taken++;
      for (int p = start[j]; p < start[j + 1]; p++) {
        place[p] = placeOf[row[p]];
        if (--waiting[row[p]] == 0) {
          free[freed++] = place[p];
        }
      }
    }
    width = taken;
  }

  /** Each column's largest subtree comes last, which keeps few unknowns waiting. */
  private static int[] depthFirst(int[] start, int[] row) {
    int size = start.length - 1;
    int[] parent = new int[size];
    int[] count = new int[size + 1];
    int[] largest = new int[size + 1];
    Arrays.fill(largest, -1);
    for (int j = 0; j < size; j++) {
      int up = start[j + 1] - start[j] > 1 ? row[start[j] + 1] : size;
      parent[j] = up;
      count[j]++;
      count[up] += count[j];
      largest[up] = largest[up] < 0 || count[j] > count[largest[up]] ? j : largest[up];
    }
    int[] next = new int[size + 1];
    int[] end = new int[size + 1];
    end[size] = size;
    int[] sequence = new int[size];
    for (int j = size - 1; j >= 0; j--) {
      boolean last = largest[parent[j]] == j;
      int at = last ? end[parent[j]] - count[j] : next[parent[j]];
      next[parent[j]] += last ? 0 : count[j];
      sequence[at] = j;
      next[j] = at + 1;
      end[j] = at + count[j];
    }
    return sequence;
  }
}
