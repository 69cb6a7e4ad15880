package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.data.Quantity;
import hybrid.core.internal.fit.Fit;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manager's table and the rules behind it, on the simulated stock. */
class RulesTest {
  private static final Fit FIT = Fixtures.fit(Fixtures.spec(Fixtures.SHORT));

  @Test
  void theTableShowsTheSpawningThatTheCatchAffectsEvenPastTheLastYear() {
    String common =
        "'replicates': 200, 'lastQuota': 20000, 'limit': 190000, 'thresholds': [170000],"
            + " 'rebuildTarget': 250000, 'scenarios': {'quota': {'catch': 30000}, 'none':"
            + " 'no-fishing'}, 'years': ";
    Advising longer = Advising.of(FIT, common + 6);
    Table.Row row = Advising.of(FIT, common + 1).advice("quota");
    Table.Row next = longer.option("quota", 2026);
    assertThat(row.integer("ssbYear")).isEqualTo(2026);
    assertThat(row.number("ssb"))
        .isCloseTo(next.number("ssb"), withinPercentage(1e-6))
        .isLessThan(longer.advice("none").number("ssb"));
    assertThat(row.number("pUnderLimit"))
        .isEqualTo(next.number("pUnderLimit"))
        .isStrictlyBetween(0.0, 1.0);
    assertThat(row.number("quotaChange")).isEqualTo(50);
    assertThat(row.number("ssbChange"))
        .isCloseTo(
            100 * (next.number("ssb") / longer.option("quota", 2025).number("ssb") - 1),
            within(1e-3));
    int rebuilt = longer.advice("none").integer("rebuildYear");
    assertThat(250000.0)
        .isBetween(
            longer.option("none", rebuilt - 1).number("ssb"),
            longer.option("none", rebuilt).number("ssb"));
    assertThat(risk(longer.found().files.rows("risks.csv"), "quota", 2026, "170000"))
        .isLessThan(row.number("pUnderLimit"));
  }

  @Test
  void fishingBeforeSpawningAffectsTheSameYear() {
    DataSet data = Fixtures.data(Fixtures.spec());
    Map<Quantity, AgeTable> tables = new HashMap<>(data.tables());
    AgeTable like = tables.get(Quantity.MATURITY);
    tables.put(Quantity.PROP_F, new AgeTable(like.years(), like.ages(), (year, age) -> 0.5));
    Fit fit =
        Fixtures.fit(Fixtures.spec(Fixtures.SHORT), data.with(tables, data.surveys(), List.of()));
    Advising found = Advising.of(fit, "'noise': false");
    assertThat(found.advice("status quo").integer("ssbYear")).isEqualTo(2025);
    assertThat(found.advice("status quo").number("ssb"))
        .isLessThan(found.advice("no fishing").number("ssb"));
  }

  @Test
  void aMultipleAndALimitOnChangeModifyARule() {
    Advising found =
        Advising.of(
            FIT,
            "'noise': false, 'lastQuota': 10000, 'scenarios': {'half': {'fbar': 'F40%', 'times':"
                + " 0.5}, 'up': {'fbar': 1, 'maxChange': 0.2}, 'down': {'catch': 0, 'maxChange':"
                + " {'down': 0.1}}, 'free': {'catch': 10500, 'maxChange': 0.2}, 'reopened':"
                + " ['no-fishing', {'catch': 500, 'maxChange': 0.2}]}");
    assertThat(found.advice("half").number("fbar"))
        .isCloseTo(found.point("F40%") / 2, within(1e-9));
    assertThat(found.advice("half").text("basis")).isEqualTo("F = 0.5 x F40%");
    assertThat(found.option("up", 2026).number("catch")).isCloseTo(14400, within(0.01));
    assertThat(found.option("down", 2026).number("catch")).isCloseTo(8100, within(0.01));
    assertThat(found.advice("free").number("catch")).isCloseTo(10500, within(0.01));
    assertThat(found.option("reopened", 2026).number("catch")).isCloseTo(500, within(0.01));
  }

