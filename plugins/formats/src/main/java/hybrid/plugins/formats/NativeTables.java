package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.BrokenTables;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.FleetData;
import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.settings.Option;
import hybrid.api.settings.Range;
import hybrid.api.slots.DataFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pf4j.Extension;

/** The native format. */
@Extension
@Option(
    type = "csv",
    summary = "A folder of CSV files, or a workbook with a sheet per table.",
    equation =
        """
        catch, catch-weight, stock-weight, maturity, natural-mortality, prop-f, prop-m:
            year and a column per age, or year,age,value
        indices: survey,year,value and optionally age, timing, cv, stratum, measure
        landings: year,value and optionally lower,upper
        covariates: year and a column per covariate
          landed-fraction, landings-weight, discard-weight: as catch
          Catch tables, prop-f and landings may have a column fleet; fleets: fleet,member for sums\
        """)
final class NativeTables implements DataFormat {
  private static final List<String> TABLES =
      Stream.concat(
              Arrays.stream(Quantity.values()).map(Quantity::tableName),
              Stream.of("indices", "landings", "covariates"))
          .map(Sheet::plain)
          .toList();

  @Override
  public boolean recognises(Path path) {
    return (!textTables(path).isEmpty() || workbooks(path).size() == 1)
        && !AsapWithTables.holds(path);
  }

  static List<Path> textTables(Path path) {
    if (!Files.isDirectory(path)) {
      return DelimitedText.columns(path).containsAll(List.of("survey", "value"))
              || Reading.stem(path).equals("indices")
          ? List.of(path)
          : List.of();
    }
    return Reading.filesIn(path).stream()
        .filter(
            file ->
                TABLES.contains(Sheet.plain(Reading.stem(file)))
                    && (Reading.hasExtension(file, "csv", "tsv")
                        || (Reading.hasExtension(file, "txt") && DelimitedText.isTable(file))))
        .toList();
  }

  private static List<Path> workbooks(Path path) {
    return Reading.filesIn(path).stream()
        .filter(file -> Reading.hasExtension(file, "xlsx", "xlsm", "xls"))
        .toList();
  }

  @Override
  public DataSet read(Path path) {
    Reading into = new Reading();
    Map<String, Columns> tables = new HashMap<>();
    List<Path> texts =
        Reading.hasExtension(path, "xlsx", "xlsm", "xls") ? List.of() : textTables(path);
    for (Path file : texts) {
      add(
          tables,
          Files.isDirectory(path) ? Reading.stem(file) : "indices",
          DelimitedText.read(file),
          into);
      into.files.add(file);
    }
    if (texts.isEmpty() && workbooks(path).size() == 1) {
      into.files.addAll(workbooks(path));
      Workbook.read(
              into.files.get(0),
              name -> TABLES.contains(Sheet.plain(name)),
              name -> into.notes.add("sheet not read: " + name))
          .forEach((name, sheet) -> add(tables, name, sheet, into));
    } else {
      workbooks(path).forEach(book -> warnOfShadowed(book, into));
    }
    if (tables.isEmpty()) {
      throw new InputException(
          path,
          "no file or sheet here has the name of a table. Name them catch, indices, stock-weight,"
              + " maturity and so on.");
    }
    readAgeTables(tables, into, path);
    AnyTables.STANDARD.forEach(
        name ->
            ifReadable(path, name, table -> true, into)
                .ifPresent(table -> into.others.put(name, table)));
    Optional.ofNullable(into.others.get(AnyTables.FBAR_AGES))
        .ifPresent(table -> suggestFbar(table, into));
    Optional.ofNullable(tables.get("indices"))
        .ifPresent(table -> readIndices(LongTables.indices(table, into), into));

    Optional.ofNullable(tables.get("covariates"))
        .ifPresent(table -> YearColumns.covariates(table, into));

    return into.finish(path);
  }

  private static void warnOfShadowed(Path book, Reading into) {
    List<String> sheets =
        Workbook.sheetNames(book).stream()
            .filter(name -> TABLES.contains(Sheet.plain(name)))
            .toList();
    if (!sheets.isEmpty()) {
      into.notes.add(
          Notes.warning(
              Reading.name(book)
                  + " is not read, although it has the sheets "
                  + String.join(", ", sheets)
                  + ". The data come from "
                  + String.join(", ", into.files.stream().map(Reading::name).toList())
                  + " beside it. To read the workbook, give its own path as the data"));
    }
  }

