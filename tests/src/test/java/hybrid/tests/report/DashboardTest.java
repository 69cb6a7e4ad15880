package hybrid.tests.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.core.internal.json.Json;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

@Tag("slow")
class DashboardTest extends InBrowser {
  @Test
  void showsAnAssessmentAndKeepsNamesAsText() throws IOException {
    Path data = Fixtures.copy(Fixtures.COD, folder.resolve("data"));
    Fixtures.write(
        data.resolve("indices.csv"),
        Files.readString(data.resolve("indices.csv")).replace("spring", HOSTILE));
    Json base =
        Fixtures.spec(
                Fixtures.SHORT,
                "'surveys': {'spring': null, '" + HOSTILE + "': {'type': 'index-at-age'}}")
            .json()
            .with("data", data);
    Path file =
        Fixtures.write(
            folder.resolve("c.json"),
            Json.object(
                "name",
                HOSTILE,
                "base",
                base,
                "variants",
                Json.object("broken", Fixtures.json("'fishing': null")),
                "grid",
                Json.object(
                    "naturalMortality",
                    Json.object("plain", Json.object(), HOSTILE, Json.object("value", 0.35)))));
    Path out = folder.resolve("out");
    assertThat(
            Fixtures.hybrid(
                    "assess",
                    file,
                    "--peels=2",
                    "--jitter=2",
                    "--self-test=2",
                    "--profile=recruitment.sd",
                    "--replicates=100",
                    "--out",
                    out)
                .code())
        .isEqualTo(3);
    assertThat(tour(out))
        .hasSize(23)
        .startsWith("Scorecard")
        .doesNotContain("Strata", "Survey smooth");
    assertThat(browser.getTitle()).startsWith(HOSTILE);

    browser.findElement(By.linkText("Trends")).click();
    settle();
    browser.executeScript(
        CHART + ".dispatchAction({type: 'showTip', seriesIndex: 1, dataIndex: 3})");
    assertThat(browser.findElement(By.cssSelector(".chart")).getDomProperty("textContent"))
        .contains(HOSTILE + ": ");
    assertThat(browser.executeScript("return document.images.length")).isEqualTo(0L);
    Number plotted =
        (Number)
            browser.executeScript("return " + CHART + ".getOption().series[0].data[3].value[1]");
    assertThat(plotted.doubleValue())
        .isCloseTo(
            Fixtures.stored(out).rows("variants/plain/estimates.csv").get(3).number("estimate"),
            withinPercentage(1e-4));

    browser.findElement(By.cssSelector(".toggle input")).click();
    settle();
    browser.findElement(By.linkText("By age")).click();
    settle();
    assertThat(
            (List<?>)
                browser.executeScript(
                    "return " + CHART + ".getOption().series.map((each) => each.name)"))
        .map(String::valueOf)
        .contains(HOSTILE)
        .doesNotContain("plain", "broken");
    assertDownloadsKeepNamesAsText();
  }

  private void assertDownloadsKeepNamesAsText() {
    browser.executeScript(
        "HTMLAnchorElement.prototype.click = function () { (window.saved ??= []).push(this.download"
            + " + ' ' + this.href.slice(0, 14)); if (this.download.endsWith('svg')) window.svg ="
            + " this.href; }");
    browser.findElements(By.cssSelector(".card button")).subList(0, 3).forEach(WebElement::click);
    assertThat(String.valueOf(browser.executeScript("return window.saved")))
        .contains(
            "f-in-2024.png data:image/png", "f-in-2024.svg data:image/svg", "f-in-2024.csv blob:");
    String svg =
        "const svg = new DOMParser().parseFromString(decodeURIComponent(window.svg.split(',')[1]),"
            + " 'image/svg+xml');";
    assertThat(
            String.valueOf(browser.executeScript(svg + "return svg.documentElement.textContent")))
        .contains("F in 2024", HOSTILE);
    assertThat(
            browser.executeScript(svg + "return svg.querySelectorAll('parsererror, img').length"))
        .isEqualTo(0L);
  }

  @Test
  void showsARandomWalkAStudyAndMergedRuns() {
    Fixtures.hybrid(
            "retro", Fixtures.CONFIGS.resolve("pibkc-smoothers.json"), "--out", folder.resolve("a"))
        .ok();
    Fixtures.hybrid(
            "project",
            Fixtures.CONFIGS.resolve("pibkc-smoothers.json"),
            "--replicates=50",
            "--out",
            folder.resolve("b"))
        .ok();
    Fixtures.hybrid(
            "report", folder.resolve("a"), folder.resolve("b"), "--out", folder.resolve("both"))
        .ok();
    assertThat(tour(folder.resolve("both")))
        .contains("Survey smooth", "Retrospective", "Projections")
        .doesNotContain("By age", "Hindcast");
    Fixtures.hybrid(
            "study",
            Fixtures.CONFIGS.resolve("studies/survey-smoothing.json"),
            "--replicates=4",
            "--out",
            folder.resolve("study"))
        .ok();
    assertThat(tour(folder.resolve("study")))
        .contains("Errors by scenario", "Example runs", "Deciles", "Distributions of rho");
  }
}
