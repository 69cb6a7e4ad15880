package hybrid.api.settings;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Ages or years as a spec writes them: 3, "4-9" or "10+". An open range ends at Integer.MAX_VALUE.
 */
public record Range(int first, int last) {
  private static final Pattern FORM =
      Pattern.compile("\\s*(\\d{1,6})\\s*(?:(\\+)|[-\u2013]\\s*(\\d{1,6}))?\\s*");

  /** Reads a range; the result is empty if the text is not one. */
  public static Optional<Range> parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int first = Integer.parseInt(parts.group(1));
    int last =
        parts.group(2) != null
            ? Integer.MAX_VALUE
            : parts.group(3) != null ? Integer.parseInt(parts.group(3)) : first;
    return last < first ? Optional.empty() : Optional.of(new Range(first, last));
  }

  /** Returns whether the value lies in the range. */
  public boolean contains(int value) {
    return value >= first && value <= last;
  }

  /** Returns whether the range has no end. */
  public boolean isOpen() {
    return last == Integer.MAX_VALUE;
  }

  @Override
  public String toString() {
    return isOpen() ? first + "+" : first == last ? Integer.toString(first) : first + "-" + last;
  }
}
