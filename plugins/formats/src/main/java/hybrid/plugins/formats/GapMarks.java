package hybrid.plugins.formats;

import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Reads amounts, of which any negative one is a gap, and keeps count of the unusual marks. */
final class GapMarks {
  /** More different negative numbers than this in one table are values, such as logarithms. */
  private static final int MOST_MARKS = 3;

  private record Mark(String text, String firstPlace, int count) {}

  private final Map<String, Map<Double, Mark>> byTable = new LinkedHashMap<>();

  double amount(String text, String table, Supplier<String> place) {
    double value = Numbers.signed(text, place);
    if (value < 0 && !isUsual(value)) {
      Map<Double, Mark> marks = byTable.computeIfAbsent(table, key -> new LinkedHashMap<>());
      marks.merge(
          value,
          new Mark(text, place.get(), 1),
          (first, next) -> new Mark(first.text(), first.firstPlace(), first.count() + 1));
      if (marks.size() > MOST_MARKS) {
        throw new InputException(
            place.get(),
            text
                + " is negative, which this quantity cannot be, and the table has too many"
                + " different negative numbers for them to be marks of gaps. Give values on the"
                + " natural scale, and NA for a gap.");
      }
    }
    return value < 0 ? Double.NaN : value;
  }

  /** The usual marks are -1 and a run of nines. */
  private static boolean isUsual(double value) {
    return Double.toString(value).matches("-(1|9+)\\.0");
  }

  List<String> warnings() {
    return byTable.values().stream()
        .flatMap(marks -> marks.values().stream())
        .map(
            mark ->
                Notes.warning(
                    mark.firstPlace()
                        + ": "
                        + mark.text()
                        + " is negative, and is read as a gap"
                        + (mark.count() > 1 ? " (" + mark.count() + " times in this table)" : "")
                        + ". Correct it if it is a value, or write NA"))
        .toList();
  }
}
