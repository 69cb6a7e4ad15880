package hybrid.api.settings;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.InputException;
import hybrid.api.data.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Ranges of ages or years that each share a parameter. In a settings record the default is "all"
 * (one group) or "each" (a group per value), and a spec may give those words too.
 */
public final class Grouping {
  private final List<Range> ranges;
  private final boolean each;
  private final String place;
  private final Consumer<String> notes;

  private Grouping(List<Range> ranges, boolean each, String place, Consumer<String> notes) {
    this.ranges = List.copyOf(ranges);
    this.each = each;
    this.place = place;
    this.notes = notes;
  }

  /** Returns the grouping with everything in one group. */
  public static Grouping all() {
    return new Grouping(List.of(), false, "", note -> {});
  }

  /** Returns the grouping with a group for each value. */
  public static Grouping each() {
    return new Grouping(List.of(), true, "", note -> {});
  }

  /**
   * Returns the grouping into these ranges, or refuses an overlap.
   *
   * @param place where the ranges were written, for messages
   * @param notes told of ranges that turn out to hold no data
   */
  public static Grouping of(List<Range> ranges, String place, Consumer<String> notes) {
    List<Range> sorted = ranges.stream().sorted(Comparator.comparingInt(Range::first)).toList();
    if (sorted.isEmpty()) {
      throw new InputException(
          place, "the list is empty. Give at least one range, or remove the key.");
    }
    for (int i = 1; i < sorted.size(); i++) {
      if (sorted.get(i).first() <= sorted.get(i - 1).last()) {
        throw new InputException(
            place,
            "\""
                + sorted.get(i - 1)
                + "\" and \""
                + sorted.get(i)
                + "\" overlap. Put each value in one range only.");
      }
    }
    return new Grouping(sorted, false, place, notes);
  }

  /** Returns whether a group holds the value. */
  public boolean covers(int value) {
    return ranges.isEmpty() || ranges.stream().anyMatch(range -> range.contains(value));
  }

  /**
   * Returns the name of the value's group, such as "4-9"; empty when all are in one. Refuses a gap.
   */
  public String label(int value) {
    if (ranges.isEmpty()) {
      return each ? Integer.toString(value) : "";
    }
    for (Range range : ranges) {
      if (range.contains(value)) {
        return range.toString();
      }
    }
    throw gap(List.of(value));
  }

  /**
   * Makes one thing, usually a parameter, for each group that holds some of the values. Refuses a
   * gap.
   *
   * @param make given the group's label
   * @return the thing for each value
   */
  public <T> IntFunction<T> share(Iterable<Integer> values, Function<String, T> make) {
    List<Integer> missing = new ArrayList<>();
    Map<String, T> byLabel = new HashMap<>();
    Map<Integer, T> byValue = new HashMap<>();
    for (int value : values) {
      if (covers(value)) {
        byValue.put(value, byLabel.computeIfAbsent(label(value), make));
      } else {
        missing.add(value);
      }
    }
    if (!missing.isEmpty()) {
      throw gap(missing);
    }
    for (Range range : ranges) {
      if (!byValue.isEmpty() && !byLabel.containsKey(range.toString())) {
        notes.accept("group " + range + " has no data and is dropped");
      }
    }
    return value -> requireNonNull(byValue.get(value), "not one of the values that were grouped");
  }

  private InputException gap(List<Integer> missing) {
    return new InputException(
        place,
        ranges
            + " leaves out "
            + Span.describe(missing)
            + ". Every value must be in one range: add it, or widen the nearest range.");
  }
}
