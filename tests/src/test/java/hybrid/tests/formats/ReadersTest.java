package hybrid.tests.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.InputException;
import hybrid.api.data.Measure;
import hybrid.api.data.Quantity;
import hybrid.core.internal.output.NativeFiles;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.Results;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadersTest {
  private static final Results CLEAN = NativeFiles.of(Fixtures.read(Fixtures.COD));
  @TempDir Path folder;

  @Property(seed = "1", tries = 80)
  void anyMixOfFormsReadsAsTheCleanFiles(@ForAll long seed) throws IOException {
    Path scratch = Files.createTempDirectory("hybrid \u00e9");
    new Rewriter(seed).write(CLEAN, scratch);
    assertThat(NativeFiles.of(Fixtures.read(scratch)).files()).isEqualTo(CLEAN.files());
    OutputFolder.deleteTree(scratch);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a,2001,"1,234"|ambiguous
          a,2000,7|given twice
          a,2001,12 t|not a number
          a,2001,1,234|has no name
          """)
  void whatIsUnclearIsRefusedWithItsLine(String line, String cause) {
    Fixtures.write(folder.resolve("indices.csv"), "survey,year,value\na,2000,5\n" + line);
    Fixtures.hybrid("convert", folder, "--out", folder.resolve("out"))
        .refused("indices.csv, line 3", cause);
  }

  @Test
  void readsLowestoftFilesAsTheyCome() {
    Fixtures.write(
        folder.resolve("HAKE_cn.dat"),
        "\"Two\"\r\ntitles\r\n1 2\r\n2001 2002\r\n0 1\r\n1\r\n 4e+05\t-1\t\r\n\r\n0 7 # note");
    Fixtures.write(folder.resolve("WEST.txt"), "t\n1 4\n2001 2003\n0 1\n2\n0 0.5\n");
    Fixtures.write(
        folder.resolve("survey.dat"),
        "t\n"
            + "666\n"
            + "IBTS (Q1): all\n"
            + "2001 2002\n"
            + "1 1 0.2 0.4\n"
            + "1 1\n"
            + "2 10\n"
            + "1 NA\n"
            + "eggs\n"
            + "2002 2002\n"
            + "1 1 0 0\n"
            + "-1 -1\n"
            + "1 9\n");
    DataSet data = Fixtures.read(folder);
    assertThat(NativeFiles.of(data).files())
        .containsEntry("catch.csv", "year,0,1\n2001,400000,\n2002,0,7\n")
        .containsEntry("stock-weight.csv", "year,0,1\n2001,0,0.5\n2002,0,0.5\n2003,0,0.5\n");
    assertThat(data.surveys().get(0).values())
        .containsExactly(new IndexValue(2001, 1, "", 5, (0.2 + 0.4) / 2, Double.NaN));
    assertThat(data.surveys().get(1).measure()).isEqualTo(Measure.SSB);
    Fixtures.hybrid("convert", folder, "--out", folder.resolve("native")).ok();
    assertThat(Fixtures.read(folder.resolve("native")).surveys()).isEqualTo(data.surveys());
  }

  @Test
  void readsRemaAndAdmbAlike() {
    Path rema =
        Fixtures.write(
            folder.resolve("r/any.csv"),
            "cv,biomass,year,strata\n0.5,10,2001,1\nNA,NA,2001,2\nNA,0,2003,1\n0.5,7,2003,2\n");
    double sd = Math.sqrt(Math.log(1.25));
    Path admb =
        Fixtures.write(
            folder.resolve("a/rwout.rep"),
            "yrs_srv\n2001 2003\nsrv_est\n10 -9\n0 7\nsrv_sd\n" + sd + " 0.1\n0.1 " + sd + "\n");
    assertThat(Fixtures.read(admb).surveys().get(0).values())
        .hasSize(3)
        .zipSatisfy(
            Fixtures.read(rema).surveys().get(0).values(),
            (a, b) -> {
              assertThat(List.of(a.year(), a.stratum(), a.value()))
                  .isEqualTo(List.of(b.year(), b.stratum(), b.value()));
              assertThat(a.cv()).isCloseTo(b.cv(), within(1e-12));
            });
  }

  @Test
  void asapCatchIsScaledToItsTotals() {
    DataSet data = Fixtures.read(Fixtures.shared("data/other-formats/ex1_SNEMAYT.dat"));
    assertThat(data.landings())
        .hasSizeGreaterThan(30)
        .allSatisfy(
            row ->
                ModelAtPoint.assertClose(
                    row.value(),
                    StatUtils.sum(
                        ModelAtPoint.over(
                            1,
                            6,
                            age ->
                                data.tables().get(Quantity.CATCH).get(row.year(), age)
                                    * data.tables()
                                        .get(Quantity.CATCH_WEIGHT)
                                        .get(row.year(), age)))));
  }

  @Test
  void fleetsAreSummedAndItSaysSo() {
    Fixtures.write(
        folder.resolve("catch.csv"), "fleet,year,1,2\ntrawl,2001,1,2\nline,2001,10,20\n");
    assertThat(Fixtures.hybrid("convert", folder, "--out", folder.resolve("out")).ok().err())
        .contains("2 fleets is summed");
    assertThat(folder.resolve("out/catch.csv"))
        .hasContent("fleet,year,1,2\ntrawl,2001,1,2\nline,2001,10,20");
    assertThat(Fixtures.read(folder).tables().get(Quantity.CATCH).get(2001, 2)).isEqualTo(22);
  }

  @ParameterizedTest
  @Timeout(120)
  @ValueSource(
      strings = {
        "csv",
        "xlsx",
        "north-sea-cod",
        "goa-thornyhead",
        "other-formats/ex1_SNEMAYT.dat",
        "other-formats/goasr_rwout.rep"
      })
  void damageGivesAMessageAndNeverACrash(String format) throws IOException {
    if (format.equals("xlsx")) {
      for (long seed = 0; !Files.exists(folder.resolve("stock.xlsx")); seed += 7919) {
        OutputFolder.deleteTree(folder);
        new Rewriter(seed).write(CLEAN, folder);
      }
    } else {
      Path source = format.equals("csv") ? Fixtures.COD : Fixtures.shared("data/" + format);
      Fixtures.copy(
          source, Files.isDirectory(source) ? folder : folder.resolve(source.getFileName()));
    }
    List<Path> files = Fixtures.read(folder).files();
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 120; trial++) {
      Path file = files.get(random.nextInt(files.size()));
      byte[] whole = Files.readAllBytes(file);
      byte[] damaged =
          trial % 3 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole.clone();
      for (int k = 0; k < 3 && trial % 3 > 0; k++) {
        damaged[random.nextInt(trial % 3 == 1 ? Math.min(120, whole.length) : whole.length)] =
            (byte) "\n \",;-9e#x\0\u00ff".charAt(random.nextInt(12));
      }
      Fixtures.write(file, damaged);
      try {
        Fixtures.read(folder);
      } catch (InputException e) {
        assertThat(e).hasMessageContaining(folder.toString());
        refused++;
      }
      Fixtures.write(file, whole);
    }
    assertThat(refused).isGreaterThan(30);
  }

  @Test
  void saysWhenItAssumesAnEncoding() {
    DataSet data =
        Fixtures.read(
            Fixtures.write(
                folder.resolve("indices.csv"),
                "survey,year,value\n\u00e9t\u00e9,2000,5"
                    .getBytes(Charset.forName("windows-1252"))));
    assertThat(data.surveys().get(0).name()).isEqualTo("\u00e9t\u00e9");
    assertThat(data.notes()).singleElement().asString().contains("read as Windows-1252");
  }

  @Test
  void aColumnOfRemarksIsNoCovariate() {
    DataSet data =
        Fixtures.read(
            Fixtures.write(folder.resolve("h.csv"), "year,recruitment,Remarks\n2000,-1,checked\n"));
    assertThat(data.covariates()).isEqualTo(Map.of("recruitment", Map.of(2000, -1.0)));
    assertThat(data.notes()).singleElement().asString().contains("not read: Remarks");
  }
}
