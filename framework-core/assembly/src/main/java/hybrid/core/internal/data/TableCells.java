package hybrid.core.internal.data;

import hybrid.api.data.DataTable;
import hybrid.api.data.InputException;
import java.math.BigDecimal;

/** Reads the cells of one row of a table, and refuses those that are not what they should be. */
record TableCells(DataTable table, int index) {
  String text(String column) {
    int at = table.indexOf(column);
    return at < 0 ? "" : table.rows().get(index).get(at);
  }

  double number(String column) {
    String text = text(column);
    try {
      return text.isEmpty() ? Double.NaN : new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw refuse(
          "\""
              + text
              + "\" in the column \""
              + column
              + "\" is not a number. Write plain digits, or leave a gap empty.");
    }
  }

  int integer(String column) {
    double value = number(column);
    if (value != (int) value) {
      throw refuse(
          "the column \""
              + column
              + "\" has \""
              + text(column)
              + "\", and must hold a whole number. Correct it, or remove the row.");
    }
    return (int) value;
  }

  InputException refuse(String problem) {
    return new InputException(
        table.place() + ", row " + (index + 1) + " under the header", problem);
  }
}
