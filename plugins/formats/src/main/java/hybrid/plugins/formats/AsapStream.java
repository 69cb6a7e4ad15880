package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import hybrid.api.data.Span;
import hybrid.api.data.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** An ASAP3 file as the stream of numbers before its check value, and the names after it. */
final class AsapStream {
  private static final String CHECK = "-23456";

  private final Path file;
  private final List<String> words;
  private final List<Integer> lines;
  private final List<String> names;
  private int next;

  private AsapStream(AsapStream other, int position) {
    file = other.file;
    words = other.words;
    lines = other.lines;
    names = other.names;
    next = position;
  }

  AsapStream(Path file) {
    this.file = file;
    words = new ArrayList<>();
    lines = new ArrayList<>();
    names = new ArrayList<>();
    boolean ended = false;
    int number = 0;
    for (Iterator<String> all = TextFiles.read(file).lines().iterator(); all.hasNext(); ) {
      String line = all.next().strip();
      number++;
      if (ended) {
        if (line.startsWith("#$") || (!line.startsWith("#") && !line.isEmpty())) {
          names.add(line.replaceFirst("^#\\$", "").strip());
        }
        continue;
      }
      for (Matcher word = Pattern.compile("\\S+").matcher(line.replaceFirst("#.*", ""));
          !ended && word.find(); ) {
        ended = word.group().equals(CHECK);
        words.add(word.group());
        lines.add(number);
        if (words.size() > Sheet.MAX_CELLS) {
          throw Sheet.tooLarge(file);
        }
      }
    }
    if (!ended) {
      throw new InputException(
          file + ", line " + number,
          "the file ends without the check value "
              + CHECK
              + ", so it is cut short or is not ASAP3. Check that it is complete.");
    }
  }

  List<String> names() {
    return names;
  }

  int position() {
    return next;
  }

  /** Returns a second stream from a position that this one has passed. */
  AsapStream at(int position) {
    return new AsapStream(this, position);
  }

  /** Returns how many values are left before the check value. */
  int remaining() {
    return words.size() - 1 - next;
  }

  String place() {
    return file + ", line " + lines.get(Math.max(0, next - 1));
  }

  private String word() {
    if (next == words.size() - 1) {
      throw new InputException(
          place(),
          "the check value comes before the data are complete. A count at the top is wrong, or"
              + " values are missing.");
    }
    return words.get(next++);
  }

  double number() {
    return Numbers.signed(word(), this::place);
  }

  /**
   * Takes a count or a code. A wrong one usually means that a value above is missing or surplus.
   */
  int whole(String what, int least, int most) {
    double value = number();
    if (value != Math.rint(value) || value < least || value > most) {
      throw new InputException(
          place(),
          "the "
              + what
              + " should stand here, from "
              + least
              + " to "
              + most
              + ", but the value is "
              + words.get(next - 1)
              + ". Look for a missing or surplus value above.");
    }
    return (int) value;
  }

  int[] wholes(int count, String what, int least, int most) {
    return IntStream.range(0, count).map(i -> whole(what, least, most)).toArray();
  }

  double[] numbers(int count) {
    return IntStream.range(0, count).mapToDouble(i -> number()).toArray();
  }

  double amount() {
    return Numbers.amount(word(), this::place);
  }

  double[] amounts(int count) {
    return IntStream.range(0, count).mapToDouble(i -> amount()).toArray();
  }

  AgeTable table(Span years, Span ages) {
    return new AgeTable(years, ages, (year, age) -> amount());
  }

  /** Takes a table that should be whole. A negative value becomes a gap, with a warning. */
  AgeTable biology(String what, Span years, Span ages, Reading into) {
    List<String> negative = new ArrayList<>();
    AgeTable table =
        new AgeTable(
            years,
            ages,
            (year, age) -> {
              double value = number();
              if (value < 0) {
                negative.add(
                    words.get(next - 1)
                        + " at age "
                        + age
                        + " in "
                        + year
                        + " (line "
                        + lines.get(next - 1)
                        + ")");
              }
              return value < 0 ? Double.NaN : value;
            });
    if (!negative.isEmpty()) {
      into.notes.add(
          Notes.warning(
              what
                  + " has a negative value, which is read as a gap: "
                  + negative.get(0)
                  + (negative.size() > 1 ? ", and " + (negative.size() - 1) + " more" : "")));
    }
    return table;
  }

  void skip(long count) {
    for (long i = 0; i < count; i++) {
      number();
    }
  }
}
