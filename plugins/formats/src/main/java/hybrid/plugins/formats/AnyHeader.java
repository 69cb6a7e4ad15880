package hybrid.plugins.formats;

import hybrid.api.data.InputException;
import java.util.ArrayList;
import java.util.List;

/** Finds the header of a table that need not have a column of years or a row of ages. */
final class AnyHeader {
  private AnyHeader() {}

  /**
   * Says how much a line looks like the header; the first with the highest score is taken. A title
   * has fewer cells than the header, and a row of data usually has a number.
   *
   * @param next the next line that is not blank, if there is one
   */
  static int score(List<String> cells, List<String> next) {
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    if (filled.isEmpty() || filled.get(0).startsWith("#") || Headers.isNumber(filled.get(0))) {
      return 0;
    }
    boolean words =
        filled.stream().noneMatch(cell -> Numbers.isGap(cell) || Headers.isNumber(cell));
    boolean labels =
        filled.stream().skip(1).allMatch(cell -> Headers.label(cell).isPresent())
            && Headers.labelsStart(cells) > 0
            && next.size() == cells.size();
    int rank =
        filled.size() == 1
            ? (words ? 1 : 0)
            : Sheet.isHeader(cells) && (words || Headers.labelsStart(cells) > 0)
                ? 4
                : words ? 3 : labels ? 2 : 0;
    return rank == 0 ? 0 : rank * Sheet.MAX_CELLS + filled.size();
  }

  /** Returns the header and then the rows under it, without blank rows and comments. */
  static List<Sheet.Line> table(Sheet sheet) {
    List<Sheet.Line> lines =
        sheet.lines().stream().filter(line -> Headers.width(line.cells()) > 0).toList();
    // In text, the header was found together with the separator, and is the first line.
    int at = 0;
    int best = sheet.separator() == '\0' ? 0 : Integer.MAX_VALUE;
    for (int i = 0; i < Math.min(lines.size(), Sheet.HEADER_SEARCH); i++) {
      int score =
          score(lines.get(i).cells(), i + 1 < lines.size() ? lines.get(i + 1).cells() : List.of());
      if (score > best) {
        at = i;
        best = score;
      }
    }
    if (best == 0) {
      throw missing(sheet.place());
    }
    List<String> header = new ArrayList<>(lines.get(at).cells());
    int width = Headers.width(header);
    List<Sheet.Line> table = new ArrayList<>(lines.subList(at + 1, lines.size()));
    table.removeIf(
        line ->
            Headers.isComment(line)
                && ((sheet.separator() != '\0' && line.cells().size() < width)
                    || (Headers.width(line.cells()) == 1 && line.cells().get(0).startsWith("# "))));
    // R's write.table gives the row names no place in the header.
    if (sheet.separator() != '\0'
        && !table.isEmpty()
        && table.stream().allMatch(row -> row.cells().size() == header.size() + 1)
        && table.stream().anyMatch(row -> !row.cells().get(header.size()).isEmpty())
        && Headers.areRowNumbers(table)) {
      header.add(0, "");
    }
    table.add(0, new Sheet.Line(lines.get(at).number(), header));
    return table;
  }

  static InputException missing(Object place) {
    return new InputException(
        place, "there is no header near the top: a row with the names of the columns. Add one.");
  }
}
