package hybrid.core.internal.graph;

import java.util.Arrays;

/** One program for an objective, and for its gradient and sparse Hessian in the random effects. */
public final class Derivatives {
  public static final int VALUE = 1;
  public static final int GRADIENT = 2;
  public static final int HESSIAN = 3;

  public final Program program;

  /** Where the program leaves the value, each gradient element and each Hessian entry. */
  public final int value;

  public final int[] gradient;
  public final int[] hessian;

  /**
   * The Hessian's lower triangle: entry k is hessianFactor[k] times its slot, at rows[k],
   * columns[k].
   */
  public final double[] hessianFactor;

  public final int[] rows;
  public final int[] columns;

  /** Whether the Hessian is the same for all values of the random effects. */
  public final boolean quadratic;

  /** Differentiates the first root of a recording. */
  public Derivatives(Recording objective, int fixedCount, int randomCount) {
    Graph graph = new Graph(objective.graph);
    EdgePushing pushing = new EdgePushing(graph, objective.roots[0]);
    int firstLeaf = fixedCount + 1;
    int[] gradientNodes = new int[randomCount];
    int[] ends = new int[randomCount];
    Terms entries = new Terms(4 * randomCount);
    for (int i = 0; i < randomCount; i++) {
      gradientNodes[i] = graph.node(pushing.adjoint(firstLeaf + i));
      pushing.hessianRow(firstLeaf + i, entries);
      ends[i] = entries.size;
    }
    int[] hessianNodes = Arrays.copyOf(entries.left, entries.size);
    hessianFactor = Arrays.copyOf(entries.factor, entries.size);
    rows = new int[entries.size];
    columns = new int[entries.size];
    boolean steady = true;
    for (int k = 0, row = 0; k < entries.size; k++) {
      while (k >= ends[row]) {
        row++;
      }
      rows[k] = row;
      columns[k] = entries.right[k] - firstLeaf;
      steady &= !graph.random[hessianNodes[k]];
    }
    quadratic = steady;
    Schedule schedule =
        new Schedule(graph, new int[] {objective.roots[0]}, gradientNodes, hessianNodes);
    program = new Program(graph, schedule);
    value = schedule.slot[objective.roots[0]];
    gradient = schedule.slots(gradientNodes);
    hessian = schedule.slots(hessianNodes);
  }
}
