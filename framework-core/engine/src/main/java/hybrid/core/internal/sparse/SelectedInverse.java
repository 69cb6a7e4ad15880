package hybrid.core.internal.sparse;

/**
 * The entries of a matrix's inverse where its factor has entries, by Takahashi's recursion: a
 * column of the inverse is minus the inverse on that column's rows, times the column of L. The
 * entries that later columns need are kept in a small dense matrix, the {@link Front}.
 */
public final class SelectedInverse {
  private final Structure structure;
  private final double[] values;
  private final double[][] front;

  public SelectedInverse(Structure structure) {
    this.structure = structure;
    values = new double[structure.row.length];
    front = new double[structure.front.width][structure.front.width];
  }

  public void compute(Factor factor) {
    for (int j : structure.front.sequence) {
      column(factor.values, structure.start[j], structure.start[j + 1]);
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

  /** Computes the column whose entries lie in this range, and adds it to the front. */
  private void column(double[] l, int diagonalAt, int end) {
    int[] place = structure.front.place;
    double[] z = values;
    int from = diagonalAt + 1;
    int p = from;
    for (; p + 3 < end; p += 4) {
      fourRows(l, p, from, end);
    }
    for (; p < end; p++) {
      double[] line = front[place[p]];
      double sum = 0;
      for (int q = from; q < end; q++) {
        sum -= line[place[q]] * l[q];
      }
      z[p] = sum;
    }
    int own = place[diagonalAt];
    double[] line = front[own];
    double diagonal = 1 / l[diagonalAt];
    for (int q = from; q < end; q++) {
      diagonal -= l[q] * z[q];
      line[place[q]] = z[q];
      front[place[q]][own] = z[q];
    }
    line[own] = diagonal;
    z[diagonalAt] = diagonal;
  }

  private void fourRows(double[] l, int p, int from, int end) {
    int[] place = structure.front.place;
    double[] first = front[place[p]];
    double[] second = front[place[p + 1]];
    double[] third = front[place[p + 2]];
    double[] fourth = front[place[p + 3]];
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int q = from; q < end; q++) {
      int at = place[q];
      double entry = l[q];
      a -= first[at] * entry;
      b -= second[at] * entry;
      c -= third[at] * entry;
      d -= fourth[at] * entry;
    }
    values[p] = a;
    values[p + 1] = b;
    values[p + 2] = c;
    values[p + 3] = d;
  }
}
