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
  private final double[] work;

  /** What the columns so far take from the later ones, at their places in the {@link Front}. */
  private double[][] front = new double[0][];

  public Factor(Structure structure) {
    this.structure = structure;
    values = new double[structure.row.length];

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
    if (front.length == 0) {
      front = new double[structure.front.width][structure.front.width];
    }
    int[] sequence = structure.front.sequence;
    for (int k = sequence.length - 1; k >= 0; k--) {
      int j = sequence[k];
      if (!eliminate(structure.start[j], structure.start[j + 1], shift)) {
        front = new double[0][];
        return structure.order[j];
      }
    }
    return -1;
  }

  /** Finishes the column whose entries lie in this range, and adds its update to the front. */
  private boolean eliminate(int diagonalAt, int end, double shift) {
    int[] place = structure.front.place;
    double[] l = values;
    int own = place[diagonalAt];
    double[] taken = front[own];
    double diagonal = l[diagonalAt] + shift;
    double pivot = diagonal - taken[own];
    taken[own] = 0;
    l[diagonalAt] = pivot;
    double inverse = 1 / pivot;
    for (int p = diagonalAt + 1; p < end; p++) {
      int at = place[p];
      l[p] = (l[p] - taken[at]) * inverse;
      taken[at] = 0;
      front[at][own] = 0;
    }
    int p = diagonalAt + 1;
    for (; p + 3 < end; p += 4) {
      updateFour(p, end, pivot);
    }
    for (; p < end; p++) {
      double[] line = front[place[p]];
      double weight = l[p] * pivot;
      for (int q = p; q < end; q++) {
        line[place[q]] += weight * l[q];
      }
    }
    return pivot > SINGULAR * Math.abs(diagonal) && pivot < Double.POSITIVE_INFINITY;
  }

  /** Columns are short, so a loop over one must serve several others to be worth its start. */
  private void updateFour(int p, int end, double pivot) {
    int[] place = structure.front.place;
    double[] l = values;
    double[] first = front[place[p]];
    double[] second = front[place[p + 1]];
    double[] third = front[place[p + 2]];
    double[] fourth = front[place[p + 3]];
    double a = l[p] * pivot;
    double b = l[p + 1] * pivot;
    double c = l[p + 2] * pivot;
    double d = l[p + 3] * pivot;
    for (int q = p; q < end; q++) {
      int at = place[q];
      double entry = l[q];
      first[at] += a * entry;
      second[at] += b * entry;
      third[at] += c * entry;
      fourth[at] += d * entry;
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

  /** Solves four systems whose right sides lie side by side in b, from an offset on. */
  public void solveFour(double[] b, int offset) {
    int[] start = structure.start;
    int[] row = structure.row;
    int[] order = structure.order;
    double[] l = values;
    for (int j = 0; j < order.length; j++) {
      int at = offset + 4 * order[j];
      double w = b[at];
      double x = b[at + 1];
      double y = b[at + 2];
      double z = b[at + 3];
      for (int p = start[j] + 1, end = start[j + 1]; p < end; p++) {
        int i = offset + 4 * order[row[p]];
        double entry = l[p];
        b[i] -= entry * w;
        b[i + 1] -= entry * x;
        b[i + 2] -= entry * y;
        b[i + 3] -= entry * z;
      }
    }
    for (int j = order.length - 1; j >= 0; j--) {
      int at = offset + 4 * order[j];
      double inverse = 1 / l[start[j]];
      double w = b[at] * inverse;
      double x = b[at + 1] * inverse;
      double y = b[at + 2] * inverse;
      double z = b[at + 3] * inverse;
      for (int p = start[j + 1] - 1, end = start[j]; p > end; p--) {
        int i = offset + 4 * order[row[p]];
        double entry = l[p];
        w -= entry * b[i];
        x -= entry * b[i + 1];
        y -= entry * b[i + 2];
        z -= entry * b[i + 3];
      }
      b[at] = w;
      b[at + 1] = x;
      b[at + 2] = y;
      b[at + 3] = z;
    }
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
    int[] order = structure.order;
    double[] l = values;
    double[] y = work;
    for (int j = 0; j < y.length; j++) {
      y[j] = b[order[j]];
    }
    for (int j = 0; j < y.length; j++) {
      double x = y[j];
      if (x != 0) {
        for (int p = start[j] + 1, end = start[j + 1]; p < end; p++) {
          y[row[p]] -= l[p] * x;
        }
      }
    }
  }

  private void upper(double[] result) {
    int[] start = structure.start;
    int[] row = structure.row;
    int[] order = structure.order;
    double[] l = values;
    double[] y = work;
    for (int j = y.length - 1; j >= 0; j--) {
      double x = y[j];
      for (int p = start[j + 1] - 1, end = start[j]; p > end; p--) {
        x -= l[p] * y[row[p]];
      }
      y[j] = x;
      result[order[j]] = x;
    }
  }
}
