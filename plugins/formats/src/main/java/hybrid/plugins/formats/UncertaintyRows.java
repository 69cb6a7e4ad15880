package hybrid.plugins.formats;

import hybrid.api.data.DataTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Survey;
import hybrid.api.data.Uncertainty;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Adds rows from other places to the table "uncertainty". */
final class UncertaintyRows {
  private static final String SOURCE = "source";
  private static final Pattern SD_COLUMN = Pattern.compile("(?i)(.+)[ ._-](sd|se|sigma)");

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

  /**
   * Takes a column such as temperature_sd as the known sd of the covariate temperature, unless the
   * table has that source.
   *
   * @return the columns that were taken
   */
  static List<String> addCovariateSds(Reading into) {
    List<String> taken = new ArrayList<>();
    into.covariates.forEach(
        (column, sds) -> {
          Matcher name = SD_COLUMN.matcher(column);
          String source =
              !name.matches()
                  ? null
                  : into.covariates.keySet().stream()
                      .filter(other -> Sheet.plain(other).equals(Sheet.plain(name.group(1))))
                      .findFirst()
                      .orElse(null);
          if (source == null || sds.values().stream().anyMatch(sd -> sd <= 0)) {
            return;
          }

          DataTable present = into.others.get(Uncertainty.TABLE);
          if (present != null && (present.indexOf(SOURCE) < 0 || has(present, source))) {
            into.notes.add(
                "the column "
                    + column
                    + " is read as a covariate, and the sd of "
                    + source
                    + " is left to the table uncertainty");
            return;
          }
          add(
              new DataTable(
                  "the covariates",
                  List.of(SOURCE, "year", "sd"),
                  sds.entrySet().stream()
                      .map(
                          each ->
                              List.of(
                                  source,
                                  each.getKey().toString(),
                                  AnyTables.cell(each.getValue())))
                      .toList()),
              into);
          into.notes.add("the column " + column + " gives the known sd of the covariate " + source);
          taken.add(column);
        });
    return taken;
  }

  private static boolean has(DataTable table, String source) {
    return table.rows().stream()
        .anyMatch(
            row ->
                Survey.canonical(row.get(table.indexOf(SOURCE))).equals(Survey.canonical(source)));
  }
}
