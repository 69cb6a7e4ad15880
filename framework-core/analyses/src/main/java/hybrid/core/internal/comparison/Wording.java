package hybrid.core.internal.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Names and numbers as they stand in a sentence. */
final class Wording {
  private static final int MOST_NAMED = 4;

  private Wording() {}

  static String quoted(String name) {
    return "\"" + name + "\"";
  }

  /** Quotes the first few names, and counts the rest. */
  static String names(List<String> names) {
    List<String> shown =
        new ArrayList<>(
            names.stream()
                .limit(names.size() > MOST_NAMED ? MOST_NAMED - 1 : MOST_NAMED)
                .map(Wording::quoted)
                .toList());
    if (shown.size() < names.size()) {
      shown.add((names.size() - shown.size()) + " more");
    }
    return and(shown);
  }

  static String and(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  static String percent(double share) {
    return share > 0 && share < 0.005 ? "under 1%" : Math.round(100 * share) + "%";
  }

  static String decimals(double value, int places) {
    return String.format(Locale.ROOT, "%." + places + "f", value);
  }

  /** Writes a threshold as the user would. */
  static String exact(double value) {
    return java.math.BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
