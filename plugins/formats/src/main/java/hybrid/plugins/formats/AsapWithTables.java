package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.FleetData;
import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Uncertainty;
import hybrid.api.settings.Option;
import hybrid.api.slots.DataFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pf4j.Extension;

/** An ASAP3 file, with native tables for what that format cannot hold. */
@Extension
@Option(
    type = "asap3-and-tables",
    summary = "A folder with an ASAP3 file and native CSV tables beside it.",
    equation =
        """
        covariates, indices: added to the file's data
        uncertainty: added, for sources that the file does not have
        natural-mortality, maturity, stock-weight, prop-m: read in place of the file's\
        """)
final class AsapWithTables implements DataFormat {
  private static final List<Quantity> BIOLOGY =
      List.of(
          Quantity.NATURAL_MORTALITY, Quantity.MATURITY, Quantity.STOCK_WEIGHT, Quantity.PROP_M);

  @Override
  public boolean recognises(Path path) {
    return holds(path);
  }

  /** Tables with a catch of their own are a second data set, and no addition to the file. */
  static boolean holds(Path path) {
    if (!Files.isDirectory(path)) {
      return false;
    }
    List<Path> tables = NativeTables.textTables(path);
    return !tables.isEmpty()
        && tables.stream().noneMatch(file -> Sheet.plain(Reading.stem(file)).equals("catch"))
        && Asap.files(path).size() == 1;
  }

  @Override
  public DataSet read(Path path) {
    if (!Files.isDirectory(path)) {
      throw new InputException(
          path,
          "this format is a folder. Give the folder that holds the ASAP3 file and the tables.");
    }
    Reading into = new Reading();
    List<FleetData> fleets = Asap.read(path, into);
    Map<String, Columns> tables = new TreeMap<>();
    for (Path file : NativeTables.textTables(path)) {
      NativeTables.add(tables, Reading.stem(file), DelimitedText.read(file), into);
      into.files.add(file);
    }
    tables.forEach(
        (name, table) -> {
          switch (name) {
            case "covariates" -> YearColumns.covariates(table, into);
            case "indices" -> NativeTables.readIndices(LongTables.indices(table, into), into);
            default -> replace(name, table, into);
          }
        });
    AnyTables.find(path, Uncertainty.TABLE, into.files::add)
        .ifPresent(table -> UncertaintyRows.add(table, into));

    return into.finish(path).withFleets(fleets);
  }

  private static void replace(String name, Columns table, Reading into) {
    Quantity quantity =
        BIOLOGY.stream()
            .filter(each -> Sheet.plain(each.tableName()).equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        table.place(),
                        "the ASAP3 file beside this table describes the catch, so the table cannot"
                            + " be read with it. Move it away, run \"hybrid convert\", and edit the"
                            + " table that this writes."));
    Map<String, AgeTable> byFleet = AgeColumns.read(table, false, into);
    if (byFleet.size() != 1) {
      throw new InputException(
          table.place(),
          "this must be one table of values by year and age, without fleets. Correct it, or remove"
              + " the file.");
    }
    into.tables.put(quantity, byFleet.values().iterator().next());
    into.notes.add(
        Notes.warning(
            "the table " + quantity.tableName() + " is read in place of the ASAP3 file's values"));
  }
}
