package hybrid.api.data;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A survey's values, in order of year, stratum and age.
 *
 * @param measure what an aggregate index measures, where its file says so
 */
public record Survey(String name, List<IndexValue> values, @Nullable Measure measure) {
  private static final Comparator<IndexValue> ORDER =
      Comparator.comparingInt(IndexValue::year)
          .thenComparing(IndexValue::stratum)
          .thenComparing(IndexValue::age, Comparator.nullsFirst(Comparator.naturalOrder()));

  /** Sorts the values. */
  public Survey {
    values = values.stream().sorted(ORDER).toList();
  }

  /** Returns the form in which names are compared: no spaces, lower case. */
  public static String canonical(String name) {
    StringBuilder kept = new StringBuilder();
    name.codePoints()
        .filter(c -> !Character.isWhitespace(c) && !Character.isSpaceChar(c))
        .forEach(kept::appendCodePoint);
    return kept.toString().toLowerCase(Locale.ROOT);
  }

  /** Returns this survey with other values. */
  public Survey with(List<IndexValue> others) {
    return new Survey(name, others, measure);
  }

  /** Returns the years that have values. */
  public List<Integer> years() {
    return values.stream().map(IndexValue::year).distinct().toList();
  }

  /** Returns the ages that have values; none for an aggregate index. */
  public List<Integer> ages() {
    return values.stream()
        .map(IndexValue::age)
        .filter(Objects::nonNull)
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns the strata; one empty name when there are none. */
  public List<String> strata() {
    return values.stream().map(IndexValue::stratum).distinct().sorted().toList();
  }

  /** Returns the values of each year. */
  public SortedMap<Integer, List<IndexValue>> byYear() {
    return values.stream()
        .collect(Collectors.groupingBy(IndexValue::year, TreeMap::new, Collectors.toList()));
  }
}