  static void readIndices(Columns table, Reading into) {
    String survey = table.find("survey", "qname", "cname").orElseGet(() -> table.require("survey"));
    LongTables.checkOthers(
        table,
        Optional.of(survey),
        into,
        Sheet.plain(survey),
        "year",
        "value",
        "age",
        "quant",
        "timing",
        "cv",
        "stratum",
        "strata",
        "measure");
    YearColumns.indices(table, LongTables.value(table), row -> table.text(row, survey), into);
  }

  static void add(Map<String, Columns> tables, String name, Sheet sheet, Reading into) {
    Columns table = new Columns(sheet, into);
    Columns other =
        tables.put(
            Sheet.plain(name),
            Sheet.plain(name).equals("covariates")
                ? table
                : LongTables.withYearsInRows(table, into));
    if (other != null) {
      throw new InputException(
          sheet.place(), "this table is also in " + other.place() + ". Keep one.");
    }
  }

  @Override
  public Optional<DataTable> findTable(Path path, String name, Consumer<Path> found) {
    return AnyTables.find(path, name, found);
  }

  /** Takes a table that the data need not have. Its faults matter only if an option asks for it. */
  private static Optional<DataTable> ifReadable(
      Path path, String name, Predicate<DataTable> fits, Reading into) {
    List<Path> found = new ArrayList<>();
    try {
      Optional<DataTable> table = AnyTables.find(path, name, found::add).filter(fits);
      if (table.isPresent()) {
        found.stream().filter(file -> !into.files.contains(file)).forEach(into.files::add);
        into.notes.removeIf(
            note -> Sheet.plain(note).equals(Sheet.plain("sheet not read: " + name)));
      }
      return table;
    } catch (InputException e) {
      into.notes.add(BrokenTables.warning(name, e));
      return Optional.empty();
    }
  }

  private static void readAgeTables(Map<String, Columns> tables, Reading into, Path path) {
    Optional.ofNullable(tables.get("catch"))
        .ifPresent(table -> into.fleets.addCatch(AgeColumns.read(table, true, into)));
    Optional.ofNullable(tables.get("landings"))
        .ifPresent(table -> YearColumns.landings(table, into));
    if (into.fleets.fishing().size() > 1) {
      readSums(path, into);
    }
    for (Quantity quantity : Quantity.values()) {
      Columns table = tables.get(Sheet.plain(quantity.tableName()));
      if (table == null || quantity == Quantity.CATCH) {
        continue;
      }
      Map<String, AgeTable> byFleet = AgeColumns.read(table, false, into);
      if (FleetData.QUANTITIES.contains(quantity)) {
        into.fleets.add(quantity, byFleet, table.place());
      } else if (byFleet.size() > 1) {
        throw new InputException(
            table.place(), "only catch tables can be split by fleet. Remove that column.");
      } else {
        byFleet.values().forEach(only -> into.tables.put(quantity, only));
      }
    }
  }

  /** A sum that passed for a fleet would be counted twice, so a fault in this table is refused. */
  private static void readSums(Path path, Reading into) {
    Optional<DataTable> found = AnyTables.find(path, "fleets", file -> {});
    if (found.isEmpty()) {
      return;
    }
    DataTable table = found.get();
    if (ifReadable(
            path, "fleets", each -> each.indexOf("fleet") >= 0 && each.indexOf("member") >= 0, into)
        .isEmpty()) {
      into.notes.add(
          Notes.warning(
              table.place()
                  + " lacks the columns fleet and member, and is not read, so no fleet is a sum of"
                  + " others"));
      return;
    }
    Map<String, List<String>> sums = new LinkedHashMap<>();
    for (List<String> row : table.rows()) {
      String member = row.get(table.indexOf("member"));
      if (!member.isEmpty()) {
        sums.computeIfAbsent(
                into.fleets.name(row.get(table.indexOf("fleet"))), key -> new ArrayList<>())
            .add(into.fleets.name(member));
      }
    }
    sums.forEach((fleet, members) -> into.fleets.addSum(fleet, members, table.place()));
  }

  private static void suggestFbar(DataTable table, Reading into) {
    int first = table.indexOf("firstAge");
    int last = table.indexOf("lastAge");
    Optional<Range> ages =
        first < 0 || last < 0 || table.rows().size() != 1
            ? Optional.empty()
            : Range.parse(table.rows().get(0).get(first) + "-" + table.rows().get(0).get(last));
    ages.ifPresentOrElse(
        range -> into.suggestions.put("fbarAges", new Span(range.first(), range.last())),
        () ->
            into.notes.add(
                table.place()
                    + " is not one row of whole numbers under firstAge and lastAge, so it suggests"
                    + " no ages for Fbar"));
  }
}
