package hybrid.plugins.formats;

import hybrid.api.data.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a sheet's header, makes one row of it, and names a column of row names by its content. */
final class Headers {
  /** Without a name to go by, a label from here on is a year, and a lower one an age. */
  static final int FIRST_YEAR = 1000;

  private static final Pattern LABEL =
      Pattern.compile("(?:x|age|a|year|y)?\\.?(\\d{1,5})(?:\\.0+)?(?:\\+|\\.|plus)?");
  private static final Pattern YEAR_CORNER = Pattern.compile("|x|\\.\\.\\.1|unnamed:0|yrs?|years");
  private static final Set<String> OTHER_COLUMNS =
      Set.of(
          "fleet", "survey", "timing", "cv", "stratum", "strata", "unit", "season", "area", "iter");

  private Headers() {}

  /** Returns the age or year in a label such as "3", "X2015", "Age 3" or "10+". */
  static OptionalInt label(String text) {
    Matcher label =
        LABEL.matcher(
            text.length() > 40 || text.matches(".*\\d\\s*-.*|-.*") ? "" : Sheet.plain(text));
    return label.matches() ? OptionalInt.of(Integer.parseInt(label.group(1))) : OptionalInt.empty();
  }

  static boolean isYear(String text) {
    return label(text).orElse(0) >= FIRST_YEAR;
  }

  static boolean isAge(String text) {
    return label(text).orElse(FIRST_YEAR) < FIRST_YEAR;
  }

  /**
   * Returns where a row's labels start, or -1 if it is no row of labels. Such a row has only words
   * before two or more successive ages or rising years, and nothing after them.
   */
  static int labelsStart(List<String> cells) {
    int end = width(cells);
    int start = 0;
    while (start < end && label(cells.get(start)).isEmpty() && !isNumber(cells.get(start))) {
      start++;
    }
    for (int i = start + 1; i < end; i++) {
      int before = label(cells.get(i - 1)).orElse(-2);
      int step = label(cells.get(i)).orElse(-2) - before;
      if (before >= FIRST_YEAR ? step < 1 : step != 1) {
        return -1;
      }
    }
    return end - start > 1 ? start : -1;
  }

  /** Returns whether a row can be a header although it has no column "year". */
  static boolean isUnnamedHeader(List<String> cells, List<String> next) {
    return labelsStart(cells) >= 0
        || (width(cells) > 1
            && cells.stream().noneMatch(Headers::isNumber)
            && YEAR_CORNER.matcher(Sheet.plain(cells.get(0))).matches()
            && isYear(cell(next, 0)));
  }

  /** Returns the header and then the rows under it, without blank rows and comments. */
  static List<Sheet.Line> table(Sheet sheet) {
    List<Sheet.Line> lines =
        sheet.lines().stream().filter(line -> width(line.cells()) > 0 && !isComment(line)).toList();
    int at = find(lines, sheet);
    List<String> header = lines.get(at).cells();
    int last = at;
    if (at + 1 < lines.size() && continues(header, lines.get(at + 1).cells())) {
      header = joined(header, lines.get(++last).cells());
    } else if (at > 0 && continues(header, lines.get(at - 1).cells())) {
      header = joined(header, lines.get(at - 1).cells());
    }
    List<Sheet.Line> table = new ArrayList<>(lines.subList(last + 1, lines.size()));
    table.add(0, new Sheet.Line(lines.get(last).number(), named(header, table, sheet)));
    return table;
  }

  private static int find(List<Sheet.Line> lines, Sheet sheet) {
    int count = Math.min(lines.size(), Sheet.HEADER_SEARCH);
    return IntStream.concat(
            IntStream.range(0, count).filter(i -> Sheet.isHeader(lines.get(i).cells())),
            IntStream.range(1, count)
                .filter(i -> isUnnamedHeader(lines.get(i - 1).cells(), lines.get(i).cells()))
                .map(i -> i - 1))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    sheet.place(),
                    "there is no header near the top: a row with a column \"year\", or a row of"
                        + " ages or years. Add one."));
  }

  /** Returns whether the other row repeats the header, or has the labels for one word of it. */
  private static boolean continues(List<String> header, List<String> other) {
    int start = labelsStart(other);
    if (start < 0) {
      return IntStream.range(0, width(other))
              .allMatch(i -> other.get(i).isEmpty() || other.get(i).equals(cell(header, i)))
          && width(other) > 1;
    }
    List<String> over =
        header.stream().skip(start).filter(cell -> !cell.isEmpty()).distinct().toList();
    return start > 0 && over.size() <= 1 && over.stream().allMatch(cell -> label(cell).isEmpty());
  }

  private static List<String> joined(List<String> header, List<String> other) {
    int start = labelsStart(other);
    return start < 0
        ? header
        : IntStream.range(0, other.size())
            .mapToObj(i -> i >= start || cell(header, i).isEmpty() ? other.get(i) : header.get(i))
            .toList();
  }

  /** Names the column that holds the years or, when the years run along the header, the ages. */
  private static List<String> named(List<String> given, List<Sheet.Line> rows, Sheet sheet) {
    List<String> header = new ArrayList<>(given);
    // R's write.table gives the row names no place in the header.
    if (sheet.separator() != '\0'
        && rows.stream().allMatch(row -> row.cells().size() == given.size() + 1)
        && rows.stream().anyMatch(row -> !row.cells().get(given.size()).isEmpty())
        && (labelsStart(given) == 0 || areRowNumbers(rows))) {
      header.add(0, "");
    }
    List<String> plain = header.stream().map(Sheet::plain).toList();
    int start = labelsStart(header);
    boolean across = start >= 0 && isYear(header.get(start));
    if (plain.contains(across ? "age" : "year")) {
      return header;
    }
    Predicate<String> fits = across ? Headers::isAge : Headers::isYear;
    for (int i = (start < 0 ? 1 : start) - 1; i >= 0; i--) {
      int column = i;
      if (!OTHER_COLUMNS.contains(plain.get(i))
          && !(across && plain.contains("survey") && plain.get(i).isEmpty())
          && rows.stream().anyMatch(row -> fits.test(cell(row.cells(), column)))) {
        header.set(i, across ? "age" : "year");
        break;
      }
    }
    return header;
  }

  /** R keeps a row's number when other rows are dropped, so they need not be successive. */
  static boolean areRowNumbers(List<Sheet.Line> rows) {
    return (rows.stream().allMatch(row -> row.cells().get(0).matches("\\d{1,3}"))
            && rows.stream().map(row -> row.cells().get(0)).distinct().count() == rows.size())
        || IntStream.range(0, rows.size())
            .allMatch(i -> rows.get(i).cells().get(0).equals(Integer.toString(i + 1)));
  }

  static boolean isComment(Sheet.Line line) {
    return line.cells().get(0).startsWith("#")
        && !Sheet.isHeader(line.cells().subList(0, Math.min(2, line.cells().size())))
        && line.cells().stream()
            .skip(1)
            .noneMatch(cell -> !cell.isEmpty() && Numbers.isValue(cell));
  }

  static boolean isNumber(String cell) {
    return cell.matches("[-+]?[.,]?\\d[-+\\d.,;eE\\s]*");
  }

  private static String cell(List<String> cells, int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  static int width(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }
}
