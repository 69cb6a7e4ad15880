package hybrid.plugins.formats;

import hybrid.api.data.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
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
                sheet.getName(), sheet(file + ", sheet " + sheet.getName(), rows.iterator()));
          }
        }
      }
      return sheets;
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(
          file,
          "this is not a workbook that can be read: it is damaged, protected by a password, or in"
              + " the old xls format. Save it again as xlsx.");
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

  private static Sheet sheet(String place, Iterator<Row> rows) {
    List<Sheet.Line> lines = new ArrayList<>();
    long count = 0;
    while (rows.hasNext()) {
      Row row = rows.next();
      count += row.getCellCount() + 1;
      if (count > Sheet.MAX_CELLS) {
        throw Sheet.tooLarge(place);
      }
      lines.add(
          new Sheet.Line(
              row.getRowNum(),
              IntStream.range(0, row.getCellCount()).mapToObj(i -> text(row, i)).toList()));
    }
    return new Sheet(place, lines, '\0');
  }

  private static String text(Row row, int column) {
    return row.getOptionalCell(column)
        .map(
            cell -> {
              if (cell.getType() == CellType.FORMULA && cell.getText().isEmpty()) {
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
