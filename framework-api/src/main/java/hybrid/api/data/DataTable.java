package hybrid.api.data;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A table of any shape, as a reader found it. Cells are text: a number is written as Java reads it,
 * and a gap is empty. Options see it through {@link StockData#rows}.
 */
public final class DataTable {
  private final String place;
  private final List<String> columns;
  private final List<List<String>> rows;

  /**
   * Makes a table.
   *
   * @param place the file or sheet, for messages
   * @param rows each with a cell for every column
   */
  public DataTable(String place, List<String> columns, List<List<String>> rows) {
    if (rows.stream().anyMatch(row -> row.size() != columns.size())) {
      throw new IllegalArgumentException("each row needs a cell for each of " + columns);
    }
    this.place = place;
    this.columns = List.copyOf(columns);
    this.rows = rows.stream().map(List::copyOf).toList();
  }

  /** Returns the file or sheet that the table came from. */
  public String place() {
    return place;
  }

  /** Returns the names of the columns. */
  public List<String> columns() {
    return columns;
  }

  /** Returns the rows. */
  public List<List<String>> rows() {
    return rows;
  }

  /**
   * Returns a column's position, or -1. Letter case, spaces, dots, dashes and underscores count
   * only if a column has exactly this name, as R and r do in a table of tags.
   */
  public int indexOf(String column) {
    if (columns.contains(column)) {
      return columns.indexOf(column);
    }
    for (int i = 0; i < columns.size(); i++) {
      if (plain(columns.get(i)).equals(plain(column))) {
        return i;
      }
    }
    return -1;
  }

  /** Returns this table with other rows. */
  public DataTable with(List<List<String>> otherRows) {
    return new DataTable(place, columns, otherRows);
  }

  private static String plain(String name) {
    return Survey.canonical(name).replace(".", "").replace("-", "").replace("_", "");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DataTable table
        && columns.equals(table.columns)
        && rows.equals(table.rows);
  }

  @Override
  public int hashCode() {
    return Objects.hash(columns, rows);
  }
}
