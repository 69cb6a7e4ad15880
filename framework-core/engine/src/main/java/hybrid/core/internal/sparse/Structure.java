package hybrid.core.internal.sparse;

import java.util.Arrays;

/**
 * Where the factor of a symmetric matrix has entries, in the cheaper of two elimination orders.
 * Columns are stored one after another, each with its diagonal first and its rows rising.
 */
public final class Structure {
  final int size;

  /** The unknown in each position, and the position of each unknown. */
  final int[] order;

  final int[] position;
  final int[] start;
  final int[] row;

  /** The place in the factor of each entry of the matrix. */
  final int[] place;

  final Front front;

  /**
   * Analyses a matrix given by the rows and columns of one triangle.
   *
   * @param suggested an order in which the matrix is nearly banded
   */
  public Structure(int[] rows, int[] columns, int[] suggested) {
    size = suggested.length;
    int[][] neighbours = neighbours(size, rows, columns);
    int[][] below = eliminate(neighbours, suggested);
    long cost = 0;
    long entries = size;
    for (int[] column : below) {
      cost += (long) column.length * column.length;
      entries += column.length;
    }
    int[] better = entries <= rows.length ? null : MinimumDegree.order(neighbours, cost);
    order = better == null ? suggested.clone() : better;
    below = better == null ? below : eliminate(neighbours, order);
    position = inverse(order);
    start = new int[size + 1];

    for (int j = 0; j < size; j++) {
      start[j + 1] = start[j] + 1 + below[j].length;
    }
    row = new int[start[size]];
    for (int j = 0; j < size; j++) {
      row[start[j]] = j;
      System.arraycopy(below[j], 0, row, start[j] + 1, below[j].length);
    }
    front = new Front(start, row);
    place = new int[rows.length];
    Arrays.setAll(place, k -> find(rows[k], columns[k]));
  }

  /**
   * Returns the place of an entry, given its two unknowns; negative if the factor has none there.
   */
  int find(int a, int b) {
    int column = Math.min(position[a], position[b]);
    return Arrays.binarySearch(
        row, start[column], start[column + 1], Math.max(position[a], position[b]));
  }

  private static int[] inverse(int[] order) {
    int[] position = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      position[order[k]] = k;
    }
    return position;
  }

  private static int[][] neighbours(int size, int[] rows, int[] columns) {
    int[] count = new int[size];
    for (int k = 0; k < rows.length; k++) {
      if (rows[k] != columns[k]) {
        count[rows[k]]++;
        count[columns[k]]++;
      }
    }
    int[][] neighbours = new int[size][];
    Arrays.setAll(neighbours, i -> new int[count[i]]);
    for (int k = 0; k < rows.length; k++) {
      if (rows[k] != columns[k]) {
        neighbours[rows[k]][--count[rows[k]]] = columns[k];
        neighbours[columns[k]][--count[columns[k]]] = rows[k];
      }
    }
    return neighbours;
  }

  /**
   * Returns each column's rows below the diagonal: its own, and those of its children in the tree.
   */
  private static int[][] eliminate(int[][] neighbours, int[] order) {
    int n = order.length;
    int[] position = inverse(order);
    int[][] below = new int[n][];
    int[] child = new int[n];
    int[] sibling = new int[n];
    int[] mark = new int[n];
    int[] found = new int[n];
    Arrays.fill(child, -1);
    for (int j = 0; j < n; j++) {
      int count = 0;
      mark[j] = j + 1;
      for (int c = child[j]; c >= 0; c = sibling[c]) {
        for (int i : below[c]) {
          if (mark[i] != j + 1) {
            mark[i] = j + 1;
            found[count++] = i;
          }
        }
      }
      for (int unknown : neighbours[order[j]]) {
        if (position[unknown] > j && mark[position[unknown]] != j + 1) {
          found[count++] = position[unknown];
        }
      }
      below[j] = Arrays.copyOf(found, count);
      Arrays.sort(below[j]);
      if (count > 0) {
        sibling[j] = child[below[j][0]];
        child[below[j][0]] = j;
      }
    }
    return below;
  }
}
