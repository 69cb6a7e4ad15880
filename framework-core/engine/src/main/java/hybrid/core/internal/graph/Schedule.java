package hybrid.core.internal.graph;

import java.util.Arrays;

/**
 * The order in which a program computes its nodes. Stage 0 is what no random effect moves, and
 * stage k is what the k-th set of outputs adds. Within a stage, nodes of one shape that do not
 * depend on each other are put together, so that each batch is one tight loop without branches.
 */
final class Schedule {
  /** Shapes 0 to 3 are sums of that many products and one more; the next is any longer sum. */
  static final int LONG_SUM = 4;

  static final int FUNCTION = 5;

  private static final int SHAPES = 32;

  final int stages;
  final int firstSlot;
  final int[] slot;
  final int[] nodes;

  /** Equal for the nodes of one batch, and rising. */
  final int[] batchKey;

  private final int depth;

  Schedule(Graph graph, int[]... outputs) {
    stages = outputs.length + 1;
    int[] stage = stagesOf(graph, outputs);
    int[] level = new int[graph.size];
    int count = 0;
    int deepest = 0;
    for (int node = graph.variables + 1; node < graph.size; node++) {
      for (int k = graph.first[node]; k < graph.first[node + 1]; k++) {
        int a = graph.terms.left[k];
        int b = graph.terms.right[k];
        level[node] =
            Math.max(
                level[node],
                1
                    + Math.max(
                        stage[a] == stage[node] ? level[a] : 0,
                        stage[b] == stage[node] ? level[b] : 0));
      }
      deepest = Math.max(deepest, level[node]);
      count += stage[node] < stages ? 1 : 0;
    }
    depth = deepest + 1;
    int[] key = level;
    int[] position = new int[stages * depth * SHAPES + 1];
    for (int node = graph.variables + 1; node < graph.size; node++) {
      if (stage[node] < stages) {
        int terms = graph.first[node + 1] - graph.first[node];
        int shape =
            graph.kind[node] == Graph.SUM
                ? Math.min(terms - 1, LONG_SUM)
                : FUNCTION + graph.kind[node];
        key[node] = (stage[node] * depth + level[node]) * SHAPES + shape;
        position[key[node] + 1]++;
      }
    }
    for (int k = 1; k < position.length; k++) {
      position[k] += position[k - 1];
    }
    firstSlot = graph.variables + 1;
    nodes = new int[count];
    batchKey = new int[count];
    slot = new int[graph.size];
    for (int node = 0; node < graph.size; node++) {
      if (node <= graph.variables) {
        slot[node] = node;
      } else if (stage[node] < stages) {
        int at = position[key[node]]++;
        nodes[at] = node;
        batchKey[at] = key[node];
        slot[node] = firstSlot + at;
      }
    }
  }

  int stageAt(int position) {
    return batchKey[position] / SHAPES / depth;
  }

  /** Nodes of one level do not depend on each other. */
  int levelAt(int position) {
    return batchKey[position] / SHAPES;
  }

  int shapeAt(int position) {
    return batchKey[position] % SHAPES;
  }

  int[] slots(int[] ofNodes) {
    int[] slots = new int[ofNodes.length];
    Arrays.setAll(slots, k -> slot[ofNodes[k]]);
    return slots;
  }

  /** Returns the first stage that needs each node, or the number of stages if none does. */
  private static int[] stagesOf(Graph graph, int[][] outputs) {
    int unused = outputs.length + 1;
    int[] stage = new int[graph.size];
    Arrays.fill(stage, unused);
    for (int s = outputs.length; s > 0; s--) {
      for (int node : outputs[s - 1]) {
        stage[node] = s;
      }
    }
    for (int node = graph.size - 1; node > graph.variables; node--) {
      if (stage[node] == unused) {
        continue;
      }
      stage[node] = graph.random[node] ? stage[node] : 0;
      for (int k = graph.first[node]; k < graph.first[node + 1]; k++) {
        stage[graph.terms.left[k]] = Math.min(stage[graph.terms.left[k]], stage[node]);
        stage[graph.terms.right[k]] = Math.min(stage[graph.terms.right[k]], stage[node]);
      }
    }
    return stage;
  }
}
