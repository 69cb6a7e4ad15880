package hybrid.tests.report;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.core.internal.json.Json;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/** The scorecard's view, and what the advice sheet says of rejected variants. */
@Tag("slow")
class ScorecardDashboardTest extends InBrowser {
  private static final Path STORED = Fixtures.ROOT.resolve("tests/src/test/fixtures/release-1.0.0");

  /** Opens the advice of a small model and of a rejected one, whose name looks like markup. */
  private void open(String weights) {
    Json stiff = Fixtures.json("'parameters': {'recruitment.sd': {'fixed': 0.01}}");
    Path base = STORED.resolve("base.json");
    Path file =
        Fixtures.write(
            folder.resolve("both.json"),
            Json.object(
                "base",
                base.toString(),
                "variants",
                Json.object(HOSTILE, stiff, "007", Json.object())));
    Fixtures.hybrid("project", file, "--weights", weights, "--out", folder.resolve("out")).ok();
    browser.get(folder.resolve("out/report.html").toUri().toString());
    browser.findElement(By.cssSelector(".scorecard table"));
  }

  @Test
  void comesFirstAndKeepsNamesAsText() {
    open("equal");
    assertThat(browser.findElement(By.tagName("h2")).getText()).isEqualTo("Scorecard");
    assertThat(browser.findElements(By.cssSelector(".scorecard td.name, .scorecard td.verdict")))
        .extracting(WebElement::getText)
        .containsExactly("007", "partly tested", HOSTILE, "rejected");
    assertThat(text())
        .contains("The data reject \"" + HOSTILE + "\"", "50% of its weight")
        .doesNotContain("undefined", "NaN", "null");
    assertThat(browser.executeScript("return document.images.length")).isEqualTo(0L);
    go("advice");
    assertThat(text()).contains("50% of its weight to what the scorecard rejects");
    go("advice?model=0");
    assertThat(text()).contains("The scorecard rejects this model: it is");
    go("advice?model=1");
    assertThat(text()).doesNotContain("The scorecard rejects this model");
  }

  @Test
  void judgesWhatRelease100StoredOnlyIfAsked() {
    Path stored = STORED.resolve("comparison");
    Fixtures.hybrid("report", stored, "--out", folder.resolve("plain")).ok();
    browser.get(folder.resolve("plain/report.html").toUri().toString());
    assertThat(browser.findElement(By.tagName("h2")).getText()).isEqualTo("Overview");
    Fixtures.hybrid("report", stored, "--threshold=mase=2", "--out", folder.resolve("judged")).ok();
    browser.get(folder.resolve("judged/report.html").toUri().toString());
    assertThat(browser.findElement(By.cssSelector(".scorecard table")).getText())
        .contains("Mohn's rho");
    assertThat(text()).contains("a MASE over 2").doesNotContain("undefined", "NaN", "null");
  }

  @Test
  void theSheetLeavesOutAVariantWithoutWeight() {
    open("007=1," + HOSTILE + "=0");
    go("advice");
    assertThat(text())
        .contains("Ensemble of 1 of the 2 variants")
        .doesNotContain("scorecard rejects");
  }
}
