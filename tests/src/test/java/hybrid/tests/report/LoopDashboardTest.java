package hybrid.tests.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.core.internal.results.Results;
import hybrid.tests.Fixtures;
import hybrid.tests.analyses.Loops;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

@Tag("slow")
class LoopDashboardTest extends InBrowser {
  @Test
  void showsAClosedLoopWithItsStoredNumbers() {
    Path out = folder.resolve("out");
    Path file =
        Loops.write(
            folder,
            "'procedures': {'"
                + HOSTILE
                + "': {'type': 'shortcut', 'rule': {'fbar': 0.9}, 'sd': 0.2}}, 'operatingModels':"
                + " {'007': 'small.json'}, 'tuning': {'steady': {'path': 'fbar', 'range': [0.05,"
                + " 0.85], 'refinements': 0}}");
    Fixtures.hybrid("mse", file, "--out", out).ok();
    assertThat(tour(out))
        .containsExactly(
            "Procedures by hypotheses",
            "Yield against risk",
            "Simulated futures",
            "Perceived against true",
            "Specs and versions");
    Results stored = Fixtures.stored(out);

    go("procedures");
    assertThat(text()).contains(HOSTILE, "007");
    assertThat(
            browser.findElements(By.cssSelector(".matrix td:nth-child(2)")).stream()
                .map(WebElement::getText))
        .contains("yes", "no")
        .containsExactlyElementsOf(
            stored.rows("procedures.csv").stream()
                .map(row -> row.is("passesAll", true) ? "yes" : "no")
                .toList());

    go("trade-off");
    assertThat(plotted("All, weighted", "steady").get(0))
        .isCloseTo(stored.rows("procedures.csv").get(0).number("yield"), withinPercentage(1e-3));

    go("futures?procedure=quota&hypothesis=strict");
    assertThat(plotted("SSB", "Replicate 2").get(0))
        .isCloseTo(
            stored.rows("single-runs.csv").stream()
                .filter(
                    row ->
                        row.is("procedure", "quota")
                            && row.is("operatingModel", "strict")
                            && row.is("replicate", 2))
                .findFirst()
                .orElseThrow()
                .number("ssb"),
            withinPercentage(1e-3));
  }
}
