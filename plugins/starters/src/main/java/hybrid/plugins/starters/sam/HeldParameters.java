package hybrid.plugins.starters.sam;

import hybrid.api.data.InputException;
import hybrid.api.data.Survey;
import hybrid.api.data.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads the parameters that SAM's R script holds, from a table beside the configuration. */
final class HeldParameters {
  static final String FILE = "fixed.csv";
  private static final List<String> COLUMNS = List.of("name", "key", "value");

  private HeldParameters() {}

  /** Returns each held value on SAM's own scale; none if there is no such table. */
  static Map<SamParameters.Id, Double> beside(Path configuration, Consumer<String> notes) {
    Map<SamParameters.Id, Double> held = new LinkedHashMap<>();
    String[] names =
        configuration
            .toAbsolutePath()
            .resolveSibling(".")
            .toFile()
            .list((folder, name) -> name.equalsIgnoreCase(FILE));
    if (names == null || names.length == 0) {
      return held;
    }
    Path file = configuration.resolveSibling(Collections.max(List.of(names)));
    List<Integer> columns = List.of();
    for (CSVRecord row : rows(file)) {
      List<String> cells = row.stream().map(cell -> cell.replaceAll("[\\s\\h]", "")).toList();
      if (cells.stream().allMatch(String::isEmpty) || cells.get(0).startsWith("#")) {
        continue;
      }
      if (columns.isEmpty()) {
        List<String> header = cells.stream().map(Survey::canonical).toList();
        columns =
            header.containsAll(COLUMNS)
                ? COLUMNS.stream().map(header::indexOf).toList()
                : List.of();
      } else {
        add(
            columns.stream().map(i -> i < cells.size() ? cells.get(i) : "").toList(),
            file + ", row " + row.getRecordNumber(),
            held);
      }
    }
    if (columns.isEmpty()) {
      throw new InputException(
          file,
          "there is no header with the columns name, key and value. Add one, or remove the file.");
    }
    notes.accept(file.getFileName() + " holds " + held.size() + " of SAM's parameters");
    return held;
  }

  private static void add(List<String> cells, String place, Map<SamParameters.Id, Double> held) {
    double key = number(cells.get(1));
    double value = number(cells.get(2));
    if (key < 0 || key != Math.rint(key)) {
      throw new InputException(
          place,
          "the key \""
              + cells.get(1)
              + "\" is not a whole number. Count from 0, as the configuration does.");
    }
    if (!Double.isFinite(value)) {
      throw new InputException(
          place,
          "the value \""
              + cells.get(2)
              + "\" is not a number. Give it on SAM's scale, or remove the row.");
    }
    SamParameters.Id id = new SamParameters.Id(cells.get(0), (int) key);
    if (held.put(id, value) != null) {
      throw new InputException(place, id + " is here for the second time. Keep one row.");
    }
  }

  private static double number(String cell) {
    return SamFile.value(cell.replace(',', '.').replace('\u2212', '-')).orElse(Double.NaN);
  }

  private static List<CSVRecord> rows(Path file) {
    String text = TextFiles.read(file);
    String header =
        text.lines()
            .filter(line -> Survey.canonical(line).contains("value"))
            .findFirst()
            .orElse("");
    char delimiter = header.contains(";") ? ';' : header.contains("\t") ? '\t' : ',';
    try (CSVParser parser =
        CSVParser.parse(
            text,
            CSVFormat.EXCEL
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get())) {
      return parser.getRecords();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          file,
          "a quotation mark is not closed, or has text after it. Save the table again as CSV.");
    }
  }
}
