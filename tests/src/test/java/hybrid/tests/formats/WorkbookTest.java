package hybrid.tests.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Notes;
import hybrid.core.internal.output.NativeFiles;
import hybrid.tests.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Made-up workbooks. A slash ends a row. */
class WorkbookTest {
  @TempDir Path folder;

  private Path book(String name, String rows, Consumer<Worksheet> edit) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet(name);
      String[] lines = rows.split("/", -1);
      for (int i = 0; i < lines.length; i++) {
        String[] cells = lines[i].split(",", -1);
        for (int j = 0; j < cells.length; j++) {
          if (cells[j].matches("[\\d.]+")) {
            sheet.value(i, j, Double.valueOf(cells[j]));
          } else if (!cells[j].isEmpty()) {
            sheet.value(i, j, cells[j]);
          }
        }
      }
      edit.accept(sheet);
    }
    return Fixtures.write(folder.resolve("data.xlsx"), bytes.toByteArray());
  }

  @Test
  void mergedNamesAndTimingsCoverTheirRows() throws IOException {
    DataSet data =
        Fixtures.read(
            book(
                "indices",
                "survey,year,timing,value/a,2015,0.5,1/,2016,,2/,2017,0.7,3",
                sheet -> {
                  sheet.range(1, 0, 3, 0).merge();
                  sheet.range(1, 2, 2, 2).merge();
                }));
    assertThat(data.surveys().get(0).values())
        .extracting(IndexValue::timing)
        .containsExactly(0.5, 0.5, 0.7);
    assertThat(data.notes()).isEmpty();
  }

  @Test
  void aMergedRateIsThatOfEachAgeButAMergedCatchIsRefused() throws IOException {
    String rows = "Year,Age/,1,2/2015,0.2";
    Consumer<Worksheet> merge =
        sheet -> {
          sheet.range(0, 0, 1, 0).merge();
          sheet.range(0, 1, 0, 2).merge();
          sheet.range(2, 1, 2, 2).merge();
        };
    assertThat(NativeFiles.of(Fixtures.read(book("natural-mortality", rows, merge))).files())
        .containsEntry("natural-mortality.csv", "year,1,2\n2015,0.2,0.2\n");
    Path caught = book("catch", rows, merge);
    assertThatThrownBy(() -> Fixtures.read(caught)).hasMessageContainingAll("row 3", "is merged");
  }

  private Path withCell(String xml) throws IOException {
    Path file = book("catch", "year,1,2/2015,777,4", sheet -> {});
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      Path part = zip.getPath("xl/worksheets/sheet1.xml");
      Files.writeString(part, Files.readString(part).replaceFirst("<c r=\"B2\".*?</c>", xml));
    }
    return file;
  }

  @Test
  void aFormulaThatGaveEmptyTextIsAGapButOneNeverComputedIsRefused() throws IOException {
    assertThat(
            NativeFiles.of(Fixtures.read(withCell("<c r=\"B2\" t=\"str\"><f>T(1)</f><v></v></c>")))
                .files())
        .containsEntry("catch.csv", "year,1,2\n2015,,4\n");
    Path unsaved = withCell("<c r=\"B2\"><f>1+1</f><v></v></c>");
    assertThatThrownBy(() -> Fixtures.read(unsaved)).hasMessageContaining("without a saved value");
  }

  @Test
  void csvTablesThatHideAWorkbookAreWarnedOf() throws IOException {
    book("Catch", "year,1,2/2015,3,4", sheet -> {});
    Fixtures.write(folder.resolve("catch.csv"), "year,1,2\n2015,5,6");
    assertThat(Notes.warnings(Fixtures.read(folder).notes()))
        .singleElement()
        .asString()
        .contains("data.xlsx is not read", "catch.csv");
  }
}
