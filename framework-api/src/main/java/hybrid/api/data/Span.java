package hybrid.api.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.TreeSet;

/** Consecutive years or ages, both ends included. It is empty when the last is before the first. */
public record Span(int first, int last) implements Iterable<Integer> {
  /** Returns the span from the least to the greatest of the values. */
  public static Span covering(Collection<Integer> values) {
    return values.isEmpty()
        ? new Span(0, -1)
        : new Span(Collections.min(values), Collections.max(values));
  }

  /** Writes values briefly, as in "1983-1990, 1995". */
  public static String describe(Collection<Integer> values) {
    StringJoiner runs = new StringJoiner(", ");
    TreeSet<Integer> sorted = new TreeSet<>(values);
    for (int first : sorted) {
      if (!sorted.contains(first - 1)) {
        int last = first;
        while (sorted.contains(last + 1)) {
          last++;
        }
        runs.add(new Span(first, last).toString());
      }
    }
    return runs.toString();
  }

  /** Returns the number of values. */
  public int size() {
    return Math.max(0, last - first + 1);
  }

  /** Returns whether the value lies in the span. */
  public boolean contains(int value) {
    return value >= first && value <= last;
  }

  /** Returns the values in rising order. */
  public List<Integer> toList() {
    List<Integer> values = new ArrayList<>(size());
    for (int value = first; value <= last; value++) {
      values.add(value);
    }
    return values;
  }

  @Override
  public Iterator<Integer> iterator() {
    return toList().iterator();
  }

  @Override
  public String toString() {
    return first == last ? Integer.toString(first) : first + "-" + last;
  }
}
