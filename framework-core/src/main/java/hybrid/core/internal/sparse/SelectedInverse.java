package hybrid.core.internal.sparse;

/** The entries of a matrix's inverse where its factor has entries, by Takahashi's recursion. */
public final class SelectedInverse {
  private final Structure structure;
  private final double[] values;
  private final double[] column;
  private final double[] sums;

  public SelectedInverse(Structure structure) {
    this.structure = structure;
    values = new double[structure.row.length];
    column = new double[structure.size];
    sums = new double[structure.size];
  }

  public void compute(Factor factor) {
    for (int j = structure.size - 1; j >= 0; j--) {
      compute(factor.values, j);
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

  private void compute(double[] l, int j) {
    int[] start = structure.start;
    int[] row = structure.row;
    double[] z = values;
    int from = start[j] + 1;
    int to = start[j + 1];
    for (int p = from; p < to; p++) {
      column[row[p]] = l[p];
      sums[row[p]] = 0;
    }
    double diagonal = 1 / l[start[j]];
    for (int p = from; p < to; p++) {
      int k = row[p];
      double weight = l[p];
      double sum = sums[k] + z[start[k]] * weight;
      for (int q = start[k] + 1; q < start[k + 1]; q++) {
        sums[row[q]] += z[q] * weight;
        sum += z[q] * column[row[q]];
      }
      z[p] = -sum;
      diagonal += weight * sum;
    }
    z[start[j]] = diagonal;
    for (int p = from; p < to; p++) {
      column[row[p]] = 0;
    }
  }
}
