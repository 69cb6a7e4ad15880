package hybrid.core.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The eigenvalues and eigenvectors of part of a symmetric matrix, from the smallest value up. */
final class Spectrum {
  final double[] values;

  /** Each has the full matrix's length, with zeros outside the part. */
  final double[][] vectors;

  Spectrum(DMatrixRMaj matrix, List<Integer> part) {
    int size = part.size();
    values = new double[size];
    vectors = new double[size][matrix.numRows];
    if (size == 0) {
      return;
    }
    int[] indices = part.stream().mapToInt(Integer::intValue).toArray();
    var eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!eigen.decompose(CommonOps_DDRM.extract(matrix, indices, size, indices, size, null))) {
      throw new IllegalStateException(
          "the eigenvalues of a finite symmetric matrix did not converge");
    }
    List<Integer> order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> eigen.getEigenvalue(k).real))
            .toList();
    for (int k = 0; k < size; k++) {
      values[k] = eigen.getEigenvalue(order.get(k)).real;
      DMatrixRMaj vector = requireNonNull(eigen.getEigenVector(order.get(k)));
      for (int i = 0; i < size; i++) {
        vectors[k][indices[i]] = vector.get(i);
      }
    }
  }

  static Spectrum of(DMatrixRMaj matrix) {
    return new Spectrum(matrix, IntStream.range(0, matrix.numRows).boxed().toList());
  }

  /** Returns the matrix with a function applied to its eigenvalues. */
  DMatrixRMaj map(int size, DoubleUnaryOperator function) {
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int k = 0; k < values.length; k++) {
      double value = function.applyAsDouble(values[k]);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          matrix.add(i, j, value * vectors[k][i] * vectors[k][j]);
        }
      }
    }
    return matrix;
  }
}
