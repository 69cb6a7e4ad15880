package hybrid.plugins.formats;

import hybrid.api.data.DataTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Uncertainty;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Finds and reads tables whose columns only the option that asks for them knows. */
final class AnyTables {
  static final String TAGS = "tags";
  static final String COMPONENTS = "spawning-components";
  static final String TOTALS = "observed-totals";
  static final String COMPOSITIONS = "age-compositions";
  static final String INDEX_WEIGHTS = "index-weights";
  static final String INDEX_SETTINGS = "index-settings";
  static final String FBAR_AGES = "fbar-ages";
  static final String BLOCKS = "selectivity-blocks";
  static final String SELECTIVITY = "selectivity-settings";

  /** The tables that other readers attach, which converted data must therefore keep. */
  static final List<String> STANDARD =
      List.of(
          Uncertainty.TABLE,
          TAGS,
          COMPONENTS,
          TOTALS,
          COMPOSITIONS,
          INDEX_WEIGHTS,
          INDEX_SETTINGS,
          BLOCKS,
          SELECTIVITY,
          FBAR_AGES);

  private AnyTables() {}

  /**
   * Looks in a workbook that is the data, then among the text files, then in a folder's workbooks.
   */
  static Optional<DataTable> find(Path path, String name, Consumer<Path> found) {
    boolean folder = Files.isDirectory(path);
    return (folder ? Optional.<DataTable>empty() : sheet(path, name, found))
        .or(
            () ->
                single(textFiles(path, name), name)
                    .map(
                        file -> {
                          DataTable table = read(file);
                          found.accept(file);
                          return table;
                        }))
        .or(() -> folder ? sheet(path, name, found) : Optional.empty());
  }

  /** Returns the text files of this name in a folder, or beside a file. */
  static List<Path> textFiles(Path path, String name) {
    Path folder = Files.isDirectory(path) ? path : path.resolveSibling("");
    return !Files.isReadable(folder)
        ? List.of()
        : Reading.filesIn(folder).stream()
            .filter(
                file ->
                    Reading.hasExtension(file, "csv", "tsv", "txt")
                        && (same(Reading.stem(file), name) || same(Reading.name(file), name)))
            .filter(file -> !Reading.hasExtension(file, "txt") || DelimitedText.hasColumns(file))
            .toList();
  }

  private static Optional<DataTable> sheet(Path path, String name, Consumer<Path> found) {
    List<Path> books =
        Reading.filesIn(path).stream()
            .filter(
                file ->
                    Reading.hasExtension(file, "xlsx", "xlsm")
                        && Workbook.sheetNames(file).stream().anyMatch(sheet -> same(sheet, name)))
            .toList();
    return single(books, name)
        .map(
            book -> {
              Map<String, Sheet> sheets =
                  Workbook.read(book, sheet -> same(sheet, name), sheet -> {});
              if (sheets.size() > 1) {
                throw new InputException(
                    book,
                    "the sheets "
                        + String.join(" and ", sheets.keySet())
                        + " could each be the table "
                        + name
                        + ". Keep one.");
              }
              found.accept(book);
              return of(sheets.values().iterator().next());
            });
  }

  private static Optional<Path> single(List<Path> files, String name) {
    if (files.size() > 1) {
      throw new InputException(
          files.get(0),
          "the table " + name + " is also in " + Reading.name(files.get(1)) + ". Keep one.");
    }
    return files.stream().findFirst();
  }

  private static boolean same(String one, String other) {
    return Sheet.plain(one).equals(Sheet.plain(other));
  }

  static DataTable read(Path file) {
    return of(DelimitedText.readAny(file));
  }

  private static DataTable of(Sheet sheet) {
    Columns table = Columns.ofAnyShape(sheet);
    List<String> names = table.names();
    Set<String> numeric = names.stream().filter(table::holdsNumbers).collect(Collectors.toSet());
    return new DataTable(
        sheet.place(),
        names.stream().map(Columns::unguarded).toList(),
        table.rows().stream()
            .map(
                row ->
                    names.stream()
                        .map(
                            name ->
                                Numbers.isGap(table.text(row, name))
                                    ? ""
                                    : numeric.contains(name)
                                        ? table.normalised(row, name)
                                        : table.text(row, name))
                        .toList())
            .toList());
  }

  /** Returns a number as a cell of such a table. */
  static String cell(double value) {
    return Double.isNaN(value)
        ? ""
        : value == Math.rint(value) && Math.abs(value) < 1e9
            ? Long.toString((long) value)
            : Double.toString(value);
  }
}
