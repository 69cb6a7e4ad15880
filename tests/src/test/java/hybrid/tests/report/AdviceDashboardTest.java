package hybrid.tests.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.report.Report;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.print.PageSize;
import org.openqa.selenium.print.PrintOptions;

/** The advice sheet on paper, the long term, and status with a column for each variant. */
@Tag("slow")
class AdviceDashboardTest extends InBrowser {
  private static final Path STORED =
      Fixtures.ROOT.resolve("tests/src/test/fixtures/release-1.0.0/comparison");
  private int opened;

  private Results project(Path spec) {
    Fixtures.hybrid("project", spec, "--replicates=60", "--out", folder.resolve("out")).ok();
    return Fixtures.stored(folder.resolve("out"));
  }

  private void open(Results results, String address) {
    Path page = folder.resolve(opened++ + Report.FILE);
    Fixtures.write(page, Report.addTo(results).files().get(Report.FILE));
    browser.get(page.toUri() + "#" + address);
    settle();
    browser.executeAsyncScript(
        "import('echarts').then((module) => { window.echarts = module; arguments[0](); })");
  }

  /** Returns the numbers of pages on A4 and on Letter. */
  private List<Long> printedPages() {
    return Stream.of(new PageSize(29.7, 21), new PageSize(27.94, 21.59))
        .map(
            size -> {
              PrintOptions options = new PrintOptions();
              options.setPageSize(size);
              byte[] pdf = Base64.getDecoder().decode(browser.print(options).getContent());
              return Pattern.compile("/Type /Page\\b")
                  .matcher(new String(pdf, StandardCharsets.ISO_8859_1))
                  .results()
                  .count();
            })
        .toList();
  }

  /** Returns the text that can be seen under the styles for print. */
  private String printedText() {
    browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
    String text = text();
    browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
    return text;
  }

  private static String whole(double value) {
    return String.format(Locale.ROOT, "%,.0f", value);
  }

  private List<String> openWithWarnings(Results results, int count) {
    List<String> warnings =
        IntStream.range(0, count)
            .mapToObj(k -> HOSTILE + " A warning that can change the advice.".repeat(6) + k + ".")
            .toList();
    Json analyses = results.json("analyses.json").orElseThrow();
    open(results.put("analyses.json", analyses.with("warnings", warnings)), "advice");
    return warnings;
  }

