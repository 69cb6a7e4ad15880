package hybrid.core.internal.sparse;

import java.util.Arrays;

/**
 * The numbers of one factorisation H = L D L', with solves. L has a unit diagonal, where D is kept.
 */
public final class Factor {
  /** A pivot this much smaller than its diagonal entry is rounding error. */
  private static final double SINGULAR = 1e-14;

  final Structure structure;
  final double[] values;
  private final double[] column;
  private final double[] work;

  public Factor(Structure structure) {
    this.structure = structure;
    values = new double[structure.row.length];
    column = new double[structure.size];
    work = new double[structure.size];
  }

  public void copyFrom(Factor other) {
    System.arraycopy(other.values, 0, values, 0, values.length);
  }

  /**
   * Factorises the matrix plus a multiple of the identity.
   *
   * @return -1, or the unknown at which the matrix turned out not to be positive definite
   */
  public int factorise(double[] entries, double shift) {
    Arrays.fill(values, 0);
    for (int k = 0; k < entries.length; k++) {
      values[structure.place[k]] = entries[k];
    }
    for (int j = 0; j < structure.size; j++) {
      if (!eliminate(j, shift)) {
        Arrays.fill(column, 0);
        return structure.order[j];
      }
    }
    return -1;
  }

  private boolean eliminate(int j, double shift) {
    int[] start = structure.start;
    int[] row = structure.row;
    double[] l = values;
    double[] x = column;
    int end = structure.rowStart[j + 1];
    for (int r = structure.rowStart[j]; r < end; ) {
      int k = structure.rowColumn[r];
      if (r + 3 < end && structure.supernode[k + 3] <= k) {
        updateFromFour(k, r);
        r += 4;
      } else if (r + 1 < end && structure.supernode[k + 1] <= k) {
        updateFromTwo(k, r);
        r += 2;
      } else {
        updateFromOne(k, r++);
      }
    }
    double diagonal = l[start[j]] + shift;
    double pivot = diagonal - x[j];
    x[j] = 0;
    l[start[j]] = pivot;
    double inverse = 1 / pivot;
    for (int p = start[j] + 1; p < start[j + 1]; p++) {
      l[p] = (l[p] - x[row[p]]) * inverse;
      x[row[p]] = 0;
    }
    return pivot > SINGULAR * Math.abs(diagonal) && pivot < Double.POSITIVE_INFINITY;
  }

  private void updateFromOne(int k, int r) {
    int[] row = structure.row;
    double[] l = values;
    int from = structure.rowPlace[r];
    double weight = l[from] * l[structure.start[k]];
    for (int p = from; p < structure.start[k + 1]; p++) {
      column[row[p]] += l[p] * weight;
    }
  }

  /** Columns of one supernode share their rows, so one pass over the indices serves several. */
  private void updateFromTwo(int k, int r) {
    int[] row = structure.row;
    double[] l = values;
    int from = structure.rowPlace[r];
    int second = structure.rowPlace[r + 1] - from;
    double a = l[from] * l[structure.start[k]];
    double b = l[from + second] * l[structure.start[k + 1]];
    for (int p = from; p < structure.start[k + 1]; p++) {
      column[row[p]] += l[p] * a + l[p + second] * b;
    }
  }

  private void updateFromFour(int k, int r) {
    int[] row = structure.row;
    double[] l = values;
    int from = structure.rowPlace[r];
    int second = structure.rowPlace[r + 1] - from;
    int third = structure.rowPlace[r + 2] - from;
    int fourth = structure.rowPlace[r + 3] - from;
    double a = l[from] * l[structure.start[k]];
    double b = l[from + second] * l[structure.start[k + 1]];
    double c = l[from + third] * l[structure.start[k + 2]];
    double d = l[from + fourth] * l[structure.start[k + 3]];
    for (int p = from; p < structure.start[k + 1]; p++) {
      column[row[p]] += l[p] * a + l[p + second] * b + (l[p + third] * c + l[p + fourth] * d);
    }
  }

  public double logDeterminant() {
    double sum = 0;
    double product = 1;
    for (int j = 0; j < structure.size; j++) {
      product *= values[structure.start[j]];
      if (product > 1e100 || product < 1e-100) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  /** Replaces b by the solution of H x = b. */
  public void solve(double[] b) {
    lower(b);
    for (int j = 0; j < structure.size; j++) {
      work[j] /= values[structure.start[j]];
    }
    upper(b);
  }

  /** Returns w such that the product of two vectors' w is a' inverse(H) b. */
  public double[] whiten(double[] b) {
    lower(b);
    double[] result = work.clone();
    for (int j = 0; j < structure.size; j++) {
      if (result[j] != 0) {
        result[j] /= Math.sqrt(values[structure.start[j]]);
      }
    }
    return result;
  }

  /** Replaces independent standard normals by normals whose precision matrix is H. */
  public void colour(double[] z) {
    for (int j = 0; j < structure.size; j++) {
      work[j] = z[j] / Math.sqrt(values[structure.start[j]]);
    }
    upper(z);
  }

  private void lower(double[] b) {
    int[] start = structure.start;
    int[] row = structure.row;
    for (int j = 0; j < structure.size; j++) {
      work[j] = b[structure.order[j]];
    }
    for (int j = 0; j < structure.size; j++) {
      double x = work[j];
      if (x != 0) {
        for (int p = start[j] + 1; p < start[j + 1]; p++) {
          work[row[p]] -= values[p] * x;
        }
      }
    }
  }

  private void upper(double[] result) {
    int[] start = structure.start;
    int[] row = structure.row;
    for (int j = structure.size - 1; j >= 0; j--) {
      double x = work[j];
      for (int p = start[j + 1] - 1; p > start[j]; p--) {
        x -= values[p] * work[row[p]];
      }
      work[j] = x;
      result[structure.order[j]] = x;
    }
  }
}