  @Test
  void fleetsTakeTheirCatchesAndSumToTheTotal() {
    Fit fit =
        Fixtures.fit(
            Fixtures.spec(Fixtures.SHORT, "'fishing': {'type': 'logistic'}, 'fleets': {'*': {}}"),
            FleetsTest.split((year, age) -> 0.2 + 0.04 * age));
    String usual = "'usual': {'fbar': 0.2}";
    Advising found =
        Advising.of(
            fit,
            "'replicates': 50, 'scenarios': {'catches': {'fleetCatch': {'trawl': 20000, 'nets':"
                + " 5000}}, 'shares': {'fbar': 0.2, 'fleetShares': {'trawl': 0.9, 'nets': 0.1}},"
                + " 'one': {'fleetCatch': {'trawl': 0, 'nets': 5000}}, "
                + usual
                + "}");
    Table fleets = found.found().files.table("fleet-advice.csv").orElseThrow();
    assertThat(fleets.where("scenario", "catches").get(0).number("catch"))
        .isCloseTo(20000, within(0.01));
    assertThat(fleets.where("scenario", "one").get(0).number("catch")).isZero();
    assertThat(found.advice("one").number("catch")).isCloseTo(5000, within(0.01));
    assertThat(fleets.where("scenario", "shares").get(0).number("catch"))
        .isCloseTo(0.9 * found.advice("shares").number("catch"), within(0.01));
    fleets
        .groups(row -> row.text("scenario"))
        .forEach(
            (name, rows) ->
                Stream.of("catch", "fbar")
                    .forEach(
                        column ->
                            assertThat(rows.stream().mapToDouble(row -> row.number(column)).sum())
                                .isCloseTo(
                                    found.advice(name).number(column), withinPercentage(1e-7))));
    assertThat(found.advice("usual").cells())
        .isEqualTo(
            Advising.of(fit, "'replicates': 50, 'scenarios': {" + usual + "}")
                .advice("usual")
                .cells());
    assertThatThrownBy(
            () ->
                Advising.of(
                    fit, "'replicates': 5, 'scenarios': {'s': {'fleetCatch': {'trawl': 1}}}"))
        .hasMessageContaining("\"nets\" is missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{'a': {}}", "{'a': {}, 'b': {'naturalMortality': {'value': 0.3}}}"})
  void decisionsHaveTheirRisksUnderAnotherSeed(String variants, @TempDir Path folder) {
    Fixtures.write(folder.resolve("base.json"), Fixtures.spec(Fixtures.SHORT));
    Path spec =
        Fixtures.write(
            folder.resolve("all.json"),
            Fixtures.json("'base': 'base.json', 'variants': " + variants));
    String prefix = variants.contains("'b'") ? "ensemble-" : "";
    String common = "'replicates': 3000, 'limit': 150000, 'years': 2, ";
    List<Table.Row> decided =
        project(
                folder,
                spec,
                common
                    + "'scenarios': {'risk': {'risk': 0.2}, 'rebuild': {'rebuild': {'target':"
                    + " 150000, 'year': 2027, 'probability': 0.7}}}")
            .rows(prefix + "advice.csv");
    assertThat(decided.get(0).number("pUnderLimit")).isBetween(0.199, 0.2);
    Results again =
        project(
            folder,
            spec,
            common.replace("'years': 2", "'years': 3")
                + "'seed': 77, 'scenarios': {'risk': {'catch': "
                + decided.get(0).text("catch")
                + "}, 'rebuild': {'fbar': "
                + decided.get(1).text("fbar")
                + "}}");
    // Three standard errors of a difference between two shares of 3,000.
    assertThat(again.rows(prefix + "advice.csv").get(0).number("pUnderLimit"))
        .isCloseTo(0.2, within(0.031));
    Table.Row rebuilt =
        again.rows(prefix + "catch-options.csv").stream()
            .filter(row -> row.is("scenario", "rebuild") && row.is("year", 2027))
            .findFirst()
            .orElseThrow();
    assertThat(rebuilt.number(prefix.isEmpty() ? "pUnderLimit" : "pUnderLimitByRule"))
        .isCloseTo(0.3, within(0.036));
  }

