package hybrid.api.data;

/** One row of an option's own table. */
public interface TableRow {
  /** Returns the row's year, which is a fitted one. */
  int year();

  /** Returns the row's age. The layout must name a column of ages. */
  int age();

  /** Returns a number; NaN for a gap. */
  double number(String column);

  /** Returns a cell as text; empty for a gap. */
  String text(String column);

  /** Returns the place of a value to observe. A simulation writes its draw there. */
  Cell cell(String column);

  /** Returns the exception that refuses this row, and names its file and number. */
  InputException refuse(String problem);
}
