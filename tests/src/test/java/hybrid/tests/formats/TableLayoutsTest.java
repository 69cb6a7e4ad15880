package hybrid.tests.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import hybrid.api.data.Survey;
import hybrid.core.internal.output.NativeFiles;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up tables as R, FLR and pandas save them. A slash ends a line. */
class TableLayoutsTest {
  @TempDir Path folder;

  private DataSet read(String table, String lines) {
    Fixtures.write(folder.resolve(table + ".csv"), lines.replace('/', '\n'));
    return Fixtures.read(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"\",\"1\",\"2\"/\"2015\",1.5,2/\"2016\",3,4",
        "\"1\" \"2\"/\"2015\" 1.5 2/\"2016\" 3 4",
        "Catch by year and age//Jahr;1;2+/2015;1,5;2/2016;3;4",
        "year\\age\t1\t2/2015\t1.5\t2/2016\t3\t4",
        ",X,X1,X2/1,2015,1.5,2/2,2016,3,4",
        ",Unnamed: 0,year,1,2/0,0,2015,1.5,2/1,1,2016,3,4",
        "age,2015,2016/1,1.5,3/2,2,4",
        "Year,2015,2016/1,1.5,3/2,2,4",
        ",X2015,X2016/1,1.5,3/2,2,4",
        ",age,2015,2016/0,1,1.5,3/1,2,2,4",
        "Year,Age,/,1,2/2015,1.5,2/2016,3,4",
        ",Age,/Year,1,2/2015,1.5,2/2016,3,4",
        "Age,Year,/,2015,2016/1,1.5,3/2,2,4",
        ",Year,/Age,2015,2016/1,1.5,3/2,2,4",
        ",value,value/age,1,2/year,,/2015,1.5,2/2016,3,4",
        "year,variable,value/2015,X1,1.5/2015,X2,2/2016,X1,3/2016,X2,4",
        "age,year,unit,iter,data/1,2015,F,1,1.5/2,2015,F,1,2/1,2016,F,1,3/2,2016,F,1,4"
      })
  void everyLayoutGivesTheSameCatch(String lines) {
    DataSet data = read("catch", lines);
    assertThat(NativeFiles.of(data).files())
        .containsEntry("catch.csv", "year,1,2\n2015,1.5,2\n2016,3,4\n");
    assertThat(Notes.warnings(data.notes())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "survey,year,timing,1,2/a,2015,0.5,7,8/a,2016,0.5,NA,9",
        "survey,timing,age,2015,2016/a,0.5,1,7,/a,0.5,2,8,9",
        "year,age,timing,a/2015,1,0.5,7/2015,2,0.5,8/2016,2,0.5,9",
        "qname,age,year,iter,timing,data/a,1,2015,1,.5,7/a,2,2015,1,.5,8/a,2,2016,1,.5,9",
        "survey,year,age,timing,value/a,2016,1,0.5,NA/a,2015,1,,7/a,2015,2,,8/a,2016,2,,9"
      })
  void everyLayoutGivesTheSameSurvey(String lines) {
    Survey survey = read("indices", lines).surveys().get(0);
    assertThat(survey.name()).isEqualTo("a");
    assertThat(survey.values())
        .containsExactly(
            new IndexValue(2015, 1, "", 7, 0.5, Double.NaN),
            new IndexValue(2015, 2, "", 8, 0.5, Double.NaN),
            new IndexValue(2016, 2, "", 9, 0.5, Double.NaN));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          catch|age,year,iter,data/1,2015,1,5/1,2015,2,6|iter holds both
          catch|age,year,unit,data/1,2015,F,5/2,2015,M,6|unit holds both
          catch|age,year,iter,value/1,2015,1,5/1,2015,2,6|several iterations
          catch|year,age,value/1,2015,5|seem swapped
          catch|,1,2/1,5,7/2,6,9|no column "year"
          catch|2015,5,7/2016,6,9|header
          catch|year,1,2/2015,-0.1,-0.2/2016,-0.3,-0.4|natural scale
          indices|year,trawl,trawl_cv/2015,5,0.2|no column "survey"
          indices|survey,year,timing,value/a,2015,.1,5/a,2016,.2,5/a,2017,,5|without a timing in 2017
          """)
  void whatCouldMeanTwoThingsIsRefused(String table, String lines, String cause) {
    assertThatThrownBy(() -> read(table, lines))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(table + ".csv", cause);
  }

  @Test
  void anyNegativeMarkIsAGapAndAnUnusualOneIsWarnedOf() {
    DataSet data = read("catch", "year,1,2/2015,-4,-9999/2016,-4,0");
    assertThat(NativeFiles.of(data).files())
        .containsEntry("catch.csv", "year,1,2\n2015,,\n2016,,0\n");
    assertThat(Notes.warnings(data.notes()))
        .singleElement()
        .asString()
        .contains("line 2", "-4 is negative", "2 times");
  }

  @Test
  void rowNamesGiveTheYearsOfCovariates() {
    assertThat(read("covariates", ",flow/2000,2500/2001,-2").covariates())
        .isEqualTo(Map.of("flow", Map.of(2000, 2500.0, 2001, -2.0)));
  }
}
