package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RiskTest {
  @Test
  void aStockAtItsLowestIsAsLikelyOverBlossAsUnder() {
    Advising found = Advising.of(Fixtures.fit(Fixtures.spec("'years': '1985-1995'")), "");
    ModelAtPoint.assertClose(found.status("Bloss").number("ratio"), 1);
    assertThat(found.status("Bloss").number("pOver")).isCloseTo(0.5, within(0.06));
    Table.Row row = found.option("no fishing", 1995);
    assertThat(row.number("pUnderLimit")).isCloseTo(0.5, within(0.06));
    assertThat(row.text("limitName")).isEqualTo("Bloss");
    ModelAtPoint.assertClose(row.number("limit"), found.point("Bloss"));
  }

  @Test
  void unreportedCatchIsSplitOffAndAQuotaCanBeTheReportedPart() {
    Fit fit =
        Fixtures.fit(
            Fixtures.spec(
                Fixtures.SHORT,
                "'catch': [{'type': 'continuation-ratio-logits'}, {'type': 'censored-landings',"
                    + " 'bounds': [{'years': '1985+', 'lower': 2, 'upper': 2}]}]"));
    Advising found =
        Advising.of(fit, "'replicates': 50, 'scenarios': {'quota': {'reportedCatch': 10000}}");
    assertThat(found.option("quota", 2025).number("catch")).isCloseTo(20000, within(0.01));
    assertThat(found.option("quota", 2025).number("unreportedCatch"))
        .isCloseTo(10000, within(0.01));
    assertThat(found.found().warnings)
        .anyMatch(text -> text.contains("reported catch is about 50%"));
  }

  @Test
  void whatLiesFarOutsideTheHistoryIsWarnedOf() {
    Fit fit = Fixtures.fit(Fixtures.spec(Fixtures.SHORT));
    assertThat(Advising.of(fit, "'noise': false").found().warnings).isEmpty();
    assertThat(
            Advising.of(
                    fit,
                    "'noise': false, 'ssbReferences': {'Bmine': 1e8}, 'years': 8, 'scenarios':"
                        + " {'all': {'fbar': 3}}")
                .found()
                .warnings)
        .anyMatch(text -> text.startsWith("Bmine") && text.contains("far outside"))
        .anyMatch(text -> text.contains("projection goes far outside") && text.contains("\"all\""));
  }

  @Test
  void theEnsemblesRiskIsThatOfTheCatchThatItShows(@TempDir Path folder) {
    Fixtures.write(folder.resolve("base.json"), Fixtures.spec(Fixtures.SHORT));
    Path two =
        Fixtures.write(
            folder.resolve("two.json"),
            "{'base': 'base.json', 'variants': {'a': {}, 'b': {'naturalMortality': {'value': 0.45}}}}"
                .replace('\'', '"'));
    String common = "'years': 4, 'replicates': 3000, 'limit': 150000, ";
    Results ruled = project(folder, two, common + "'scenarios': {'s': {'fbar': 'F40%'}}");
    List<Table.Row> shown = ruled.rows("ensemble-catch-options.csv");
    Results fixed =
        project(
            folder,
            two,
            common
                + "'seed': 9, 'scenarios': {'s': "
                + shown.stream().skip(1).map(row -> "{'catch': " + row.text("catch") + "}").toList()
                + "}");
    double risk =
        fixed.rows("catch-options.csv").stream()
            .filter(row -> row.is("year", 2028))
            .mapToDouble(row -> row.number("pUnderLimit"))
            .average()
            .orElseThrow();
    assertThat(shown.get(4).number("pUnderLimit")).isCloseTo(risk, within(0.03));
    assertThat(Math.abs(shown.get(4).number("pUnderLimitByRule") - risk)).isGreaterThan(0.05);
  }

  private static Results project(Path folder, Path comparison, String settings) {
    Fixtures.hybrid(
            "project",
            comparison,
            "--scenarios",
            Fixtures.write(folder.resolve("scenarios.json"), Fixtures.json(settings)),
            "--out",
            folder.resolve("out"))
        .ok();
    return Fixtures.stored(folder.resolve("out"));
  }
}
