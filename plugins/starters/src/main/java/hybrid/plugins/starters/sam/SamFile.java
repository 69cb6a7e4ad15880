package hybrid.plugins.starters.sam;

import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import hybrid.api.data.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The syntax of a SAM configuration: "$name", then lines of numbers, NA or quoted words. It knows
 * nothing of what an entry means, so the caller gives each one's shape and default.
 */
final class SamFile {
  /** The key of a cell without a parameter, which files write as -1 or NA. */
  static final int NONE = -1;

  private static final Pattern WORD = Pattern.compile("#.*|\"([^\"]*)\"|'([^']*)'|[^\\s\\h#]+");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

  private record Entry(int line, List<List<String>> rows) {}

  final Path file;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Set<String> repeated = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();

  SamFile(Path file) {
    this.file = file;
    List<List<String>> rows = new ArrayList<>();
    List<String> lines = TextFiles.read(file).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      List<String> words = split(lines.get(i));
      if (!words.isEmpty() && words.get(0).startsWith("$")) {
        String name = words.remove(0).substring(1);
        rows = new ArrayList<>();
        if (entries.put(name, new Entry(i + 1, rows)) != null) {
          repeated.add(name);
        }
      }
      if (!words.isEmpty()) {
        rows.add(words);
      }
    }
    if (entries.isEmpty()) {
      throw new InputException(
          file,
          "there is no entry such as $minAge here. The older layout of SAM's ADMB version, which"
              + " has no $names, is not read. Give a file that saveConf wrote, or leave it out to"
              + " start from HYBRID's own first model.");
    }
    for (String name : repeated) {
      entries.remove(name);
      notes.add(
          Notes.warning(
              "$"
                  + name
                  + " is in the configuration more than once, so it takes its default, as in SAM"));
    }
  }

  private static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(line); word.find() && !word.group().startsWith("#"); ) {
      words.add(
          word.group(1) != null
              ? word.group(1)
              : word.group(2) != null ? word.group(2) : word.group());
    }
    return words;
  }

  /** Returns the names of the entries, in the file's order. A repeated one counts as absent. */
  List<String> names() {
    return List.copyOf(entries.keySet());
  }

  /** Returns what was passed over so far, as notes and warnings. */
  List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns whether the entry is there, and holds values. */
  boolean has(String name) {
    return !lines(name).isEmpty();
  }

  /** Returns all the values of an entry, without their quotes; none if it is absent or empty. */
  List<String> words(String name) {
    return lines(name).stream().flatMap(List::stream).toList();
  }

  /** Returns one value of a vector, or the default where the vector is absent or ends before it. */
  String word(String name, int index, String byDefault) {
    List<String> words = words(name);
    return index < words.size() ? words.get(index) : byDefault;
  }

  /** Returns a vector of any length. NA is NaN. */
  List<Double> numbers(String name) {
    return words(name).stream().map(word -> number(name, word)).toList();
  }

  /** Returns a vector of whole numbers, or the default, which also gives its length. */
  List<Integer> keys(String name, List<Integer> byDefault) {
    if (!has(name)) {
      return byDefault;
    }
    List<String> words = words(name);
    if (words.size() < byDefault.size()) {
      throw refuse(
          name, "there are " + words.size() + " values, and " + byDefault.size() + " are needed.");
    }
    return cut(name, words, byDefault.size());
  }

  /** Returns a matrix of whole numbers by rows, however many it has; none if it is absent. */
  List<List<Integer>> matrix(String name, int columns) {
    List<List<String>> lines = lines(name);
    List<List<String>> rows =
        lines.stream().allMatch(line -> line.size() >= columns)
            ? lines
            : joined(lines, columns)
                .orElseThrow(
                    () ->
                        refuse(
                            name, "each row needs " + columns + " values, and some have fewer."));
    // A matrix that was saved as a vector is on one line.
    if (rows.size() == 1 && columns > 0 && rows.get(0).size() % columns == 0) {
      rows = pieces(rows.get(0), columns);
    }
    return rows.stream().map(row -> cut(name, row, columns)).toList();
  }

  /** Returns a matrix of a known shape, which is all {@link #NONE} if it is absent. */
  List<List<Integer>> matrix(String name, int rows, int columns) {
    if (!has(name) || columns == 0) {
      return Collections.nCopies(rows, Collections.nCopies(columns, NONE));
    }
    List<List<Integer>> matrix = matrix(name, columns);
    if (matrix.size() != rows) {
      throw refuse(name, "there are " + matrix.size() + " rows, and " + rows + " are needed.");
    }
    return matrix;
  }

  /** Refuses the file unless it has an entry for which there is no default. */
  void require(String name) {
    if (!has(name)) {
      throw new InputException(
          file,
          "$"
              + name
              + (repeated.contains(name)
                  ? " is there more than once. Keep one."
                  : " is missing or empty. Give the whole file that SAM's saveConf wrote."));
    }
  }

  InputException refuse(String name, String problem) {
    Entry entry = entries.get(name);
    return new InputException(
        file + (entry == null ? "" : ", line " + entry.line()) + ", at $" + name,
        problem + " Correct it, or give the configuration that belongs to these data.");
  }

  private List<List<String>> lines(String name) {
    Entry entry = entries.get(name);
    return entry == null ? List.of() : entry.rows();
  }

  /**
   * R prints a wide matrix in blocks of columns, one under the other. They are equally high, and
   * only the last can be narrow enough to leave a surplus.
   */
  private static Optional<List<List<String>>> joined(List<List<String>> lines, int columns) {
    for (int height = lines.size() / 2; height >= 1; height--) {
      if (lines.size() % height != 0) {
        continue;
      }
      List<List<List<String>>> blocks = pieces(lines, height);
      int width = blocks.stream().mapToInt(block -> block.get(0).size()).sum();
      int last = lines.get(lines.size() - 1).size();
      boolean even =
          blocks.stream().allMatch(block -> block.stream().map(List::size).distinct().count() == 1);
      if (even
          && (width == columns
              || (width > columns && last < lines.get(0).size() && width - last <= columns))) {
        return Optional.of(
            IntStream.range(0, height)
                .mapToObj(row -> blocks.stream().flatMap(block -> block.get(row).stream()).toList())
                .toList());
      }
    }
    return Optional.empty();
  }

  private static <T> List<List<T>> pieces(List<T> all, int size) {
    return IntStream.range(0, all.size() / size)
        .mapToObj(i -> all.subList(i * size, (i + 1) * size))
        .toList();
  }

  private List<Integer> cut(String name, List<String> row, int length) {
    if (row.size() > length) {
      notes.add(
          "$"
              + name
              + " has surplus values past column "
              + length
              + ", which SAM does not use either");
    }
    return row.subList(0, length).stream().map(word -> whole(name, word)).toList();
  }

  private int whole(String name, String word) {
    double value = number(name, word);
    if (Double.isNaN(value)) {
      return NONE;
    }
    if (value != Math.rint(value) || Math.abs(value) > 1e6) {
      throw refuse(name, word + " is not a whole number under a million.");
    }
    return (int) value;
  }

  private double number(String name, String word) {
    return value(word).orElseThrow(() -> refuse(name, "\"" + word + "\" is not a number or NA."));
  }

  /** Returns the number that R means by a word, if any. */
  static Optional<Double> value(String word) {
    return switch (word) {
      case "NA", "NaN" -> Optional.of(Double.NaN);
      case "Inf" -> Optional.of(Double.POSITIVE_INFINITY);
      case "-Inf" -> Optional.of(Double.NEGATIVE_INFINITY);
      case "TRUE" -> Optional.of(1.0);
      case "FALSE" -> Optional.of(0.0);
      default ->
          Optional.of(word)
              .filter(NUMBER.asMatchPredicate())
              .map(text -> Double.parseDouble(text) + 0.0);
    };
  }
}
