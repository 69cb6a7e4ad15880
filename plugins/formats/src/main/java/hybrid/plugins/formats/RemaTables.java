package hybrid.plugins.formats;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.settings.Option;
import hybrid.api.slots.DataFormat;
import java.nio.file.Path;
import java.util.List;
import org.pf4j.Extension;

/** The input of the rema package. */
@Extension
@Option(
    type = "rema",
    summary = "A CSV file in rema's layout, or a folder of them.",
    equation =
        """
        strata,year,biomass,cv  or  strata,year,cpue,cv. The survey is named after its value column.\
        """)
final class RemaTables implements DataFormat {
  @Override
  public boolean recognises(Path path) {
    return !tables(path).isEmpty();
  }

  private static List<Path> tables(Path path) {
    return Reading.filesIn(path).stream()
        .filter(file -> file.equals(path) || Reading.hasExtension(file, "csv", "tsv", "txt"))
        .filter(
            file -> {
              List<String> columns = DelimitedText.columns(file);
              // A table with the usual name is meant as one, and is told what it lacks.
              return (!columns.contains("survey")
                      && (columns.contains("biomass") || columns.contains("cpue"))
                      && (columns.contains("cv") || columns.contains("strata")))
                  || List.of("biomass", "cpue").contains(Reading.stem(file));
            })
        .toList();
  }

  @Override
  public DataSet read(Path path) {
    Reading into = new Reading();
    for (Path file : tables(path)) {
      Columns table = new Columns(DelimitedText.read(file), into);
      if (table.find("biomass").isPresent() && table.find("cpue").isPresent()) {
        throw new InputException(
            table.place(),
            "there are both biomass and cpue, and one cv. Put each in a file of its own.");
      }
      String value = table.find("cpue").orElseGet(() -> table.require("biomass"));
      table.noteOthers(into, "strata", "stratum", "year", "biomass", "cpue", "cv");
      YearColumns.indices(table, value, row -> Sheet.plain(value), into);
      into.files.add(file);
    }
    return into.finish(path);
  }
}
