package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpawningComponentTest {
  private static final List<String> GROUNDS = List.of("bank", "coast", "fjord", "shelf");
  private static final String TIED =
      "'parameters': {'surveys.coast.q': {'sameAs': 'surveys.bank.q'}, 'surveys.fjord.q':"
          + " {'sameAs': 'surveys.bank.q'}, 'surveys.shelf.q': {'sameAs': 'surveys.bank.q'}}";

  @TempDir Path folder;
  private String components;

  /** Adds made-up surveys of four grounds, each in the periods 2 and 3. */
  @BeforeEach
  void addGrounds() throws IOException {
    Fixtures.copy(Fixtures.COD, folder);
    StringBuilder rows = new StringBuilder(Files.readString(folder.resolve("indices.csv")));
    for (String ground : GROUNDS) {
      for (int year = 1990; year <= 2024; year++) {
        rows.append(ground + "," + year + ",2,30,0.3\n" + ground + "," + year + ",3,20,0.3\n");
      }
    }
    Fixtures.write(folder.resolve("indices.csv"), rows);
    components =
        "'data': '"
            + folder.toString().replace('\\', '/')
            + "', 'surveys': {"
            + GROUNDS.stream()
                .map(ground -> "'" + ground + "': {'type': 'spawning-component'}")
                .collect(Collectors.joining(", "))
            + "}";
  }

  private static double z(ModelAtPoint p, int ground, int year) {
    return ground == 0
        ? 0
        : p.get("surveys." + GROUNDS.get(ground) + ".logShareRatio[" + year + "]");
  }

  @Test
  void theStepsOfTheSharesAreEquallyCorrelated() {
    ModelAtPoint p = new ModelAtPoint(components);
    double[] sds = ModelAtPoint.over(1, 3, k -> p.get("surveys." + GROUNDS.get(k) + ".shareSd"));
    p.assertDensity(
        ".*logShareRatio.2010.",
        ModelAtPoint.dense(
            ModelAtPoint.over(1, 3, k -> z(p, k, 2010) - z(p, k, 2009)),
            (i, j) -> sds[i] * sds[j] * (i.equals(j) ? 1 : p.get("surveys.bank.shareRho"))));
  }

  @Test
  void anIndexFollowsItsShareOfTheSsbInEachPeriod() {
    ModelAtPoint p =
        new ModelAtPoint(Fixtures.spec(components, "'surveys': {'fjord': {'power': 0.8}}"));
    double share =
        Math.exp(z(p, 2, 2010))
            / StatUtils.sum(ModelAtPoint.over(0, 3, k -> Math.exp(z(p, k, 2010))));
    double second = p.get("surveys.fjord.period[3]");
    double first = p.get("surveys.fjord.q") * p.get("population.ssb[2010]") * share / (1 + second);
    double sd = p.get("surveys.fjord.sd");
    p.assertDensity(
        "surveys.fjord.2010.",
        ModelAtPoint.normal(Math.log(30) - 0.8 * Math.log(first), sd)
            + ModelAtPoint.normal(Math.log(20) - 0.8 * Math.log(first * second), sd));
  }

  @Test
  void recoversTheTruth() {
    Fixtures.assertRecovers(
        components + ", " + TIED,
        Map.of(
            "surveys.bank.q",
            0.01,
            "surveys.coast.shareSd",
            0.4,
            "surveys.fjord.period[3]",
            2.0,
            "surveys.shelf.sd",
            0.2));
  }

  @Test
  void warnsUnlessTheCatchabilitiesAreTied() {
    assertThat(Fixtures.assemble(Fixtures.spec(components)).declared().notes)
        .anyMatch(note -> note.contains("sameAs"));
    assertThat(Fixtures.assemble(Fixtures.spec(components, TIED)).declared().notes)
        .noneMatch(note -> note.contains("sameAs"));
  }
}
