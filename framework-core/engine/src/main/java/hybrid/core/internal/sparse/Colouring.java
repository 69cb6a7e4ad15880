package hybrid.core.internal.sparse;

/**
 * Differentiates a draw through the factor that coloured it. With H = C C', and x the solution of
 * C' x = z, this gives the derivative of g' x + log det(H) / 2 in each entry of H.
 */
public final class Colouring {
  private final Structure structure;
  private final double[] entries;
  private final double[] column;
  private final double[] columnBar;

  public Colouring(Structure structure) {
    this.structure = structure;
    entries = new double[structure.row.length];
    column = new double[structure.size];
    columnBar = new double[structure.size];
  }

  /**
   * Runs the factorisation backwards.
   *
   * @param x the coloured draw, as {@link Factor#colour} leaves it
   * @param whitened what {@link Factor#whiten} makes of g
   */
  public void differentiate(Factor factor, double[] x, double[] whitened) {
    int[] start = structure.start;
    int[] row = structure.row;
    for (int j = structure.size - 1; j >= 0; j--) {
      int from = start[j] + 1;
      int to = start[j + 1];
      double diagonal = Math.sqrt(factor.values[start[j]]);
      for (int p = from; p < to; p++) {
        column[row[p]] = factor.values[p] * diagonal;
        columnBar[row[p]] = -x[structure.order[row[p]]] * whitened[j];
      }
      for (int p = from; p < to; p++) {
        undoUpdateOf(row[p]);
      }
      double diagonalBar = 1 / diagonal - x[structure.order[j]] * whitened[j];
      for (int p = from; p < to; p++) {
        entries[p] = columnBar[row[p]] / diagonal;
        diagonalBar -= entries[p] * column[row[p]];
        column[row[p]] = 0;
      }
      entries[start[j]] = diagonalBar / (2 * diagonal);
    }
  }

  /** Returns the derivative in the k-th entry of the triangle that was factorised. */
  public double atEntry(int k) {
    return entries[structure.place[k]];
  }

  /** Rows that the present column lacks are zero in it, and what they collect is never read. */
  private void undoUpdateOf(int k) {
    int[] row = structure.row;
    int first = structure.start[k];
    double own = column[k];
    double sum = 2 * entries[first] * own;
    for (int p = first + 1; p < structure.start[k + 1]; p++) {
      sum += entries[p] * column[row[p]];
      columnBar[row[p]] -= entries[p] * own;
    }
    columnBar[k] -= sum;
  }
}
