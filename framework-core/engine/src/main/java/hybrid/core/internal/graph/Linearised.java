package hybrid.core.internal.graph;

import hybrid.api.internal.Unary;
import java.util.Arrays;

/**
 * The derivatives of a program in a run of its variables, at one point. Four directions go through
 * it side by side, so that one pass over the indices serves them all: direction d of slot i is at
 * {@code WIDTH * i + d} in {@link #lanes}. One instance is one thread's workspace.
 */
public final class Linearised {
  public static final int WIDTH = 4;

  public final double[] lanes;
  private final Program program;
  private final int batches;
  private final boolean[] moved;

  /** The slots that the variables move. Number n owns the edges from first[n] to first[n + 1]. */
  private final int[] node;

  private final int[] first;

  /** Where each edge's operand has its lanes, and the partial derivative in it. */
  private final int[] source;

  private final double[] weight;

  /** Prepares the stages up to the given one. */
  public Linearised(Program program, int stage, int firstVariable, int count) {
    this.program = program;
    batches = program.stageBatch[stage + 1];
    moved = program.movedBy(firstVariable, count, program.stageSlot(stage + 1));
    lanes = new double[WIDTH * moved.length];
    int nodes = 0;
    int edges = 0;
    for (int i = program.firstSlot; i < moved.length; i++) {
      for (int k = program.first[i]; moved[i] && k < program.first[i + 1]; k++) {
        edges += (moved[program.left[k]] ? 1 : 0) + (moved[program.right[k]] ? 1 : 0);
      }
      nodes += moved[i] ? 1 : 0;
    }
    node = new int[nodes];
    first = new int[nodes + 1];
    source = new int[edges];
    weight = new double[edges];
  }

  /** Takes the partial derivatives at these values of the program's slots. */
  public void at(double[] v) {
    int n = 0;
    for (int batch = 0; batch < batches; batch++) {
      boolean sums = program.batchShape[batch] < Schedule.FUNCTION;
      for (int i = program.batchSlot[batch]; i < program.batchSlot[batch + 1]; i++) {
        if (moved[i]) {
          node[n] = WIDTH * i;
          first[n + 1] =
              sums
                  ? edgesOfSum(v, i, first[n])
                  : edgeOfFunction(program.functionOf(batch), v, i, first[n]);
          n++;
        }
      }
    }
  }

  private int edgesOfSum(double[] v, int slot, int firstEdge) {
    int edge = firstEdge;
    for (int k = program.first[slot]; k < program.first[slot + 1]; k++) {
      int a = program.left[k];
      int b = program.right[k];
      if (moved[a]) {
        source[edge] = WIDTH * a;
        weight[edge++] = program.factor[k] * v[b];
      }
      if (moved[b]) {
        source[edge] = WIDTH * b;
        weight[edge++] = program.factor[k] * v[a];
      }
    }
    return edge;
  }

  /**
   * An infinite slope is left out, or it would spoil the directions that do not pass through it.
   */
  private int edgeOfFunction(Unary function, double[] v, int slot, int edge) {
    int argument = program.left[program.first[slot]];
    double slope = function.slope(v[argument], v[slot]);
    source[edge] = WIDTH * argument;
    weight[edge] = Double.isFinite(slope) ? slope : 0;
    return edge + 1;
  }

  /** Points each lane along one variable, from the given one on, and along none past the end. */
  public void along(int variable, int end) {
    Arrays.fill(lanes, 0, WIDTH * program.firstSlot, 0);
    for (int d = 0; d < Math.min(WIDTH, end - variable); d++) {
      lanes[WIDTH * (1 + variable + d) + d] = 1;
    }
  }

  /** Carries the variables' lanes forward, as tangents, to every slot that they move. */
  public void forward() {
    double[] x = lanes;
    double[] w = weight;
    int[] from = source;
    for (int n = 0, edge = 0; n < node.length; n++) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int end = first[n + 1]; edge < end; edge++) {
        int s = from[edge];
        double partial = w[edge];
        a += partial * x[s];
        b += partial * x[s + 1];
        c += partial * x[s + 2];
        d += partial * x[s + 3];
      }
      int at = node[n];
      x[at] = a;
      x[at + 1] = b;
      x[at + 2] = c;
      x[at + 3] = d;
    }
  }

  /** Returns whether a slot depends on the variables. The lanes of the others must stay zero. */
  public boolean moves(int slot) {
    return moved[slot];
  }

  /** Hands the lanes back, as adjoints, to the variables. */
  public void reverse() {
    double[] x = lanes;
    double[] w = weight;
    int[] to = source;
    for (int n = node.length - 1; n >= 0; n--) {
      int at = node[n];
      double a = x[at];
      double b = x[at + 1];
      double c = x[at + 2];
      double d = x[at + 3];
      for (int edge = first[n], end = first[n + 1]; edge < end; edge++) {
        int s = to[edge];
        double partial = w[edge];
        x[s] += partial * a;
        x[s + 1] += partial * b;
        x[s + 2] += partial * c;
        x[s + 3] += partial * d;
      }
    }
  }
}
