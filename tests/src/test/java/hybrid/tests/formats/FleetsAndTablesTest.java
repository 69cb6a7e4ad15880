package hybrid.tests.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hybrid.api.data.AgeTable;
import hybrid.api.data.BrokenTables;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.FleetData;
import hybrid.api.data.InputException;
import hybrid.api.data.Landing;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.slots.DataFormat;
import hybrid.core.internal.model.OptionInjector;
import hybrid.core.internal.output.NativeFiles;
import hybrid.core.internal.plugins.Slot;
import hybrid.tests.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up fleets and tables of any shape, in every format. A slash ends a line. */
class FleetsAndTablesTest {
  private static final String HEADER = "title/1 2/2015 2015/1 2/1/";

  @TempDir Path folder;

  private Path write(String name, String lines) {
    return Fixtures.write(folder.resolve(name), lines.replace('/', '\n'));
  }

  private static Optional<DataTable> find(Path path, String name) {
    return OptionInjector.alone(
            DataFormat.class, Fixtures.CATALOG.choose(Slot.DATA, Fixtures.json("'type': 'csv'")))
        .findTable(path, name, file -> assertThat(file).exists());
  }

  private static double cell(Map<Quantity, AgeTable> tables, Quantity quantity, int year, int age) {
    return tables.get(quantity).get(year, age);
  }

  private static List<String> rows(DataSet data, String table) {
    return data.otherTables().get(table).rows().stream().map(row -> String.join(",", row)).toList();
  }

