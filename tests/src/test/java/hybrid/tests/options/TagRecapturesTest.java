package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.core.internal.diagnostics.Peel;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TagRecapturesTest {
  private static final String NAME = "likelihoods.tag-recaptures.";

  @TempDir Path folder;

  /** Returns the override that fits these made-up rows. */
  private String tagged(String rows, String settings) throws IOException {
    Path data = Fixtures.copy(Fixtures.COD, Files.createTempDirectory(folder, "data"));
    Fixtures.write(
        data.resolve("tags.csv"), "ReleaseY,RecaptureY,Yearclass,Nscan,R,r,Type\n" + rows);
    return "'data': '"
        + data.toString().replace('\\', '/')
        + "', 'likelihoods': [{'type': 'tag-recaptures'"
        + settings
        + "}]";
  }

  @Test
  void theVarianceIsLinearInTheMeanAndOldFishAreInThePlusGroup() throws IOException {
    ModelAtPoint p =
        new ModelAtPoint(
            tagged(
                "2010,2012,1990,50000,800.7,6,steel\n2011,2012,2007,9000,500,0,RFID\n",
                ", 'unit': 100, 'wholeFish': true"));
    double mean = p.get(NAME + "survival[steel]") * 800 * 50000 / (100 * p.at("N", 11, 2010));
    double chance = 1 / (1 + p.get(NAME + "dispersion[steel]"));
    double size = mean * chance / (1 - chance);
    p.assertDensity(
        "likelihoods.*2010.",
        Gamma.logGamma(6 + size)
            - Gamma.logGamma(size)
            - Gamma.logGamma(7)
            + size * Math.log(chance)
            + 6 * Math.log(1 - chance));
  }

  @Test
  void recoversTheSurvivalAndTheDispersion() throws IOException {
    StringBuilder rows = new StringBuilder();
    for (int year = 2000; year <= 2020; year++) {
      for (int age = 3; age <= 6; age++) {
        for (int later = 1; later <= 3; later++) {
          rows.append(year + "," + (year + later) + "," + (year - age) + ",200000,3000,5,1\n");
        }
      }
    }
    Fixtures.assertRecovers(
        tagged(rows.toString(), ""),
        Map.of(NAME + "survival[1]", 0.4, NAME + "dispersion[1]", 1.5));
  }

  @Test
  void aPeelCutsByTheYearOfRecapture() throws IOException {
    Spec spec =
        Fixtures.spec(
            tagged(
                "2015,2022,2011,9000,500,1,1\n"
                    + "2015,2023,2011,9000,500,2,1\n"
                    + "2015,2024,2011,9000,500,3,1\n",
                ""));
    assertThat(Peel.of(Fixtures.assemble(spec), 2).data().otherTables().get("tags").rows())
        .extracting(row -> row.get(1))
        .containsExactly("2022");
  }

  @Test
  void refusesImpossibleRows() throws IOException {
    Fixtures.assertRefused(
        Fixtures.spec(tagged("2015,2014,2011,9000,500,1,1\n", "")), "row 1", "in that order");
    Fixtures.assertRefused(
        Fixtures.spec(tagged("2015,2016,2011,0,500,1,1\n", "")), "none were scanned");
    Fixtures.assertRefused(
        Fixtures.spec(
            tagged("2015,2016,2011,9000,500,1,1\n", ""),
            "'parameters': {'" + NAME + "survival': {'fixed': 1.2}}"),
        "between 0 and 1");
  }
}
