package hybrid.plugins.formats;

import hybrid.api.data.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The cells of one delimited file or one worksheet.
 *
 * @param separator the character between cells; 0 for a worksheet
 */
record Sheet(String place, List<Sheet.Line> lines, char separator) {
  static final int MAX_CELLS = 1_500_000;

  /** How many title lines may stand above the header. */
  static final int HEADER_SEARCH = 30;

  /**
   * One row, with its line number.
   *
   * @param copies the columns whose cell repeats the one that it is merged with
   */
  record Line(long number, List<String> cells, Set<Integer> copies) {
    Line(long number, List<String> cells) {
      this(number, cells, Set.of());
    }
  }

  /** Returns a cell without the padding that spreadsheets and people add. */
  static String trim(String cell) {
    String text = cell.replace('\u00A0', ' ').replace("\uFEFF", "").replace("\u200B", "").strip();
    return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
        ? text.substring(1, text.length() - 1).strip()
        : text;
  }

  /** Returns a name in the form in which headers and table names are compared. */
  static String plain(String name) {
    return trim(name).toLowerCase(Locale.ROOT).replaceAll("[\\s_'\"-]", "");
  }

  static boolean isHeader(List<String> cells) {
    return cells.size() > 1 && cells.stream().limit(500).map(Sheet::plain).anyMatch("year"::equals);
  }

  static InputException tooLarge(Object place) {
    return new InputException(
        place,
        "the table is past the limit of "
            + MAX_CELLS
            + " cells. Check that it is the right file, or cut it down.");
  }
}
