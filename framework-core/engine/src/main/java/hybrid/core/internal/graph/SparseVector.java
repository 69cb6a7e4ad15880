package hybrid.core.internal.graph;

/** The derivatives of one expression in the variables that it depends on. */
public final class SparseVector {
  public final int[] indices;
  public final double[] values;

  public SparseVector(int[] indices, double[] values) {
    this.indices = indices;
    this.values = values;
  }
}
