package hybrid.core.internal.graph;

import hybrid.api.internal.Unary;
import java.util.Arrays;

/**
 * Nodes in evaluation order, with equal nodes merged. Node 0 is the number one, and variable k is
 * node k + 1. Every other node is a sum of products or a function of one node: two kinds are all
 * that the derivative rules and the evaluation loops have to know.
 */
public final class Graph {
  static final int ONE = 0;
  static final int LEAF = -2;
  static final int SUM = -1;
  private static final Unary[] FUNCTIONS = Unary.values();

  final int variables;

  /** The number of fixed and random effects. The other variables are inputs. */
  final int unknowns;

  final Terms terms;

  /** LEAF, SUM, or the ordinal of a function. */
  byte[] kind;

  /** Node i owns the terms from first[i] to first[i + 1]. */
  int[] first;

  /** Whether a node depends on a random effect. */
  boolean[] random;

  int size;

  private int[] hashes;
  private int[] table;
  private final Terms steady = new Terms(8);
  private final Terms moving = new Terms(8);
  private final Terms single = new Terms(1);

  Graph(int variables, int firstRandom, int randomCount, int expectedNodes) {
    this.variables = variables;
    unknowns = firstRandom + randomCount;
    size = variables + 1;
    int capacity = size + expectedNodes + 2;
    terms = new Terms(2 * expectedNodes);
    kind = new byte[capacity];
    first = new int[capacity];
    random = new boolean[capacity];
    hashes = new int[capacity];
    table = new int[Integer.highestOneBit(capacity) * 4];
    Arrays.fill(kind, 0, size, (byte) LEAF);
    Arrays.fill(random, firstRandom + 1, firstRandom + 1 + randomCount, true);
  }

  /** Copies a graph, so that the copy can grow. */
  Graph(Graph other) {
    variables = other.variables;
    unknowns = other.unknowns;
    size = other.size;
    terms = other.terms.copy();
    kind = other.kind.clone();
    first = other.first.clone();
    random = other.random.clone();
    hashes = other.hashes.clone();
    table = other.table.clone();
  }

  static Unary function(int kind) {
    return FUNCTIONS[kind];
  }

  /** Returns whether the other graph does the same arithmetic on the same variables. */
  public boolean sameAs(Graph other) {
    return size == other.size
        && variables == other.variables
        && Arrays.equals(kind, 0, size, other.kind, 0, size)
        && Arrays.equals(random, 0, size, other.random, 0, size)
        && Arrays.equals(first, 0, size + 1, other.first, 0, size + 1)
        && terms.matches(0, other.terms, 0, terms.size);
  }

  /** Returns the sum. Its part that no random effect moves becomes a node of its own. */
  Scaled sum(Terms list) {
    steady.clear();
    moving.clear();
    for (int k = 0; k < list.size; k++) {
      if (list.factor[k] != 0) {
        (random[list.left[k]] || random[list.right[k]] ? moving : steady)
            .append(list.factor[k], list.left[k], list.right[k]);
      }
    }
    if (moving.size == 0) {
      return plainSum(steady);
    }
    if (steady.size > 0) {
      Scaled part = plainSum(steady);
      moving.append(part.factor(), part.node(), ONE);
    }
    return plainSum(moving);
  }

  Scaled product(Scaled a, Scaled b) {
    int low = Math.min(a.node(), b.node());
    int high = Math.max(a.node(), b.node());
    double factor = a.factor() * b.factor();
    return factor == 0
        ? Scaled.ZERO
        : new Scaled(factor, low == ONE ? high : term(SUM, 1, high, low));
  }

  @SuppressWarnings(
      "EnumOrdinal") // The ordinal is only an index into FUNCTIONS, and is never stored.
  Scaled apply(Unary function, Scaled argument) {
    return argument.node() == ONE
        ? new Scaled(function.apply(argument.factor()), ONE)
        : new Scaled(1, term(function.ordinal(), 1, node(argument), ONE));
  }

  /** Returns a node with exactly this value. */
  int node(Scaled value) {
    return value.factor() == 1 ? value.node() : term(SUM, value.factor(), value.node(), ONE);
  }

  private Scaled plainSum(Terms list) {
    if (list.size > 1) {
      return new Scaled(1, intern(SUM, list));
    }
    return list.size == 0
        ? Scaled.ZERO
        : product(new Scaled(list.factor[0], list.left[0]), new Scaled(1, list.right[0]));
  }

  private int term(int operation, double factor, int a, int b) {
    single.clear().append(factor, a, b);
    return intern(operation, single);
  }

  private int intern(int operation, Terms list) {
    int hash = operation;
    for (int k = 0; k < list.size; k++) {
      hash =
          ((hash * 92821 + list.left[k]) * 486187739 + list.right[k]) * 31
              + Double.hashCode(list.factor[k]);
    }
    hash *= 0x9E3779B9;
    hash ^= hash >>> 15;
    int slot = hash & (table.length - 1);
    for (int node = table[slot]; node != 0; node = table[slot]) {
      if (hashes[node] == hash
          && kind[node] == operation
          && first[node + 1] - first[node] == list.size
          && terms.matches(first[node], list, 0, list.size)) {
        return node;
      }
      slot = (slot + 1) & (table.length - 1);
    }
    int node = size++;
    table[slot] = node;
    hashes[node] = hash;
    kind[node] = (byte) operation;
    for (int k = 0; k < list.size; k++) {
      terms.append(list.factor[k], list.left[k], list.right[k]);
      random[node] |= random[list.left[k]] || random[list.right[k]];
    }
    first[size] = terms.size;
    if (size + 1 == first.length) {
      grow();
    }
    return node;
  }

  private void grow() {
    int capacity = 2 * first.length;
    kind = Arrays.copyOf(kind, capacity);
    first = Arrays.copyOf(first, capacity);
    random = Arrays.copyOf(random, capacity);
    hashes = Arrays.copyOf(hashes, capacity);
    table = new int[Integer.highestOneBit(capacity) * 4];
    for (int node = variables + 1; node < size; node++) {
      int slot = hashes[node] & (table.length - 1);
      while (table[slot] != 0) {
        slot = (slot + 1) & (table.length - 1);
      }
      table[slot] = node;
    }
  }
}
