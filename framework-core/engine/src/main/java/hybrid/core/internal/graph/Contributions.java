package hybrid.core.internal.graph;

import java.util.Arrays;

/**
 * Sums under construction, indexed by an owner and a key. An owner's sums are finished together.
 */
final class Contributions {
  private final Terms terms;
  private final int[] head;
  private final int[] group;
  private final Terms scratch = new Terms(8);
  private int[] key = new int[0];
  private int[] next = new int[0];
  private int free = -1;

  /** The keys and values that the last call of {@link #finish} found. */
  int[] keys = new int[8];

  Scaled[] values = new Scaled[8];

  Contributions(int owners, int keyCount) {
    terms = new Terms(owners + 8);
    head = new int[owners];
    group = new int[keyCount];
    Arrays.fill(head, -1);
    Arrays.fill(group, -1);
  }

  /** Adds number * a * b to the sum at (owner, to). */
  void add(int owner, int to, double number, int a, int b) {
    if (number == 0) {
      return;
    }
    int entry = free;
    if (entry < 0) {
      entry = terms.size;
      terms.append(number, a, b);
      if (key.length < terms.factor.length) {
        key = Arrays.copyOf(key, terms.factor.length);
        next = Arrays.copyOf(next, terms.factor.length);
      }
    } else {
      free = next[entry];
      terms.factor[entry] = number;
      terms.left[entry] = a;
      terms.right[entry] = b;
    }
    key[entry] = to;
    next[entry] = head[owner];
    head[owner] = entry;
  }

  /** Turns an owner's sums into nodes, and returns how many are not zero. */
  int finish(int owner, Graph graph) {
    int count = 0;
    for (int entry = head[owner]; entry >= 0; ) {
      int following = next[entry];
      if (group[key[entry]] < 0) {
        if (count == keys.length) {
          keys = Arrays.copyOf(keys, 2 * count);
          values = Arrays.copyOf(values, 2 * count);
        }
        keys[count++] = key[entry];
      }
      next[entry] = group[key[entry]];
      group[key[entry]] = entry;
      entry = following;
    }
    head[owner] = -1;
    int kept = 0;
    for (int k = 0; k < count; k++) {
      Scaled value = graph.sum(take(keys[k]));
      if (!value.isZero()) {
        keys[kept] = keys[k];
        values[kept++] = value;
      }
    }
    return kept;
  }

  private Terms take(int from) {
    scratch.clear();
    for (int entry = group[from]; entry >= 0; ) {
      scratch.add(terms.factor[entry], terms.left[entry], terms.right[entry]);
      int following = next[entry];
      next[entry] = free;
      free = entry;
      entry = following;
    }
    group[from] = -1;
    return scratch;
  }
}
