package hybrid.tests.sampling;

import static hybrid.tests.Fixtures.hybrid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampleCommandTest {
  private static final Path CRAB = Fixtures.CONFIGS.resolve("pibkc.json");
  @TempDir Path folder;

  private Table table(String file) throws IOException {
    return Table.parse(Files.readString(folder.resolve(file)));
  }

  @Test
  void tooFewDrawsExitWithThreeAndAreKept() throws IOException {
    Fixtures.Exit exit = hybrid("sample", CRAB, "--draws", 30, "--states", "--out", folder);
    assertThat(exit.code()).isEqualTo(3);
    assertThat(exit.out()).contains("The chains FAILED their checks");
    assertThat(exit.err()).contains("cannot be trusted", "effective size is under 400");
    assertThat(table("draws.csv").rows()).hasSize(120);
    assertThat(table("draws.csv").columns()).hasSize(3 + 1 + 2 * CrabFilter.YEARS);
  }

  @Test
  void slowChainsAreToldHowManyDrawsTheyNeed() {
    Path out = folder.resolve("out");
    var run =
        Fixtures.hybrid(
            "sample", Fixtures.CONFIGS.resolve("pibkc.json"), "--draws", 40, "--out", out);
    double least =
        new OutputFolder(out)
            .read().rows("posterior.csv").stream()
                .mapToDouble(row -> Math.min(row.number("essBulk"), row.number("essTail")))
                .min()
                .orElseThrow();
    assertThat(run.err())
        .contains("each chain needs at least " + 100 * (int) Math.ceil(40 * 4 / least) + " draws");
  }

  @Test
  void flagsThatWouldDoNothingAreRefused() {
    hybrid("project", CRAB, "--chains", 2, "--out", folder).refused("--chains", "Add --sample");
    hybrid("sample", CRAB, "--draws", 5, "--out", folder).refused("--draws", "20");
    hybrid("sample", CRAB, "--acceptance", 1, "--out", folder).refused("--acceptance");
  }

  /** With its sd at zero the fit sees no risk in the future. The posterior does. */
  @Test
  void adviceStartsFromTheDraws() throws IOException {
    Path spec = Fixtures.write(folder.resolve("flat.json"), Fixtures.crab("'years': '1990-1997'"));
    hybrid("project", spec, "--out", folder.resolve("fit")).ok();
    hybrid("project", spec, "--sample", "--out", folder.resolve("draws")).ok();
    assertThat(table("draws/assumptions.csv").where("value", "posterior draws")).hasSize(1);
    Table.Row posterior = table("draws/posterior.csv").where("year", 1997).get(0);
    List<Table.Row> drawn = table("draws/catch-options.csv").where("year", 1997);
    assertThat(drawn.get(0).number("biomassLower") / posterior.number("lower"))
        .isCloseTo(1, within(0.05));
    assertThat(width("draws")).isGreaterThan(1.5 * width("fit"));
  }

  private double width(String run) throws IOException {
    Table.Row row = table(run + "/catch-options.csv").where("year", 2000).get(0);
    return Math.log(row.number("biomassUpper") / row.number("biomassLower"));
  }

  @Test
  @Tag("slow")
  void aClosedLoopStatesThePriorsOfItsDraws() throws IOException {
    Fixtures.write(
        folder.resolve("truth.json"),
        Fixtures.spec(Fixtures.SHORT, "'fishing': {'type': 'logistic'}"));
    Path loop =
        Fixtures.write(
            folder.resolve("loop.json"),
            Fixtures.json(
                "'operatingModels': {'a': {'spec': 'truth.json'}}, 'years': 3, 'replicates': 20,"
                    + " 'procedures': {'c': {'type': 'constant-catch', 'catch': 5000}}"));
    Fixtures.Exit exit =
        hybrid("mse", loop, "--sample", "--acceptance", 0.95, "--out", folder.resolve("out")).ok();
    assertThat(exit.err()).contains("\"a\" starts from posterior draws");
    assertThat(table("out/sampling-priors.csv").where("operatingModel", "a"))
        .anyMatch(row -> row.text("prior").startsWith("half-t"));
  }
}
