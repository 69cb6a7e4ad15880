package hybrid.tests.report;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.tests.Fixtures;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Opens dashboards in Chromium, and fails a test whose page logs an error or uses the network. */
@Timeout(300)
abstract class InBrowser {
  static final String HOSTILE = "</script><img src=x onerror=alert(1)>{a|b}";
  static final String CHART = "echarts.getInstanceByDom(document.querySelector('.chart'))";
  @TempDir Path folder;
  ChromeDriver browser;

  @BeforeEach
  void start() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Fixtures.program("chromium").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--window-size=1400,1000");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Fixtures.program("chromedriver").toFile())
                .build(),
            options);
    browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));
  }

  @AfterEach
  void hadNoErrorsAndNoRequests() {
    if (browser != null) {
      try {
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
        assertThat(
                browser.manage().logs().get("performance").getAll().stream()
                    .map(Object::toString)
                    .filter(line -> line.contains("\"Network.requestWillBeSent\"")))
            .anyMatch(line -> line.contains("report.html"))
            .noneMatch(line -> line.matches("(?s).*\"url\":\"(https?|wss?):.*"));
      } finally {
        browser.quit();
      }
    }
  }

  void settle() {
    browser.executeAsyncScript(
        "const done = arguments[0]; const look = () =>"
            + " document.getElementById('view').dataset.address === location.hash ? done() :"
            + " setTimeout(look, 10); look();");
  }

  /** Opens every view, with every choice of its menus, and returns the views' titles. */
  List<String> tour(Path out) {
    browser.get(out.resolve("report.html").toUri().toString());
    assertThat(browser.executeScript("return [typeof echarts, typeof Store].join()"))
        .isEqualTo("undefined,undefined");
    browser.executeAsyncScript(
        "import('echarts').then((module) => { window.echarts = module; arguments[0](); })");
    List<String> titles =
        browser.findElements(By.cssSelector("nav a")).stream().map(WebElement::getText).toList();
    for (String title : titles) {
      browser.findElement(By.linkText(title)).click();
      settle();
      assertThat(browser.findElement(By.tagName("h2")).getText()).isEqualTo(title);
      assertThat(browser.findElements(By.cssSelector("main canvas, main table, main pre")))
          .as(title)
          .isNotEmpty();
      long choices =
          (Long)
              browser.executeScript(
                  "return Math.min(6, document.querySelector('main select')?.length ?? 0)");
      for (int choice = 1; choice < choices; choice++) {
        browser.executeScript(
            "const menu = document.querySelector('main select'); menu.selectedIndex = arguments[0];"
                + " menu.dispatchEvent(new Event('change'))",
            choice);
        settle();
      }
      assertThat(browser.executeScript("return document.images.length")).isEqualTo(0L);
      assertThat(browser.findElement(By.tagName("main")).getDomProperty("textContent"))
          .as(title)
          .doesNotContain("undefined", "NaN", "[object");
    }
    return titles;
  }

  /** Opens an address within the page, such as "fits?data=Landings". */
  void go(String address) {
    browser.executeScript("location.hash = arguments[0]", address);
    settle();
  }

  /** Returns the y values of one series in the chart that has this title. */
  List<Double> plotted(String title, String series) {
    List<?> values =
        (List<?>)
            browser.executeScript(
"""
const chart = [...document.querySelectorAll('.chart')].find((each) => each.ariaLabel === arguments[0]);
return echarts.getInstanceByDom(chart).getOption().series
  .find((each) => each.name === arguments[1]).data.map((point) => point.value[1]);
""",
                title,
                series);
    return values.stream().map(value -> ((Number) value).doubleValue()).toList();
  }

  String text() {
    return browser.findElement(By.tagName("main")).getText();
  }
}
