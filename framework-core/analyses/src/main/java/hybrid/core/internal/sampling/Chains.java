package hybrid.core.internal.sampling;

import hybrid.core.internal.nuts.Chain;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the chains drew.
 *
 * @param draws by chain, the working values of the parameters and then the states
 * @param follows whether the preconditioner followed the parameters
 */
record Chains(List<List<double[]>> draws, List<Chain.Course> courses, boolean follows) {
  List<double[]> pooled() {
    return draws.stream().flatMap(List::stream).toList();
  }

  int length() {
    return draws.get(0).size();
  }

  int divergences() {
    return courses.stream().mapToInt(Chain.Course::divergences).sum();
  }

  /** Returns one variable's draws by chain. */
  double[][] of(int variable) {
    return IntStream.range(0, draws.size())
        .mapToObj(c -> draws.get(c).stream().mapToDouble(draw -> draw[variable]).toArray())
        .toArray(double[][]::new);
  }
}
