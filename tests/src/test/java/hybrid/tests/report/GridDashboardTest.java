package hybrid.tests.report;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.core.internal.json.Json;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

@Tag("slow")
class GridDashboardTest extends InBrowser {
  private List<String> legend() {
    return browser.findElements(By.cssSelector(".toggle")).stream()
        .map(WebElement::getText)
        .toList();
  }

  private List<String> lineColours() {
    String lines =
        ".getOption().series.filter((each) => each.type === 'line' && each.name?.includes(' / '))";
    return ((List<?>)
            browser.executeScript(
                "return " + CHART + lines + ".map((each) => each.itemStyle.color)"))
        .stream().map(String::valueOf).toList();
  }

  private Object scale() {
    return browser.executeScript("return " + CHART + ".getOption().yAxis[0].type");
  }

  @Test
  void coloursAndHidesAGridBySlot() {
    Json grid =
        Json.object(
            "naturalMortality",
            Json.object("0.20", Json.object(), HOSTILE, Json.object("value", 0.35)),
            "fishing",
            Json.object(
                "walk",
                Json.object(),
                "logistic",
                Fixtures.json("'type': 'logistic', 'annualDeviations': true")));
    Path file =
        Fixtures.write(
            folder.resolve("grid.json"),
            Json.object(
                "base",
                Fixtures.spec(Fixtures.SHORT).json().with("data", Fixtures.COD),
                "grid",
                grid));
    Path out = folder.resolve("out");
    Fixtures.hybrid("compare", file, "--out", out).ok();
    assertThat(tour(out)).contains("Evidence by slot");
    go("slots");
    assertThat(text()).contains("The options of fishing", "0.20", HOSTILE, "2 of 2");

    go("trends?by=naturalMortality");
    assertThat(legend()).containsExactly("0.20 (2 of 2)", HOSTILE + " (2 of 2)");
    List<String> colours = lineColours();
    String first = colours.get(0);
    String second = colours.get(3);
    assertThat(first).isNotEqualTo(second);
    assertThat(colours).containsExactly(first, first, second, second);
    assertThat(scale()).isEqualTo("value");

    go("trends?by=fishing");
    assertThat(lineColours()).containsExactly(first, second, first, second);
    browser.findElement(By.cssSelector(".toggle input")).click();
    settle();
    browser.findElement(By.linkText("Overview")).click();
    settle();
    assertThat(legend()).containsExactly("walk (0 of 2)", "logistic (2 of 2)");
    assertThat(lineColours()).containsExactly(second, second);
    go("trends?by=variant");
    assertThat(lineColours()).hasSize(4).doesNotHaveDuplicates();
  }

  @Test
  void setsThePosteriorBesideTheFit() {
    Path out = folder.resolve("out");
    Path crab = Fixtures.CONFIGS.resolve("pibkc.json");
    assertThat(Fixtures.hybrid("sample", crab, "--draws", 30, "--out", out).code()).isEqualTo(3);
    assertThat(tour(out)).contains("Posterior");
    go("posterior");
    assertThat(text()).contains("Failed", "Do not rely on the posterior", "120 draws in 4 chains");
    Fixtures.hybrid("sample", crab, "--out", out).ok();
    tour(out);
    go("posterior");
    assertThat(text()).contains("Passed", "half-t").doesNotContain("Do not rely");
  }

  @Test
  void theCrabOpensOnALogScale() {
    Fixtures.hybrid("fit", Fixtures.CONFIGS.resolve("pibkc.json"), "--out", folder.resolve("out"))
        .ok();
    tour(folder.resolve("out"));
    for (String view : List.of("overview", "trends", "smooth")) {
      go(view);
      assertThat(scale()).as(view).isEqualTo("log");
      go(view + "?scale=linear");
      assertThat(scale()).as(view).isEqualTo("value");
    }
  }
}
