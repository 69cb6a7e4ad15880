package hybrid.core.internal.graph;

import java.util.Arrays;

/** A growing list of terms, each a number times two nodes. */
final class Terms {
  private static final int MERGE_LIMIT = 12;

  double[] factor;
  int[] left;
  int[] right;
  int size;

  Terms(int capacity) {
    factor = new double[capacity];
    left = new int[capacity];
    right = new int[capacity];
  }

  Terms copy() {
    Terms copy = new Terms(0);
    copy.factor = factor.clone();
    copy.left = left.clone();
    copy.right = right.clone();
    copy.size = size;
    return copy;
  }

  Terms clear() {
    size = 0;
    return this;
  }

  void append(double number, int a, int b) {
    if (size == factor.length) {
      factor = Arrays.copyOf(factor, 2 * size + 4);
      left = Arrays.copyOf(left, factor.length);
      right = Arrays.copyOf(right, factor.length);
    }
    factor[size] = number;
    left[size] = a;
    right[size++] = b;
  }

  /**
   * Adds a term with its later node on the left, merging it into a recent term of the same nodes.
   */
  Terms add(double number, int a, int b) {
    if (number == 0) {
      return this;
    }
    int high = Math.max(a, b);
    int low = Math.min(a, b);
    for (int k = Math.max(0, size - MERGE_LIMIT); k < size; k++) {
      if (left[k] == high && right[k] == low) {
        factor[k] += number;
        return this;
      }
    }
    append(number, high, low);
    return this;
  }

  Terms add(Scaled a, Scaled b) {
    return add(a.factor() * b.factor(), a.node(), b.node());
  }

  boolean matches(int from, Terms other, int otherFrom, int count) {
    for (int k = 0; k < count; k++) {
      if (left[from + k] != other.left[otherFrom + k]
          || right[from + k] != other.right[otherFrom + k]
          || factor[from + k] != other.factor[otherFrom + k]) {
        return false;
      }
    }
    return true;
  }
}
