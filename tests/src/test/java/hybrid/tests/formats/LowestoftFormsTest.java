package hybrid.tests.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Survey;
import hybrid.core.internal.output.NativeFiles;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up Lowestoft and ADMB files. A slash ends a line. */
class LowestoftFormsTest {
  private static final String HEADER = "title/1 2/2015 2015/1 2/1/";
  private static final String BLOCK = "/2015 2015/1 1 0 1/1 1/1 ";
  @TempDir Path folder;

  private Path write(String name, String lines) {
    return Fixtures.write(folder.resolve(name), lines.replace('/', '\n'));
  }

  @ParameterizedTest
  @ValueSource(strings = {"in thousands", "# codes", "", "1", "2019 assessment", "1 2"})
  void theSecondLineMayHoldAnything(String second) {
    write("cn.dat", "title/" + second + "/2015 2015/1 2/1/3 -5");
    assertThat(NativeFiles.of(Fixtures.read(folder)).files())
        .containsEntry("catch.csv", "year,1,2\n2015,3,\n");
  }

  @ParameterizedTest
  @CsvSource({"a,#b,a,#b", "#a,#b,#a,#b", "a,a,a,a (2)", "a/# remark,# remark/b,a,b"})
  void bothSurveysAreRead(String first, String second, String firstName, String secondName) {
    write("survey.dat", "title/102/" + first + BLOCK + "7/" + second + BLOCK + "8");
    List<Survey> surveys = Fixtures.read(folder).surveys();
    assertThat(surveys).extracting(Survey::name).containsExactly(firstName, secondName);
    assertThat(surveys)
        .flatExtracting(Survey::values)
        .extracting(IndexValue::value)
        .containsExactly(7.0, 8.0);
  }

  @Test
  void aSurveyWithoutANameIsNotTakenForSurplusRows() {
    write("survey.dat", "title/102/a" + BLOCK + "7" + BLOCK + "8");
    assertThatThrownBy(() -> Fixtures.read(folder))
        .hasMessageContainingAll("line 8", "without a name");
  }

  @ParameterizedTest
  @CsvSource({"A,B", "00001,00002", "1,10"})
  void fleetsAreSummedWithCatchWeightedMeanWeights(String one, String other) {
    write("cn_" + one + ".dat", HEADER + "1 0");
    write("cn_" + other + ".dat", HEADER + "3 5");
    write("cw_" + one + ".dat", HEADER + "2 9");
    write("cw_" + other + ".dat", HEADER + "6 7");
    write("cn_sum.dat", HEADER + "1 1");
    DataSet data = Fixtures.read(folder);
    assertThat(NativeFiles.of(data.withFleets(List.of())).files())
        .containsEntry("catch.csv", "year,1,2\n2015,4,5\n")
        .containsEntry("catch-weight.csv", "year,1,2\n2015,5,7\n");
    assertThat(data.notes()).anyMatch(note -> note.contains("2 fleets is summed"));
    assertThat(Notes.warnings(data.notes())).singleElement().asString().contains("cn_sum.dat");
  }

  @Test
  void weightsOfAnotherFleetAreRefused() {
    List.of("cn_A", "cn_B", "cw_A", "cw_C").forEach(name -> write(name + ".dat", HEADER + "1 2"));
    assertThatThrownBy(() -> Fixtures.read(folder)).hasMessageContainingAll("cn_B.dat", "cw_C.dat");
  }

  @Test
  void brokenLandingsStopOnlyAModelThatNeedsThem() {
    write("cn.dat", HEADER + "1 2");
    write("ct.dat", "title/1 2/2014 2015/1 2/5/9");
    DataSet broken = Fixtures.read(folder);
    assertThat(broken.tables()).containsKey(Quantity.CATCH);
    assertThat(Notes.warnings(broken.notes())).singleElement().asString().contains("ct.dat");
    DataSet cod = Fixtures.read(Fixtures.COD);
    DataSet data =
        new DataSet(
            cod.tables(),
            cod.surveys(),
            List.of(),
            cod.covariates(),
            cod.files(),
            broken.notes(),
            cod.suggestions());
    assertThat(Fixtures.fit(Fixtures.spec(Fixtures.SHORT), data).converged()).isTrue();
    assertThatThrownBy(
            () ->
                Fixtures.fit(
                    Fixtures.spec(Fixtures.SHORT, "'catch': [{'type': 'landings'}]"), data))
        .hasMessageContainingAll("needs the landings", "ct.dat");
  }

  @Test
  void anAdmbBlockMayBeRepeatedOnlyWithTheSameNumbers() {
    String report = "yrs_srv/2001 2003/srv_est/5 7/srv_sd/0.1 0.1/";
    assertThat(
            Fixtures.read(write("rwout.rep", report + "srv_est/5.0  7")).surveys().get(0).values())
        .extracting(IndexValue::value)
        .containsExactly(5.0, 7.0);
    Path differing = write("rwout.rep", report + "srv_est/5 8");
    assertThatThrownBy(() -> Fixtures.read(differing))
        .hasMessageContainingAll("line 7", "different");
  }
}