  @Test
  void printsOnTwoPagesAndLosesNoWarning() {
    Results results =
        project(Fixtures.write(folder.resolve("s.json"), Fixtures.spec(Fixtures.SHORT)));
    open(results, "advice");
    assertThat(printedPages()).containsExactly(2L, 2L);
    assertThat(browser.findElements(By.cssSelector(".graphs .chart svg"))).hasSize(4);
    double level = results.rows("reference-points.csv").get(1).number("estimate");
    assertThat(plotted("SSB", "SSB40% " + whole(level)))
        .hasSize(19)
        .allSatisfy(y -> assertThat(y).isCloseTo(level, withinPercentage(1e-4)));
    String printed = printedText();
    assertThat(printed).contains("Advice for 2025", "SSB 2026").doesNotContain("SVG");
    assertThat(results.rows("advice.csv"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(printed)
                    .contains(
                        row.text("scenario"),
                        whole(row.number("catch")),
                        whole(row.number("ssb"))));

    go("status");
    Table yearly = results.table("yearly-reference-points.csv").orElseThrow();
    double unfished = yearly.where("name", "dynamic SSB0").get(18).number("estimate");
    double ssb =
        results
            .table("estimates.csv")
            .orElseThrow()
            .where("quantity", "ssb")
            .get(18)
            .number("estimate");
    assertThat(plotted("SSB over dynamic SSB0", "base").get(18))
        .isCloseTo(ssb / unfished, withinPercentage(1e-4));

    List<String> many = openWithWarnings(results, 24);
    assertThat(printedPages()).containsExactly(2L, 2L);
    assertThat(printedText()).contains(many).contains("Warnings, continued");

    List<String> tooMany = openWithWarnings(results, 120);
    assertThat(text()).contains("too long for two pages");
    assertThat(printedPages()).allMatch(pages -> pages > 2);
    assertThat(printedText()).contains(tooMany);
  }

  @Test
  void marksTheLongTermPointsOnTheirCurvesAndOnTheSheet() {
    Path spec = Fixtures.write(folder.resolve("s.json"), Fixtures.spec(Fixtures.SHORT));
    Path scenarios =
        Fixtures.write(
            folder.resolve("scenarios.json"),
            Fixtures.json(
                "'replicates': 50, 'recruitmentYears': '2006-2024', 'longTerm': {'replicates': 20,"
                    + " 'years': 30, 'pooledYears': 10, 'blim': 100000, 'fbar': [0, 0.2, 0.4, 0.8,"
                    + " 1.6]}"));
    Fixtures.hybrid("project", spec, "--scenarios", scenarios, "--out", folder.resolve("out")).ok();
    assertThat(tour(folder.resolve("out"))).containsSubsequence("Advice", "Status", "Long term");
    Results results = Fixtures.stored(folder.resolve("out"));
    go("long-term");
    List<Double> drawn = plotted("Median landings", "error");
    var rows = results.table("long-term-curves.csv").orElseThrow().where("run", "error");
    assertThat(drawn).hasSize(5);
    assertThat(drawn.get(2)).isCloseTo(rows.get(2).number("landings"), withinPercentage(1e-4));
    assertThat(plotted("Long-term SSB", "Blim 100,000")).containsExactly(1e5, 1e5);
    double flim =
        results
            .table("long-term-points.csv")
            .orElseThrow()
            .where("name", "Flim")
            .get(0)
            .number("estimate");
    String label = String.format(Locale.ROOT, "Flim %.3g", flim);
    assertThat(plotted("Risk of being under Blim", label)).hasSize(2);
    go("advice");
    assertThat(printedText()).contains(label, "Blim 100,000");
    assertThat(printedPages()).containsExactly(2L, 2L);
  }

  @Test
  void speaksOnlyOfBiomassForTheCrab() {
    open(project(Fixtures.CONFIGS.resolve("pibkc.json")), "advice");
    assertThat(printedPages()).containsExactly(2L, 2L);
    assertThat(printedText())
        .contains("Biomass", "Bloss", "does not feel the catch")
        .doesNotContain("SSB", "Fbar", "Recruitment");
  }

  @Test
  void givesThirtyVariantsAColumnEachAndKeepsTheKobePlotInScale() {
    Results one = Fixtures.stored(STORED).under("variants/logistic/");
    Results all = new Results();
    for (int k = 0; k < 30; k++) {
      all.putAll(k + "/", one)
          .put(
              k + "/status.csv",
              "quantity,year,reference,rhoAdjusted,rho,ratio,lower,upper,pOver\n"
                  + "fbar,2024,F40%,FALSE,,0.5,0.4,0.6,0\n"
                  + ("ssb,2024,SSB40%,FALSE,,1."
                      + (10 + k)
                      + ",0.5,"
                      + (k == 7 ? 900 : 2)
                      + ",1\n"));
    }
    List<Json> listed =
        IntStream.range(0, 30)
            .mapToObj(k -> Json.object("name", "model " + k, "folder", String.valueOf(k)))
            .toList();
    open(all.put("comparison.json", Json.object("name", "many", "variants", listed)), "status");
    List<String> cells =
        browser.findElements(By.xpath("//tr[td[1] = 'SSB / SSB40%']/td")).stream()
            .map(cell -> String.valueOf(cell.getDomProperty("textContent")))
            .toList();
    assertThat(cells).hasSize(31);
    assertThat(cells.get(8)).startsWith("1.17").contains("0.500 to 900");
    assertThat(text()).containsOnlyOnce("FMSY").contains("run off the chart");
    Number end = (Number) browser.executeScript("return " + CHART + ".getOption().xAxis[0].max");
    assertThat(end.doubleValue()).isBetween(2.0, 3.0);
  }

  @Test
  void labelsTheMediansOfPointsThatDifferBetweenVariants() {
    Fixtures.write(folder.resolve("base.json"), Fixtures.spec(Fixtures.SHORT));
    Path spec =
        Fixtures.write(
            folder.resolve("all.json"),
            Fixtures.json(
                "'base': 'base.json', 'variants': {'a': {}, 'b': {'naturalMortality': {'value':"
                    + " 0.3}}}"));
    open(project(spec), "advice");
    assertThat(printedText()).contains("Median F40%", "Median SSB40%");
    assertThat(printedPages()).containsExactly(2L, 2L);
  }
}