  private DataSet converted(DataSet data) {
    NativeFiles.of(data)
        .files()
        .forEach((name, text) -> Fixtures.write(folder.resolve("out").resolve(name), text));
    DataSet again = Fixtures.read(folder.resolve("out"));
    assertThat(again.fleets()).isEqualTo(data.fleets());
    assertThat(again.landings()).isEqualTo(data.landings());
    return again;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "site,x,depth/a b,1,-1.5/007,2,NA",
        "Made-up sites, 2020//site;x;depth/a b;1;-1,5/007;2;",
        "Sites/# remark/site\tx\tdepth/a b\t1\t\u22121.5//007\t2\tNaN",
        "\"\",\"site\",\"x\",\"depth\"/\"1\",\"a b\",1,-1.5/\"2\",\"007\",2,NA",
        "Some made up sites here/\"site\" \"x\" \"depth\"/\"1\" \"a b\" 1 -1.5/\"2\" \"007\" 2 NA"
      })
  void aTableOfAnyShapeIsFoundHoweverItWasSaved(String text) {
    write("Sample_Sites.csv", text);
    DataTable expected =
        new DataTable(
            "",
            List.of("site", "x", "depth"),
            List.of(List.of("a b", "1", "-1.5"), List.of("007", "2", "")));
    assertThat(find(folder, "sample-sites")).contains(expected);
    assertThat(find(write("stock.dat", "any"), "sample-sites")).contains(expected);
    assertThat(find(folder, "sites")).isEmpty();
  }

  @Test
  void aSheetIsATable() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (org.dhatim.fastexcel.Workbook book =
        new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      var sheet = book.newWorksheet("Sites");
      sheet.value(0, 0, "A title");
      sheet.value(2, 0, "site");
      sheet.value(2, 1, "depth");
      sheet.value(3, 0, "a");
      sheet.value(3, 1, -1.5);
    }
    Path file = Fixtures.write(folder.resolve("data.xlsx"), bytes.toByteArray());
    assertThat(find(file, "sites").orElseThrow().rows()).containsExactly(List.of("a", "-1.5"));
    assertThat(find(folder, "sites")).isEqualTo(find(file, "sites"));
  }

  @Test
  void textStaysTextAndANameMustSuitAFile() {
    write("catch.csv", "year,1,2/2001,1,2");
    DataTable table =
        new DataTable(
            "here",
            List.of("=name", "value"),
            List.of(List.of("=1+1", "-1.0E-5"), List.of("#a, \"b\" c", ""), List.of("'x", "3")));
    DataSet data = Fixtures.read(folder);
    converted(data.withOtherTables(Map.of("my notes", table)));
    assertThat(find(folder.resolve("out"), "my notes")).contains(table);
    assertThat(folder.resolve("out/my notes.csv")).content().contains("'=1+1");
    for (String name : List.of("../up", "Landings")) {
      assertThatThrownBy(() -> NativeFiles.of(data.withOtherTables(Map.of(name, table))))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(name);
    }
  }

  @Test
  void nativeFleetsAreKeptSummedAndWrittenBack() {
    write(
        "catch.csv",
        "fleet,year,age,value/all,2000,1,7/all,2000,2,8/Trawl,2001,1,1/trawl,2001,2,2/trawl,2002,1,5/trawl,2002,2,5/line,2001,2,6");
    write("catch-weight.csv", "fleet,year,1,2/trawl,2001,1,2/line,2001,9,6");
    write("landed-fraction.csv", "year,1,2/2001,0.5,1");
    write("landings.csv", "fleet,year,value/all,2000,9/trawl,2001,5/trawl,2002,4/line,2001,36");
    write("fleets.csv", "fleet,member/all,trawl/all,line");
    DataSet data = Fixtures.read(folder);
    assertThat(data.fleets()).extracting(FleetData::name).containsExactly("Trawl", "line", "all");
    assertThat(data.fleets().get(2).sumOf()).containsExactly("Trawl", "line");
    assertThat(data.tables().get(Quantity.CATCH))
        .isEqualTo(
            new AgeTable(
                new Span(2000, 2002),
                new Span(1, 2),
                (year, age) -> new double[][] {{7, 8}, {1, 8}, {5, 5}}[year - 2000][age - 1]));
    assertThat(cell(data.tables(), Quantity.CATCH_WEIGHT, 2001, 2))
        .isEqualTo((2 * 2 + 6 * 6) / 8.0);
    assertThat(data.landings()).extracting(Landing::value).containsExactly(9.0, 41.0, 4.0);
    assertThat(converted(data).tables()).isEqualTo(data.tables());
  }

  @Test
  void aFleetsGapIsAGapInTheSumEvenInItsLastYear() {
    write("catch.csv", "fleet,year,1,2/a,2001,1,2/a,2002,1,2/b,2001,3,4/b,2002,NA,NA");
    write("catch-weight.csv", "fleet,year,1,2/a,2001,1,1/b,2001,NA,1");
    write("landings.csv", "fleet,year,value/a,2001,1/a,2002,2/b,2001,3/b,2002,NA");
    DataSet data = Fixtures.read(folder);
    assertThat(cell(data.tables(), Quantity.CATCH, 2002, 1)).isNaN();
    assertThat(cell(data.tables(), Quantity.CATCH_WEIGHT, 2001, 1)).isNaN();
    assertThat(data.landings()).extracting(Landing::year).containsExactly(2001);
    assertThat(Notes.warnings(data.notes())).anyMatch(note -> note.contains("landings in 2002"));
    converted(data);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fleets.csv|fleet,member/a,c|no fleet \"c\"",
        "fleets.csv|fleet,member/a,b/b,a|both a sum and a member",
        "landed-fraction.csv|fleet,year,1,2/a,2001,1,1|Give both the same"
      })
  void fleetsThatDoNotMatchAreRefused(String file, String text, String message) {
    write("catch.csv", "fleet,year,1,2/a,2001,1,2/b,2001,3,4");
    write(file, text);
    assertThatThrownBy(() -> Fixtures.read(folder)).hasMessageContainingAll(file, message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"#'@sumof/##' c(1, 2)", "# 1:2", "# sum of 1 2"})
  void lowestoftKeepsFleetsSumsWeightsAndTags(String comment) {
    write("conf/model.cfg", "");
    write("data/cn_A.dat", HEADER + "1 2");
    write("data/cn_B.dat", HEADER + "3 4");
    write("data/cn_sum.dat", "title/1 2/2014 2014/1 2/1/8 9/" + comment);
    write("data/lf_A.dat", HEADER + "-1 1");
    write("data/lf_B.dat", HEADER + "1 1");
    write("data/survey.dat", "title/101/ssb/2015 2015/1 1 0 1/-1 -1/1 5");
    write("data/weights_00002.dat", HEADER + "NA 0.5");
    write("data/weights_00003.dat", "title/1 2/2015 2015/-1 -1/1/3");
    write("data/weights_00004.dat", "title/1 2/2014 2014/1 2/1/4 NA");
    write("data/tag.dat", "ReleaseY\tR\tr/2014\t100\t2");
    DataSet data = Fixtures.read(folder);
    assertThat(data.fleets())
        .extracting(FleetData::sumOf)
        .containsExactly(List.of(), List.of(), List.of("A", "B"));
    assertThat(cell(data.tables(), Quantity.CATCH, 2014, 2)).isEqualTo(9);
    assertThat(cell(data.tables(), Quantity.LANDED_FRACTION, 2015, 1)).isEqualTo(0.75);
    assertThat(rows(data, "uncertainty"))
        .containsExactly("B,2015,2,0.5", "ssb,2015,,3", "sum,2014,1,4");
    assertThat(data.otherTables().get("tags").columns()).containsExactly("ReleaseY", "R", "r");
    assertThat(data.otherTables().get("tags").indexOf("r")).isEqualTo(2);
    assertThat(converted(data).otherTables()).isEqualTo(data.otherTables());
  }

  @Test
  void aSumsCommentIsNotEvaluatedAndABrokenTableIsAWarning() {
    write("cn_1.dat", HEADER + "1 2");
    write("cn_2.dat", HEADER + "3 4");
    write("cn_sum.dat", HEADER + "1 1/##' setdiff(1:2, 2)");
    write("lw.dat", HEADER + "1");
    DataSet data = Fixtures.read(folder);
    assertThat(data.fleets()).hasSize(2);
    assertThat(Notes.warnings(data.notes()))
        .hasSize(2)
        .anyMatch(note -> note.contains("cn_sum.dat"));
    assertThatThrownBy(() -> BrokenTables.require(data, "landings-weight"))
        .hasMessageContaining("lw.dat");
  }

  @Test
  void asapKeepsFleetsDiscardsAndWhatItsModelNeeds() {
    String block = "0.1 1 0 1 1 -1 0 1 2 3 0 1 0.5 4 0 1" + " 0 0 0 0".repeat(4) + "/";
    DataSet data =
        Fixtures.read(
            write(
                "stock.dat",
                "# ASAP, made up/2 2001 2 2 2 1/0.2 0.2 0.2 0.2/0 0/0 1 0 1/2/1 2 1 2/0.5 1 0.5 1/1"
                    + " 2 1 2 1 1 1 1/1 1 2 2/1 2/"
                    + block
                    + block
                    + "1 1 2 2/1 2 1 0/1 1/"
                    + "1 1 30 1 1 30/1 0 5 1 0 5/1 0 5 0 0 0/0 0 0 0 0 0/0 0 0 0 0 0 0 0/"
                    + "1 2 2 7 -1 2 1 2 1 1/"
                    + block
                    + "2001 10 0.3 1 3 50/2002 12 0.4 0 0 0/1 1 1 1 1 1 1 1/1 1/1 1 1 1 1/0.1 0.2"
                    + " 0.11 0.21/0.5 0 0.5 0/100 20 110 21/9 0 0"
                    + " 0/-23456/#$trawl/#$line/#$spring"));
    assertThat(data.fleets()).extracting(FleetData::name).containsExactly("trawl", "line");
    Map<Quantity, AgeTable> trawl = data.fleets().get(0).tables();
    assertThat(cell(trawl, Quantity.CATCH, 2001, 1)).isEqualTo(20);
    assertThat(cell(trawl, Quantity.LANDED_FRACTION, 2001, 1)).isEqualTo(0.5);
    assertThat(cell(trawl, Quantity.CATCH_WEIGHT, 2001, 1)).isEqualTo(0.75);
    assertThat(data.landings()).extracting(Landing::value).containsExactly(40.0, 35.0);
    assertThat(rows(data, "uncertainty"))
        .contains(
            "trawl,2002,0.11,110",
            "line,2001,0.2,20",
            "trawl discards,2001,0.5,9",
            "spring,2001,0.3,50",
            "spring,2002,0.4,0");
    assertThat(rows(data, "observed-totals")).contains("spring,2002,12", "trawl,2001,30");
    assertThat(rows(data, "age-compositions")).contains("spring,2001,2,3");
    assertThat(rows(data, "index-weights")).contains("spring,2001,1,0.5");
    assertThat(rows(data, "index-settings")).containsExactly("spring,biomass,numbers,0.5,1,2,");
    assertThat(rows(data, "selectivity-blocks")).contains("line,2001,2", "spring,2002,3");
    assertThat(rows(data, "selectivity-settings"))
        .hasSize(6)
        .contains("1,age-specific,selectivity,2,1,-1,0,1", "3,logistic,a50,,2,3,0,1");
    DataSet again = converted(data);
    assertThat(again.otherTables()).isEqualTo(data.otherTables());
    assertThat(again.tables().get(Quantity.CATCH)).isEqualTo(data.tables().get(Quantity.CATCH));
  }

  @Test
  void everyReferenceFolderIsReadWholeAndConvertedWithoutLoss() throws IOException {
    try (Stream<Path> cases = Files.list(Fixtures.shared("reference/sam"))) {
      assertThat(cases.filter(Files::isDirectory).toList())
          .isNotEmpty()
          .allSatisfy(
              each -> {
                DataSet data = Fixtures.read(each);
                assertThat(data.notes()).noneMatch(note -> note.contains("files not read"));
                Path out = folder.resolve(each.getFileName());
                NativeFiles.of(data)
                    .files()
                    .forEach((name, text) -> Fixtures.write(out.resolve(name), text));
                DataSet again = Fixtures.read(out);
                assertThat(again.tables()).isEqualTo(data.tables());
                assertThat(again.fleets()).isEqualTo(data.fleets());
                assertThat(again.otherTables()).isEqualTo(data.otherTables());
              });
    }
  }
}