  @Test
  void aRiskThatNoCatchMeetsClosesTheFisheryAndSaysSo() {
    Advising found =
        Advising.of(FIT, "'replicates': 50, 'limit': 1e6, 'scenarios': {'s': {'risk': 0.05}}");
    assertThat(found.advice("s").number("catch")).isZero();
    assertThat(found.advice("s").text("basis")).endsWith("(cannot be met)");
    assertThat(found.found().warnings).anyMatch(text -> text.contains("cannot be met"));
  }

  @Test
  void rulesWithoutAMeaningAreRefused() {
    Map.of(
            "{'risk': 5}",
            "between 0 and 1",
            "{'catch': 1, 'times': 2}",
            "has neither",
            "{'landings': 1}",
            "does not split",
            "{'fbar': 1, 'maxChange': 20}",
            "0.2 for 20%",
            "{'fleetCatch': {'a': 1}}",
            "several fleets",
            "{'rebuild': {'target': 1, 'year': 2040}}",
            "2026-2028",
            "{'rebuild': {'year': 2027}}",
            "needs a target")
        .forEach(
            (rule, message) ->
                assertThatThrownBy(
                        () -> Advising.of(FIT, "'replicates': 5, 'scenarios': {'s': " + rule + "}"))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void theIntermediateYearOfNorthSeaCodIsThatOfSam(@TempDir Path folder) throws IOException {
    Path cod = Fixtures.shared("reference/sam/cod-base");
    Table expected =
        Table.parse(
            Files.readString(Fixtures.shared("reference/advice/intermediate-year-cod.csv")));
    Path spec = folder.resolve("cod/spec.json");
    Fixtures.hybrid(
            "init", cod.resolve("data"), cod.resolve("model.cfg"), "--out", folder.resolve("cod"))
        .ok();
    Map.of(
            "quota then F",
            "{'catch': 45000}, 'scenarios': {'s': {'fbar': 0.31}}",
            "F then quota",
            "{'fbar': 0.4}, 'scenarios': {'s': {'catch': 50000}}",
            "landings quota",
            "{'fbar': 0.4}, 'scenarios': {'s': {'landings': 40000}}")
        .forEach(
            (name, rules) -> {
              List<Table.Row> found =
                  project(
                          folder,
                          spec,
                          "'years': 2, 'noise': false, 'averagingYears': '2015',"
                              + " 'recruitmentYears': '2006-2015', 'intermediate': "
                              + rules)
                      .rows("catch-options.csv");
              List<Table.Row> rows = expected.where("scenario", name);
              assertThat(found).hasSize(3).hasSameSizeAs(rows);
              for (int i = 0; i < rows.size(); i++) {
                for (String column : List.of("catch", "landings", "fbar", "ssb")) {
                  assertThat(found.get(i).number(column))
                      .as(name + " " + column + " " + i)
                      .isCloseTo(rows.get(i).number(column), withinPercentage(0.05));
                }
              }
            });
  }

  private static double risk(List<Table.Row> risks, String scenario, int year, String threshold) {
    return risks.stream()
        .filter(
            row ->
                row.is("scenario", scenario)
                    && row.is("year", year)
                    && row.is("threshold", threshold))
        .findFirst()
        .orElseThrow()
        .number("pUnder");
  }

  private static Results project(Path folder, Path spec, String settings) {
    Fixtures.hybrid(
            "project",
            spec,
            "--scenarios",
            Fixtures.write(folder.resolve("scenarios.json"), Fixtures.json(settings)),
            "--out",
            folder.resolve("out"))
        .ok();
    return Fixtures.stored(folder.resolve("out"));
  }
}
