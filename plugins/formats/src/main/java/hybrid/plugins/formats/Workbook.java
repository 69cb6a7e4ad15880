package hybrid.plugins.formats;

import hybrid.api.data.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;

/** Reads the sheets of an xlsx file. A formula gives the value that was saved with it. */
final class Workbook {
  static final long MAX_UNPACKED = 50_000_000;

  private Workbook() {}

  /** Returns the wanted sheets by name, and tells of the others. */
  static Map<String, Sheet> read(Path file, Predicate<String> wanted, Consumer<String> passedOver) {
    try {
      checkSize(file);
      Map<String, Sheet> sheets = new LinkedHashMap<>();
      try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
        for (var sheet : book.getSheets().toList()) {
          if (!wanted.test(sheet.getName())) {
            passedOver.accept(sheet.getName());
            continue;
          }
          try (Stream<Row> rows = sheet.openStream()) {
            sheets.put(
                sheet.getName(),
                sheet(
                    file + ", sheet " + sheet.getName(),
                    rows.iterator(),
                    new SheetMarkup(file, sheet.getId())));
          }
        }
      }
      return sheets;
    } catch (InputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw new InputException(
          file,
          "this is not a workbook that can be read: it is damaged, protected by a password, or in"
              + " the old xls format. Save it again as xlsx.");
    }
  }

  /** Returns the names of the sheets; none if the workbook cannot be read. */
  static List<String> sheetNames(Path file) {
    List<String> names = new ArrayList<>();
    try {
      read(file, name -> false, names::add);
      return names;
    } catch (InputException e) {
      return List.of();
    }
  }

  /** Counts the bytes as they unpack, since the sizes that an archive states can be false. */
  private static void checkSize(Path file) throws IOException {
    long total = 0;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        java.util.zip.CRC32 checksum = new java.util.zip.CRC32();
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            checksum.update(buffer, 0, count);
            total += count;
            if (total > MAX_UNPACKED) {
              throw new InputException(
                  file,
                  "unpacked, the workbook is over the limit of "
                      + MAX_UNPACKED / 1_000_000
                      + " MB. Copy the data sheets to a new workbook.");
            }
          }
        }
        if (checksum.getValue() != entry.getCrc()) {
          throw new ZipException("wrong checksum");
        }
      }
    }
  }

  private static Sheet sheet(String place, Iterator<Row> rows, SheetMarkup markup) {
    NavigableMap<Integer, Sheet.Line> lines = new TreeMap<>();
    long count = 0;
    while (rows.hasNext()) {
      Row row = rows.next();
      count += row.getCellCount() + 1;
      if (count > Sheet.MAX_CELLS) {
        throw Sheet.tooLarge(place);
      }
      List<String> cells = new ArrayList<>();
      IntStream.range(0, row.getCellCount()).forEach(i -> cells.add(text(row, i, markup)));
      if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
        lines.put(row.getRowNum() - 1, new Sheet.Line(row.getRowNum(), cells, new HashSet<>()));
      }
    }
    for (CellRangeAddress range : markup.merged) {
      var covered = lines.subMap(range.getFirstRow(), true, range.getLastRow(), true);
      Sheet.Line top = covered.get(range.getFirstRow());
      if (top != null && range.getFirstColumn() < top.cells().size()) {
        String text = top.cells().get(range.getFirstColumn());
        // Words that are merged sideways are a title or a heading, and belong to one column.
        int last =
            !text.isEmpty() && Numbers.isValue(text)
                ? range.getLastColumn()
                : range.getFirstColumn();
        for (Sheet.Line line : covered.values()) {
          count += Math.max(last - range.getFirstColumn(), last - line.cells().size()) + 1;
          if (count > 2L * Sheet.MAX_CELLS) {
            throw Sheet.tooLarge(place);
          }
          int first = range.getFirstColumn() + (line.number() == top.number() ? 1 : 0);
          IntStream.rangeClosed(first, last).forEach(column -> copy(text, line, column));
        }
      }
    }
    return new Sheet(place, List.copyOf(lines.values()), '\0');
  }

  private static void copy(String text, Sheet.Line line, int column) {
    while (line.cells().size() <= column) {
      line.cells().add("");
    }
    line.cells().set(column, text);
    line.copies().add(column);
  }

  private static String text(Row row, int column, SheetMarkup markup) {
    return row.getOptionalCell(column)
        .map(
            cell -> {
              if (cell.getType() == CellType.FORMULA
                  && cell.getText().isEmpty()
                  && !markup.savedText.contains(cell.getAddress().toString())) {
                return "a formula without a saved value";
              }
              return Sheet.trim(
                  cell.getType() == CellType.ERROR
                      ? String.valueOf(cell.getRawValue())
                      : cell.getText());
            })
        .orElse("");
  }
}
