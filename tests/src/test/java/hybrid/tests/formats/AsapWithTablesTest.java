package hybrid.tests.formats;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.data.Covariate;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A made-up ASAP3 file with native tables beside it. */
class AsapWithTablesTest {
  @TempDir Path folder;
  private Path data = Path.of("");

  @BeforeEach
  void copy() throws IOException {
    data = folder.resolve("data");
    Fixtures.write(
        data.resolve("stock.dat"),
        Files.readString(
            Fixtures.ROOT.resolve("tests/src/test/fixtures/first-spec/recruit-index.dat")));
  }

  private void write(String name, String lines) {
    Fixtures.write(data.resolve(name), lines.replace('/', '\n'));
  }

  private static List<String> sds(DataSet read, String source) {
    DataTable table = Objects.requireNonNull(read.otherTables().get("uncertainty"));
    return table.rows().stream()
        .filter(row -> row.get(table.indexOf("source")).equals(source))
        .map(row -> row.get(table.indexOf("sd")))
        .toList();
  }

  @Test
  void tablesAreAddedAndConverted() {
    DataSet alone = Fixtures.read(data);
    write("covariates.csv", "Year,heat,Heat Sigma,wind/2010,-1,0.25,3/2011,2,0.5,4/");
    write("indices.csv", "survey,year,value/eggs,2010,7/eggs,2011,8/");
    write("uncertainty.csv", "source,sd/wind,0.75/");
    Fixtures.hybrid("convert", data, "--out", folder.resolve("converted")).ok();
    for (DataSet read : List.of(Fixtures.read(data), Fixtures.read(folder.resolve("converted")))) {
      assertThat(read.covariates()).hasSize(3).containsKeys("heat", "wind");
      assertThat(
              read.covariates()
                  .get(Covariate.sdColumn("heat", read.covariates().keySet()).orElseThrow())
                  .values())
          .containsExactly(0.25, 0.5);
      assertThat(sds(read, "wind")).containsExactly("0.75");
      assertThat(read.surveys()).hasSize(alone.surveys().size() + 1);
      assertThat(read.landings()).isEqualTo(alone.landings());
    }
  }

  @Test
  void aSpecThatNamesTheFormatReadsOnlyTheFile() {
    DataSet alone = Fixtures.read(data);
    write("indices.csv", "survey,year,value/eggs,2010,7/");
    assertThat(
            Fixtures.data(
                    new Spec(
                        Json.object("data", Json.object("type", "asap3", "path", data.toString()))))
                .surveys())
        .isEqualTo(alone.surveys());
  }

  @Test
  void biologyIsReplacedWithAWarning() {
    write("natural-mortality.csv", "year,1,2/2010,0.7,0.6/");
    DataSet read = Fixtures.read(data);
    assertThat(Objects.requireNonNull(read.tables().get(Quantity.NATURAL_MORTALITY)).get(2010, 1))
        .isEqualTo(0.7);
    assertThat(Notes.warnings(read.notes())).anyMatch(text -> text.contains("in place of"));
  }

  @Test
  void whatTheFileAlreadySaysIsRefused() throws IOException {
    write("landings.csv", "year,value/2010,7/");
    Fixtures.hybrid("convert", data, "--out", folder.resolve("a"))
        .refused("landings.csv", "hybrid convert");
    Files.delete(data.resolve("landings.csv"));
    write("covariates.csv", "year,heat/2010,1/");
    write("uncertainty.csv", "source,sd/catch,0.75/");
    Fixtures.hybrid("convert", data, "--out", folder.resolve("b"))
        .refused("uncertainty.csv", "also in");
  }
}
