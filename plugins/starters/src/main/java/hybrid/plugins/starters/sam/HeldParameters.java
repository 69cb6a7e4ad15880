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
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The parameters that SAM's R script holds or ties, from a table beside the configuration.
 *
 * @param values each held value, on SAM's own scale
 * @param ties for each tied parameter, the one in the same vector that it equals
 */
record HeldParameters(
    Map<SamParameters.Id, Double> values, Map<SamParameters.Id, SamParameters.Id> ties) {
  static final String FILE = "fixed.csv";
  private static final List<String> COLUMNS = List.of("name", "key", "value");
  private static final String TIE = "sameas";

  /** Reads the table. Nothing is held or tied if there is none. */
  static HeldParameters beside(Path configuration, Consumer<String> notes) {
    HeldParameters held = new HeldParameters(new LinkedHashMap<>(), new LinkedHashMap<>());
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
                ? Stream.concat(COLUMNS.stream(), Stream.of(TIE)).map(header::indexOf).toList()
                : List.of();
      } else {
        held.add(
            columns.stream().map(i -> i >= 0 && i < cells.size() ? cells.get(i) : "").toList(),
            file + ", row " + row.getRecordNumber());
      }
    }
    if (columns.isEmpty()) {
      throw new InputException(
          file,
          "there is no header with the columns name, key and value. Add one, or remove the file.");
    }
    notes.accept(
        file.getFileName()
            + " holds "
            + held.values.size()
            + " of SAM's parameters"
            + (held.ties.isEmpty() ? "" : ", and ties " + held.ties.size()));
    return held;
  }

  private void add(List<String> cells, String place) {
    SamParameters.Id id = new SamParameters.Id(cells.get(0), key(cells.get(1), place));
    if (values.containsKey(id) || ties.containsKey(id)) {
      throw new InputException(place, id + " is here for the second time. Keep one row.");
    }
    if (!isBlank(cells.get(3))) {
      tie(id, new SamParameters.Id(id.name(), key(cells.get(3), place)), cells.get(2), place);
      return;
    }
    double value = number(cells.get(2));
    if (!Double.isFinite(value)) {
      throw new InputException(
          place,
          "the value \""
              + cells.get(2)
              + "\" is not a number. Give it on SAM's scale, or remove the row.");
    }
    values.put(id, value);
  }

  private void tie(SamParameters.Id id, SamParameters.Id other, String value, String place) {
    if (!isBlank(value)) {
      throw new InputException(place, id + " has both a value and a sameAs. Keep one of them.");
    }
    if (leader(other).equals(id)) {
      throw new InputException(place, id + " is tied to itself. Remove the row.");
    }
    ties.put(id, other);
  }

  /** Returns the parameter at the end of a chain of ties, which is itself if it is not tied. */
  SamParameters.Id leader(SamParameters.Id id) {
    SamParameters.Id next = ties.get(id);
    return next == null ? id : leader(next);
  }

  private static boolean isBlank(String cell) {
    return cell.isEmpty() || cell.equals("NA");
  }

  private static int key(String cell, String place) {
    double key = number(cell);
    if (key < 0 || key != Math.rint(key)) {
      throw new InputException(
          place,
          "the key \""
              + cell
              + "\" is not a whole number. Count from 0, as the configuration does.");
    }
    return (int) key;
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
