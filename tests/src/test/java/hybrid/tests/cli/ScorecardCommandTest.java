package hybrid.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The scorecard and its weights as a user meets them. */
class ScorecardCommandTest {
  private static final String STIFF = "a stock that hardly changes from one year to the next";
  private static final String WARNING = "50% of its weight to what the scorecard rejects";
  private static final Path STORED = Fixtures.ROOT.resolve("tests/src/test/fixtures/release-1.0.0");

  @TempDir Path folder;

  /** Writes a comparison of a small model with one whose recruitment is far too steady. */
  private Path file(String keys) {
    return Fixtures.write(
        folder.resolve("both.json"),
        Fixtures.json(
                keys
                    + "'variants': {'free': {}, '"
                    + STIFF
                    + "': {'parameters': {'recruitment.sd': {'fixed': 0.01}}}}")
            .with("base", STORED.resolve("base.json").toString()));
  }

  private Fixtures.Exit run(String command, Path file, Object... flags) {
    List<Object> line = new ArrayList<>(List.of(command, file, "--out", folder.resolve("out")));
    line.addAll(List.of(flags));
    return Fixtures.hybrid(line.toArray());
  }

  private Results stored() {
    return Fixtures.stored(folder.resolve("out"));
  }

  @Test
  void comesFirstAndFitsTheTerminal() {
    Fixtures.Exit exit = run("compare", file("")).ok();
    assertThat(exit.err()).contains(WARNING, "--weights screened");
    assertThat(exit.out()).startsWith("Scorecard").contains("\n" + STIFF + "\n");
    assertThat(exit.out().substring(0, exit.out().indexOf("\nThe variants")).lines())
        .allMatch(line -> line.length() <= 100);
  }

  @Test
  void takesThresholdsFromTheFileUnlessAFlagGivesThem() {
    Path file = file("'scorecard': {'deltaAic': 10000}, ");
    assertThat(run("compare", file).ok().err()).doesNotContain(WARNING);
    assertThat(run("compare", file, "--threshold", "deltaAic=5").ok().err()).contains(WARNING);
  }

  @Test
  void adviceWarnsOfARejectedVariant() {
    assertThat(run("project", file("")).ok().err()).contains(WARNING);
    assertThat(run("assess", file(""), "--peels", 0).ok().err()).contains("the scorecard rejects");
  }

  @Test
  void screenedAdviceIsThatOfTheVariantThatPasses() {
    Path file =
        file(
            "'weights': 'screened', 'scorecard': {'residualP': 0, 'rhoLower': -1, 'rhoUpper': 9},"
                + " ");
    assertThat(run("project", file).ok().err())
        .contains("pool only \"free\"")
        .doesNotContain(WARNING);
    Table.Row own = stored().table("advice.csv").orElseThrow().where("variant", "free").get(0);
    assertThat(stored().rows("ensemble-advice.csv").get(0).number("catch"))
        .isCloseTo(own.number("catch"), withinPercentage(2));
  }

  @Test
  void takesOwnWeightsFromAFlagAndRefusesBadOnes() {
    Path file = file("'weights': 'aic', ");
    run("compare", file, "--weights", "free=3," + STIFF + "=1").ok();
    assertThat(stored().rows("comparison.csv"))
        .extracting(row -> row.number("weight"))
        .containsExactly(0.75, 0.25);
    run("compare", file, "--weights", "fre=1").refused("--weights", "no variant \"fre\"", "free");
    run("compare", file, "--weights", "free=-1").refused("--weights: ", "0 or more");
    run("compare", file, "--weights", "free=0").refused("sum to 0");
    run("compare", file, "--weights", "free=0,5").refused("NAME=VALUE");
    run("compare", file, "--threshold", "mase=high").refused("--threshold", "not a number");
    run("compare", file, "--threshold", "aic=3").refused("--threshold", "deltaAic");
  }

  @Test
  void judgesWhatRelease100StoredOnlyIfAsked() {
    assertThat(run("report", STORED.resolve("comparison")).ok().out()).doesNotContain("Scorecard");
    assertThat(run("report", STORED.resolve("comparison"), "--weights", "screened").ok().out())
        .startsWith("Scorecard");
    assertThat(stored().rows("scorecard.csv"))
        .filteredOn(row -> row.is("check", "rho"))
        .extracting(row -> row.number("value"))
        .containsExactlyInAnyOrderElementsOf(
            Fixtures.stored(STORED.resolve("comparison")).rows("comparison.csv").stream()
                .map(row -> row.number("rhoSsb"))
                .toList());
  }
}
