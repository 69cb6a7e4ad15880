package hybrid.plugins.formats;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A sheet as named columns: the header is found, and empty rows, empty columns and row numbers are
 * gone.
 */
final class Columns {
  /** A number that could be a decimal or a thousand and more, such as 1,234 or 12.345. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern WITH_MARK = Pattern.compile("[+-]?\\d*+([.,])\\d++([eE][+-]?\\d+)?");
  private static final Pattern ROW_NUMBERS = Pattern.compile("|x|\\.\\.\\.1|unnamed:0");

  private final Sheet sheet;
  private final Sheet.Line header;
  private final Map<String, Integer> indices = new LinkedHashMap<>();
  private final List<Sheet.Line> rows = new ArrayList<>();
  private final Set<Character> certainMarks = new HashSet<>();

  Columns(Sheet sheet) {
    this.sheet = sheet;
    header =
        sheet.lines().stream()
            .limit(Sheet.HEADER_SEARCH)
            .filter(line -> Sheet.isHeader(line.cells()))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        sheet.place(),
                        "there is no header with a column \"year\" near the top. Add one."));
    sheet.lines().stream()
        .filter(
            line ->
                line.number() > header.number()
                    && line.cells().stream().anyMatch(cell -> !cell.isEmpty())
                    && !(line.cells().get(0).startsWith("#")
                        && line.cells().stream()
                            .skip(1)
                            .noneMatch(cell -> !cell.isEmpty() && Numbers.isValue(cell))))
        .forEach(rows::add);
    if (rows.isEmpty()) {
      throw new InputException(
          place(header), "there are no rows under the header. Fill the table, or remove it.");
    }
    // R's write.table gives the row numbers no place in the header.
    int offset =
        IntStream.range(0, rows.size())
                    .allMatch(
                        i ->
                            rows.get(i).cells().size() == header.cells().size() + 1
                                && rows.get(i).cells().get(0).equals(Integer.toString(i + 1)))
                && rows.stream().anyMatch(row -> !row.cells().get(header.cells().size()).isEmpty())
            ? 1
            : 0;
    for (int i = 0; i < header.cells().size(); i++) {
      String name = header.cells().get(i);
      if (!name.isEmpty() && !(i == 0 && isRowNumbers(name))) {
        if (find(name).isPresent()) {
          throw new InputException(
              place(header), "the column \"" + name + "\" is there twice. Remove or rename one.");
        }
        indices.put(name, i + offset);
      }
    }
    Set<Integer> named = new HashSet<>(indices.values());
    rows.forEach(row -> inspect(row, named));
  }

  private boolean isRowNumbers(String name) {
    return ROW_NUMBERS.matcher(Sheet.plain(name)).matches()
        && IntStream.range(0, rows.size())
            .allMatch(i -> rows.get(i).cells().get(0).matches("\\d+"));
  }

  private void inspect(Sheet.Line row, Set<Integer> named) {
    int needed = Collections.max(named) + 1;
    if (sheet.separator() != '\0' && row.cells().size() < needed) {
      throw new InputException(
          place(row),
          "the line has "
              + row.cells().size()
              + " cells, and the header "
              + needed
              + ". Complete it, with NA for gaps, or remove it if it is not data.");
    }
    for (int i = 0; i < row.cells().size(); i++) {
      String cell = row.cells().get(i);
      if (i > 0 && !cell.isEmpty() && !named.contains(i)) {
        throw new InputException(
            place(row),
            "cell "
                + (i + 1)
                + " holds \""
                + cell.substring(0, Math.min(40, cell.length()))
                + "\", and its column has no name. Name the column, or look for a stray separator,"
                + " such as a comma within a number.");
      }
      Matcher number = WITH_MARK.matcher(cell);
      if (number.matches() && !AMBIGUOUS.matcher(cell).matches()) {
        certainMarks.add(number.group(1).charAt(0));
      }
    }
  }

  List<Sheet.Line> rows() {
    return rows;
  }

  List<String> names() {
    return List.copyOf(indices.keySet());
  }

  String place() {
    return place(header);
  }

  String place(Sheet.Line row) {
    return sheet.place() + (sheet.separator() == '\0' ? ", row " : ", line ") + row.number();
  }

  /** Returns the header's own spelling of the first of these names that it has. */
  Optional<String> find(String... names) {
    return Arrays.stream(names)
        .flatMap(
            name ->
                indices.keySet().stream().filter(own -> Sheet.plain(own).equals(Sheet.plain(name))))
        .findFirst();
  }

  String require(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    place(),
                    "there is no column \""
                        + name
                        + "\". The header has "
                        + String.join(", ", names())
                        + ". Add or rename one."));
  }

  /** Tells of the columns that are none of these. */
  void noteOthers(Reading into, String... known) {
    List<String> others =
        names().stream()
            .filter(name -> Arrays.stream(known).noneMatch(Sheet.plain(name)::equals))
            .toList();
    if (!others.isEmpty()) {
      into.notes.add(sheet.place() + ": columns not read: " + String.join(", ", others));
    }
  }

  String text(Sheet.Line row, String column) {
    int index = requireNonNull(indices.get(column));
    String cell = index < row.cells().size() ? row.cells().get(index) : "";
    // The apostrophe that keeps a spreadsheet from running text as a formula is not part of the
    // text.
    return cell.length() > 1 && cell.charAt(0) == '\'' && "=+-@'".indexOf(cell.charAt(1)) >= 0
        ? cell.substring(1)
        : cell;
  }

  int whole(Sheet.Line row, String column) {
    return Numbers.whole(digits(row, column), column, 0, () -> place(row));
  }

  double signed(Sheet.Line row, String column) {
    return Numbers.signed(digits(row, column), () -> place(row) + ", column " + column);
  }

  double amount(Sheet.Line row, String column) {
    return Numbers.amount(digits(row, column), () -> place(row) + ", column " + column);
  }

  double amount(Sheet.Line row, Optional<String> column) {
    return column.map(name -> amount(row, name)).orElse(Double.NaN);
  }

  /**
   * Returns a number's text with a decimal point, or refuses it if the file does not show what its
   * mark means.
   */
  private String digits(Sheet.Line row, String column) {
    String cell = text(row, column).replace('\u2212', '-');
    Matcher number = WITH_MARK.matcher(cell);
    if (!number.matches()) {
      return cell;
    }
    char mark = number.group(1).charAt(0);
    char usual = sheet.separator() == ';' ? ',' : '.';
    boolean clear =
        certainMarks.isEmpty()
            ? mark == usual
            : certainMarks.size() == 1
                ? certainMarks.contains(mark)
                : mark == usual && !AMBIGUOUS.matcher(cell).matches();
    if (!clear && !(mark == '.' && sheet.separator() == '\0')) {
      throw new InputException(
          place(row) + ", column " + column,
          "\""
              + cell
              + "\" is ambiguous: the "
              + (mark == ',' ? "comma" : "point")
              + " may mark decimals or thousands. Use one decimal mark throughout the file, and no"
              + " thousands separators.");
    }
    return cell.replace(',', '.');
  }
}
