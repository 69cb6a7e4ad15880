package hybrid.core.internal.sparse;

import java.util.Arrays;

/**
 * The entries of a matrix's inverse where its factor has entries, by Takahashi's recursion: a
 * column of the inverse is minus the inverse on that column's rows, times the column of L. Each
 * supernode gathers those rows into a small dense matrix once, and its columns are then dense
 * products.
 */
public final class SelectedInverse {
  private final Structure structure;
  private final double[] values;
  private final double[][] front;
  private final double[] product;

  /**
   * Each row's index in the front, counted from the last row, so that the front grows at its end.
   */
  private final int[] local;

  public SelectedInverse(Structure structure) {
    this.structure = structure;
    values = new double[structure.row.length];
    int longest = 0;
    for (int j = 0; j < structure.size; j++) {
      longest = Math.max(longest, structure.start[j + 1] - structure.start[j]);
    }
    front = new double[longest][longest];
    product = new double[longest];
    local = new int[structure.size];
    Arrays.fill(local, -1);
  }

  public void compute(Factor factor) {
    for (int j = structure.size - 1; j >= 0; j--) {
      if (j + 1 == structure.size || structure.supernode[j + 1] > j) {
        gather(j);
      }
      extend(factor.values, j);
    }
  }

  /** Returns the inverse at the matrix's entry number k. */
  public double atEntry(int k) {
    return values[structure.place[k]];
  }

  /** Returns the inverse at two unknowns, or NaN if it was not computed. */
  public double at(int a, int b) {
    int place = structure.find(a, b);
    return place < 0 ? Double.NaN : values[place];
  }

  private void gather(int j) {
    int[] start = structure.start;
    int[] row = structure.row;
    int last = start[j + 1] - 1;
    int count = last - start[j];
    for (int a = 0; a < count; a++) {
      int k = row[last - a];
      local[k] = a;
      double[] line = front[a];
      for (int q = start[k], left = a + 1; left > 0; q++) {
        int b = local[row[q]];
        if (b >= 0) {
          line[b] = values[q];
          front[b][a] = values[q];
          left--;
        }
      }
    }
    for (int a = 0; a < count; a++) {
      local[row[last - a]] = -1;
    }
  }

  /** Computes column j from the front, and adds it to the front. */
  private void extend(double[] l, int j) {
    int last = structure.start[j + 1] - 1;
    int count = last - structure.start[j];
    double[] z = product;
    Arrays.fill(z, 0, count, 0);
    int a = 0;
    for (; a + 3 < count; a += 4) {
      subtractFour(z, a, count, l, last - a);
    }
    for (; a < count; a++) {
      double[] line = front[a];
      double weight = l[last - a];
      for (int b = 0; b < count; b++) {
        z[b] -= weight * line[b];
      }
    }
    double diagonal = 1 / l[last - count];
    for (int b = 0; b < count; b++) {
      diagonal -= l[last - b] * z[b];
      values[last - b] = z[b];
      front[b][count] = z[b];
    }
    z[count] = diagonal;
    values[last - count] = diagonal;
    System.arraycopy(z, 0, front[count], 0, count + 1);
  }

  private void subtractFour(double[] z, int first, int count, double[] l, int place) {
    double[] p = front[first];
    double[] q = front[first + 1];
    double[] r = front[first + 2];
    double[] s = front[first + 3];
    double a = l[place];
    double b = l[place - 1];
    double c = l[place - 2];
    double d = l[place - 3];
    for (int i = 0; i < count; i++) {
      z[i] -= a * p[i] + b * q[i] + (c * r[i] + d * s[i]);
    }
  }
}
