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
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A sheet as named columns: the header is found, and empty rows, empty columns and row numbers are
 * gone.
 */
final class Columns {
  /** A number that could be a decimal or a thousand and more, such as 1,234 or 12.345. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern WITH_MARK = Pattern.compile("[+-]?\\d*+([.,])\\d++([eE][+-]?\\d+)?");
  private static final Pattern ROW_NUMBERS = Pattern.compile("|x|\\.\\.\\.1|unnamed:0(\\.\\d)?");
  private static final int MOST_ROW_NUMBERS = 4;

  private final Sheet sheet;
  private final Sheet.Line header;
  private final Map<String, Integer> indices = new LinkedHashMap<>();
  private final List<Sheet.Line> rows = new ArrayList<>();
  private final Set<Character> certainMarks = new HashSet<>();

  private final GapMarks gaps;

  Columns(Sheet sheet, Reading into) {
    this(sheet, Headers.table(sheet), into.gaps, false);
  }

  /** Reads a table that may have no years and no rows, and in which a column "x" is data. */
  static Columns ofAnyShape(Sheet sheet) {
    return new Columns(sheet, AnyHeader.table(sheet), new GapMarks(), true);
  }

  private Columns(Sheet sheet, List<Sheet.Line> table, GapMarks gaps, boolean anyShape) {
    this.sheet = sheet;
    this.gaps = gaps;
    header = table.get(0);
    rows.addAll(table.subList(1, table.size()));
    if (rows.isEmpty() && !anyShape) {
      throw new InputException(
          place(header), "there are no rows under the header. Fill the table, or remove it.");
    }
    for (int i = 0; i < header.cells().size(); i++) {
      String name = header.cells().get(i);
      if (!name.isEmpty() && ((anyShape && name.equals("x")) || !isRowNumbers(i))) {
        // Letter case can tell columns apart, as R and r do in a table of tags.
        if (anyShape ? indices.containsKey(name) : find(name).isPresent()) {
          throw new InputException(
              place(header), "the column \"" + name + "\" is there twice. Remove or rename one.");
        }
        indices.put(name, i);
      }
    }
    Set<Integer> named = new HashSet<>(indices.values());
    IntStream.range(0, header.cells().size()).filter(this::isRowNumbers).forEach(named::add);
    rows.forEach(row -> inspect(row, named));
  }

  /** A table that is saved, read and saved again gains one such column each time. */
  private boolean isRowNumbers(int column) {
    return column < MOST_ROW_NUMBERS
        && ROW_NUMBERS.matcher(Sheet.plain(header.cells().get(column))).matches()
        && (column == 0 || header.cells().get(column - 1).isEmpty() || isRowNumbers(column - 1))
        && (column == 0
            || !Sheet.plain(header.cells().get(column)).equals("x")
            || countsRows(column))
        && rows.stream()
            .allMatch(
                row -> column < row.cells().size() && row.cells().get(column).matches("\\d+"));
  }

  private boolean countsRows(int column) {
    return IntStream.range(0, rows.size())
        .allMatch(i -> cell(rows.get(i), column).equals(Integer.toString(i + 1)));
  }

  private static String cell(Sheet.Line row, int column) {
    return column < row.cells().size() ? row.cells().get(column) : "";
  }

  /** Returns the table with these columns stacked as "value", and their labels in a new column. */
  Columns gather(List<String> columns, String key, UnaryOperator<String> label) {
    List<String> kept = names().stream().filter(name -> !columns.contains(name)).toList();
    if ((long) rows.size() * columns.size() * (kept.size() + 2) > 4L * Sheet.MAX_CELLS) {
      throw Sheet.tooLarge(sheet.place());
    }
    List<Sheet.Line> table = new ArrayList<>();
    table.add(
        new Sheet.Line(
            header.number(), Stream.concat(kept.stream(), Stream.of(key, "value")).toList()));
    for (Sheet.Line row : rows) {
      for (String column : columns) {
        List<String> cells = new ArrayList<>();
        kept.forEach(name -> cells.add(cell(row, index(name))));
        cells.add(label.apply(column));
        cells.add(cell(row, index(column)));
        table.add(
            new Sheet.Line(
                row.number(),
                cells,
                row.copies().contains(index(column)) ? Set.of(cells.size() - 1) : Set.of()));
      }
    }
    return new Columns(sheet, table, gaps, false);
  }

  private int index(String column) {
    return requireNonNull(indices.get(column));
  }

  private void inspect(Sheet.Line row, Set<Integer> named) {
    int needed = named.isEmpty() ? 0 : Collections.max(named) + 1;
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
      if (i > 0 && !cell.isEmpty() && !named.contains(i) && !row.copies().contains(i)) {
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

  String sheetPlace() {
    return sheet.place();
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
    return unguarded(cell(row, index(column)));
  }

  /** Drops the apostrophe that keeps a spreadsheet from running text as a formula. */
  static String unguarded(String cell) {
    return cell.length() > 1 && cell.charAt(0) == '\'' && "=+-@'".indexOf(cell.charAt(1)) >= 0
        ? cell.substring(1)
        : cell;
  }

  /** Returns whether most of a column's cells, gaps apart, are numbers. */
  boolean holdsNumbers(String column) {
    return rows.stream()
            .map(row -> text(row, column).replace('\u2212', '-'))
            .filter(cell -> !Numbers.isGap(cell))
            .mapToInt(cell -> Numbers.isValue(cell) || WITH_MARK.matcher(cell).matches() ? 1 : -1)
            .sum()
        >= 0;
  }

  /** Returns a number as Java reads it, with its own digits, and other text as it is. */
  String normalised(Sheet.Line row, String column) {
    String digits = digits(row, column);
    return !Numbers.isValue(digits)
        ? text(row, column)
        : digits.contains(".") ? digits.replaceFirst("[dD]", "E") : digits;
  }

  int whole(Sheet.Line row, String column) {
    return Numbers.whole(digits(row, column), column, 0, () -> place(row));
  }

  double signed(Sheet.Line row, String column) {
    return Numbers.signed(digits(row, column), () -> place(row) + ", column " + column);
  }

  double amount(Sheet.Line row, String column) {
    return gaps.amount(digits(row, column), sheet.place(), () -> place(row) + ", column " + column);
  }

  /** Reads an amount that adds up, such as a catch, which merged cells would count twice. */
  double total(Sheet.Line row, String column) {
    double value = amount(row, column);
    if (value > 0 && row.copies().contains(index(column))) {
      throw new InputException(
          place(row) + ", column " + column,
          text(row, column)
              + " is merged over several cells, and could be their sum or the value of each."
              + " Unmerge them, and give each its own value.");
    }
    return value;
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
