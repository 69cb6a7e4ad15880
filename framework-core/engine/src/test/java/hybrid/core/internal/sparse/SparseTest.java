package hybrid.core.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

class SparseTest {
  @Property(seed = "1", tries = 60)
  void agreesWithDenseAlgebra(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 2 + random.nextInt(40);
    double fill = 0.4 * random.nextDouble();
    DMatrixRMaj dense = new DMatrixRMaj(n, n);
    int[] cells =
        IntStream.range(0, n * n)
            .filter(k -> k / n == k % n || k / n > k % n && random.nextDouble() < fill)
            .toArray();
    double[] entries =
        Arrays.stream(cells)
            .mapToDouble(k -> k / n == k % n ? n / 2.0 : random.nextDouble() - 0.5)
            .toArray();
    for (int k = 0; k < cells.length; k++) {
      dense.set(cells[k] / n, cells[k] % n, entries[k]);
      dense.set(cells[k] % n, cells[k] / n, entries[k]);
    }
    Structure structure =
        new Structure(
            Arrays.stream(cells).map(k -> k / n).toArray(),
            Arrays.stream(cells).map(k -> k % n).toArray(),
            IntStream.range(0, n).toArray());
    Factor factor = new Factor(structure);
    assertThat(factor.factorise(entries, 0)).isNegative();
    assertClose(factor.logDeterminant(), Math.log(CommonOps_DDRM.det(dense)));
    CommonOps_DDRM.invert(dense);
    double[] b = random.doubles(n).toArray();
    double[] expected = CommonOps_DDRM.mult(dense, DMatrixRMaj.wrap(n, 1, b), null).data;
    factor.solve(b);
    assertThat(b).containsExactly(expected, within(1e-10));
    SelectedInverse inverse = new SelectedInverse(structure);
    inverse.compute(factor);
    IntStream.range(0, cells.length)
        .forEach(k -> assertClose(inverse.atEntry(k), dense.get(cells[k])));
    assertThat(factor.factorise(entries, -n)).isNotNegative();
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-8 * (1 + Math.abs(expected))));
  }
}
