package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.Quantity;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a rule claims agrees with what it does, on the simulated stock. */
class RuleAgreementTest {
  @Test
  void aHarvestRuleHoldsAtTheSsbThatItsOwnFishingLeaves() {
    DataSet data = Fixtures.data(Fixtures.spec());
    Map<Quantity, AgeTable> tables = new HashMap<>(data.tables());
    AgeTable like = tables.get(Quantity.MATURITY);
    tables.put(Quantity.PROP_F, new AgeTable(like.years(), like.ages(), (year, age) -> 0.5));
    Fit fit =
        Fixtures.fit(Fixtures.spec(Fixtures.SHORT), data.with(tables, data.surveys(), List.of()));
    Advising found =
        Advising.of(
            fit,
            "'noise': false, 'scenarios': {'s': {'harvestRule': {'fbar': 0.6, 'trigger': 400000,"
                + " 'limit': 100000}}}");
    for (int year = 2025; year <= 2027; year++) {
      Table.Row row = found.option("s", year);
      assertThat(row.number("fbar"))
          .isStrictlyBetween(0.0, 0.6)
          .isCloseTo(0.6 * (row.number("ssb") - 100000) / 300000, within(1e-6));
    }
  }

  private static final Fit FIT = Fixtures.fit(Fixtures.spec(Fixtures.SHORT));

  @Test
  void changesAreFromAGivenIntermediateCatch() {
    String common =
        "'noise': false, 'scenarios': {'s': {'catch': 100, 'maxChange': 0.1}}, 'intermediate': ";
    Table.Row row = Advising.of(FIT, common + "{'catch': 3000}").advice("s");
    assertThat(row.number("catch")).isCloseTo(2700, within(0.01));
    assertThat(row.number("quotaChange")).isEqualTo(-10);
    assertThat(
            Advising.of(FIT, common + "{'catch': 3000}, 'lastQuota': 5000")
                .advice("s")
                .number("catch"))
        .isCloseTo(4500, within(0.01));
    assertThat(Advising.of(FIT, common + "'no-fishing'").advice("s").number("catch"))
        .isCloseTo(100, within(0.01));
  }

  @Test
  void aLimitOnChangeThatDefeatsADecisionIsNamedWithWhatIsReached() {
    String rebuild = "{'rebuild': {'target': 190000, 'year': 2027}, 'maxChange': ";
    Advising found =
        Advising.of(
            FIT,
            "'replicates': 100, 'limit': 190000, 'lastQuota': 60000, 'scenarios': {'tight': "
                + rebuild
                + "0.1}, 'loose': "
                + rebuild
                + "1}, 'risk': {'risk': 0.3, 'maxChange': 0.1}}");
    assertThat(found.advice("tight").text("basis"))
        .contains(
            "defeated by the limit on change",
            "by 2027 is "
                + Math.round(100 * (1 - found.option("tight", 2027).number("pUnderLimit")))
                + "%");
    assertThat(found.advice("risk").text("basis"))
        .contains(
            "the risk in 2026 is "
                + PlainText.number(100 * found.advice("risk").number("pUnderLimit"))
                + "%");
    assertThat(found.advice("loose").text("basis")).doesNotContain("defeated");
    assertThat(found.found().warnings).filteredOn(text -> text.contains("defeats")).hasSize(2);
  }

  @Test
  void anEnsembleHoldsItsRiskAtEverySpawningThatTheCatchAffects(@TempDir Path folder)
      throws IOException {
    Path early = Files.createDirectory(folder.resolve("early"));
    try (Stream<Path> files = Files.list(Fixtures.ROOT.resolve("examples/data/simulated-cod"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, early.resolve(file.getFileName()));
      }
    }
    List<String> maturity = Files.readAllLines(early.resolve("maturity.csv"));
    Files.write(
        early.resolve("prop-f.csv"),
        Stream.concat(
                maturity.stream().limit(1),
                maturity.stream().skip(1).map(line -> line.replaceAll(",[^,]*", ",0.9")))
            .toList());
    Results found =
        ensemble(
            folder,
            "{'data': 'early'}",
            "'replicates': 200, 'years': 1, 'limit': 110000, 'scenarios': {'s': {'risk': 0.2}}");
    List<Double> risks =
        found.rows("ensemble-risks.csv").stream().map(row -> row.number("pUnder")).toList();
    assertThat(risks).hasSize(2);
    assertThat(risks.get(0)).isBetween(0.19, 0.2);
    assertThat(risks.get(1)).isLessThanOrEqualTo(0.2);
  }

  private static Results ensemble(Path folder, String second, String settings) {
    Fixtures.write(folder.resolve("base.json"), Fixtures.spec(Fixtures.SHORT));
    Fixtures.hybrid(
            "project",
            Fixtures.write(
                folder.resolve("all.json"),
                Fixtures.json("'base': 'base.json', 'variants': {'a': {}, 'b': " + second + "}")),
            "--scenarios",
            Fixtures.write(folder.resolve("scenarios.json"), Fixtures.json(settings)),
            "--out",
            folder.resolve("out"))
        .ok();
    return Fixtures.stored(folder.resolve("out"));
  }

  @Test
  void anEnsembleSaysWhereEachVariantHasItsOwnPoint(@TempDir Path folder) {
    List<Table.Row> rows =
        ensemble(
                folder,
                "{'naturalMortality': {'value': 0.3}}",
                "'replicates': 20, 'years': 1, 'fbarReferences': {'Fgiven': 0.2}, 'scenarios':"
                    + " {'own': {'fbar': 'F40%'}, 'same': {'fbar': 'Fgiven'}}")
            .rows("ensemble-advice.csv");
    assertThat(rows.get(0).text("basis"))
        .matches("F = F40% \\(each variant's own F40%, 0\\.\\d+ to 0\\.\\d+\\)");
    assertThat(rows.get(1).text("basis")).isEqualTo("F = Fgiven");
  }
}
