package hybrid.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.tests.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerminalTest {
  @TempDir Path folder;

  @Test
  void routineNotesAreFoldedAndDataThatAreLeftOutAreNot() {
    String folded =
        Fixtures.hybrid("fit", Fixtures.CONFIGS.resolve("base.json"), "--out", folder.resolve("a"))
            .ok()
            .err();
    assertThat(folded).contains("15 zeros are left out").doesNotContain("there is no prop-f");
    assertThat(folded.lines())
        .filteredOn(line -> line.contains("routine notes"))
        .singleElement()
        .asString()
        .contains("prop-f", "catch-weight", "table landings", "--verbose");
    assertThat(
            Fixtures.hybrid(
                    "report", folder.resolve("a"), "--verbose", "--out", folder.resolve("b"))
                .ok()
                .err())
        .contains("there is no prop-f table")
        .doesNotContain("routine notes");
  }

  @Test
  void theVariantsComeBeforeTheEnsembleUnderHeadingsForPeople() {
    String shown =
        Fixtures.hybrid(
                "report",
                Fixtures.ROOT.resolve("tests/src/test/fixtures/release-1.0.0/comparison"),
                "--out",
                folder)
            .ok()
            .out();
    assertThat(shown)
        .startsWith("The variants")
        .containsSubsequence("Weight", "The ensemble's estimates", "The ensemble's catch options");
    assertThat(shown)
        .as("a column's name in camel case")
        .doesNotContainPattern("\\b[a-z]+[A-Z][a-z]+\\b");
  }
}
