package hybrid.plugins.formats;

import hybrid.api.data.DataTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Survey;
import hybrid.api.data.Uncertainty;
import java.util.List;
import java.util.stream.Stream;

/** Adds rows from other places to the table "uncertainty". */
final class UncertaintyRows {
  private static final String SOURCE = "source";

  private UncertaintyRows() {}

  /** Adds a table of other sources. The two tables need not have the same columns. */
  static void add(DataTable more, Reading into) {
    DataTable present = into.others.get(Uncertainty.TABLE);
    if (present == null) {
      into.others.put(Uncertainty.TABLE, more);
      return;
    }
    if (more.indexOf(SOURCE) < 0) {
      throw new InputException(
          more.place(),
          "the column \"source\" is missing. Add it, with the survey or covariate of each row.");
    }
    for (List<String> row : more.rows()) {
      String source = row.get(more.indexOf(SOURCE));
      if (has(present, source)) {
        throw new InputException(
            more.place(),
            "the uncertainty of \""
                + source
                + "\" is also in "
                + present.place()
                + ". Remove these rows, or change it there.");
      }
    }
    List<String> columns =
        Stream.concat(
                present.columns().stream(),
                more.columns().stream().filter(column -> present.indexOf(column) < 0))
            .toList();
    into.others.put(
        Uncertainty.TABLE,
        new DataTable(
            present.place() + " and " + more.place(),
            columns,
            Stream.of(present, more)
                .flatMap(
                    table ->
                        table.rows().stream()
                            .map(
                                row ->
                                    columns.stream()
                                        .map(table::indexOf)
                                        .map(at -> at < 0 ? "" : row.get(at))
                                        .toList()))
                .toList()));
  }

  private static boolean has(DataTable table, String source) {
    return table.rows().stream()
        .anyMatch(
            row ->
                Survey.canonical(row.get(table.indexOf(SOURCE))).equals(Survey.canonical(source)));
  }
}
