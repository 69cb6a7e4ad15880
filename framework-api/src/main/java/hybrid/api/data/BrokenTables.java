package hybrid.api.data;

/**
 * Lets a reader pass over a broken table that few models need. The user is warned, and a model that
 * asks for the table is refused.
 */
public final class BrokenTables {
  private BrokenTables() {}

  /** Returns the warning to put in {@link DataSet#notes} for a table such as "landings". */
  public static String warning(String table, InputException cause) {
    return Notes.warning(lead(table) + cause.getMessage());
  }

  /** Refuses the data if their reader passed over this table. */
  public static void require(DataSet data, String table) {
    for (String note : data.notes()) {
      int at = note.indexOf(lead(table));
      if (at >= 0) {
        throw new InputException(
            "the model needs the " + table, note.substring(at + lead(table).length()));
      }
    }
  }

  private static String lead(String table) {
    return "a file of " + table + " is broken, and is not read: ";
  }
}
