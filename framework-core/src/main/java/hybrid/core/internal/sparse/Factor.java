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
    for (int r = structure.rowStart[j]; r < structure.rowStart[j + 1]; r++) {
      int k = structure.rowColumn[r];
      int from = structure.rowPlace[r];
      double weight = l[from] * l[start[k]];
      for (int p = from; p < start[k + 1]; p++) {
        x[row[p]] += l[p] * weight;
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
