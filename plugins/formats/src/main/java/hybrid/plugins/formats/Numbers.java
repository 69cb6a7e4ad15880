package hybrid.plugins.formats;

import hybrid.api.data.InputException;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Numbers as data files write them. */
final class Numbers {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d{1,3})?");
  private static final Set<String> GAPS = Set.of("", "na", "nan", "n/a", "#n/a");
  private static final Set<Double> GAP_CODES = Set.of(-1.0, -9.0, -99.0, -999.0);

  private Numbers() {}

  /** Returns whether the text is a number or a word for a gap. */
  static boolean isValue(String text) {
    return text.length() < 100
        && (NUMBER.matcher(text).matches() || GAPS.contains(text.toLowerCase(Locale.ROOT)));
  }

  static boolean isGap(String text) {
    return GAPS.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Reads a number of any sign. A word for a gap gives NaN. */
  static double signed(String text, Supplier<String> place) {
    if (!isValue(text)) {
      throw new InputException(
          place.get(),
          "\""
              + shorten(text)
              + "\" is not a number. Write plain digits without units or thousands separators, or"
              + " NA for a gap.");
    }
    if (GAPS.contains(text.toLowerCase(Locale.ROOT))) {
      return Double.NaN;
    }
    double value = Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
    if (Math.abs(value) > 1e100) {
      throw new InputException(
          place.get(), text + " is too large to be data. Correct it, or write NA for a gap.");
    }
    return value + 0.0;
  }

  /** Reads an amount, which cannot be negative. The codes for a gap give NaN. */
  static double amount(String text, Supplier<String> place) {
    double value = signed(text, place);
    if (value < 0 && !GAP_CODES.contains(value)) {
      throw new InputException(
          place.get(),
          text + " is negative, which this quantity cannot be. Correct it, or write NA for a gap.");
    }
    return value < 0 ? Double.NaN : value;
  }

  static int whole(String text, String what, int least, Supplier<String> place) {
    double value = isValue(text) ? signed(text, place) : Double.NaN;
    if (value != Math.rint(value) || value < least || value > 99_999) {
      throw new InputException(
          place.get(),
          "the "
              + what
              + " is \""
              + shorten(text)
              + "\", and must be a whole number from "
              + least
              + " to 99999. Correct it, or remove the line if it is not data.");
    }
    return (int) value;
  }

  static double fraction(double value, Supplier<String> place) {
    if (value > 1) {
      throw new InputException(
          place.get(),
          "the timing is "
              + value
              + ", and must be a fraction of the year, from 0 to 1. For a month, give (month - 0.5)"
              + " / 12.");
    }
    return value;
  }

  private static String shorten(String text) {
    return text.length() > 40 ? text.substring(0, 37) + "..." : text;
  }
}
