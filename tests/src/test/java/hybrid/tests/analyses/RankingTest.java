package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.DataSet;
import hybrid.core.internal.comparison.Comparison;
import hybrid.core.internal.comparison.ComparisonSettings;
import hybrid.core.internal.comparison.Ensemble;
import hybrid.core.internal.comparison.VariantResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.output.FitFiles;
import hybrid.core.internal.report.Merger;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.simulation.Source;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.spec.Variant;
import hybrid.tests.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What a comparison may rank and pool, in new results and in those of release 1.0.0. */
class RankingTest {
  private static final String AR1 =
      "'fishing': {'type': 'ar1-ar1', 'ages': ['2', '3', '4', '5', '6', '7+']}";

  private static VariantResults entry(String name, Spec spec, DataSet data) {
    Fit fit = Fixtures.CONTEXT.fitter().fit(spec, data);
    return new VariantResults(
        name,
        FitFiles.of(
            fit,
            new Variant(name, spec.json(), Map.of()),
            FitFiles.provenance(spec, data),
            Fixtures.CATALOG));
  }

  private static VariantResults entry(String name, String overrides) {
    Spec spec = Fixtures.spec(Fixtures.SHORT, overrides);
    return entry(name, spec, Fixtures.data(spec));
  }

  /** Takes out what release 1.0.0 did not store. */
  private static VariantResults old(VariantResults entry) {
    return new VariantResults(
        entry.name,
        new Results()
            .putAll("", entry.files)
            .put("fit.json", entry.summary.without("diffuseLogDet", "meanings")));
  }

  private static Comparison compare(VariantResults... entries) {
    return new Comparison("test", List.of(entries), Ensemble.Weights.EQUAL);
  }

  private static int wins(Spec truth, Spec right, Spec wrong) {
    Source source = Source.of(truth, Fixtures.data(truth), true, Fixtures.CONTEXT.fitter());
    Random random = new Random(1);
    int wins = 0;
    for (int replicate = 0; replicate < 8; replicate++) {
      DataSet data = source.draw(true, random).data();
      List<Table.Row> rows =
          compare(entry("wrong", wrong, data), entry("right", right, data))
              .files()
              .rows("comparison.csv");
      wins += rows.get(0).is("variant", "right") && rows.get(1).is("rank", 2) ? 1 : 0;
    }
    return wins;
  }

  @Test
  void aicPicksTheTrueFishingStructure() {
    Spec walk = Fixtures.spec(Fixtures.SHORT);
    Spec ar1 = Fixtures.spec(Fixtures.SHORT, AR1);
    assertThat(
            wins(
                walk.withFixed("fishing.sd", 0.15)
                    .withFixed("fishing.rho", 0.8)
                    .withFixed("recruitment.sd", 0.3),
                walk,
                ar1))
        .isGreaterThanOrEqualTo(6);
    assertThat(
            wins(
                ar1.withFixed("fishing.sd", 0.3)
                    .withFixed("fishing.phiAge", 0.5)
                    .withFixed("fishing.phiYear", 0.3)
                    .withFixed("recruitment.sd", 0.3),
                ar1,
                walk))
        .isGreaterThanOrEqualTo(6);
  }

  @Test
  void oneModelHasOneRankWhetherItsLevelsAreStatesOrParameters() {
    VariantResults states =
        entry(
            "states",
            "'fishing': {'correlation': 'independent'}, 'parameters': {'fishing.sd': {'fixed':"
                + " 0.0001}}");
    VariantResults parameters =
        entry(
            "parameters",
            AR1
                + ", 'parameters': {'fishing.sd': {'fixed': 0.0001}, 'fishing.phiAge': {'fixed':"
                + " 0}, 'fishing.phiYear': {'fixed': 0}}");
    Comparison now = compare(states, parameters);
    assertThat(now.files().rows("comparison.csv").get(1).number("deltaAic"))
        .isCloseTo(0, within(1.0));
    assertThat(now.findings.warnings).isEmpty();
    assertThat(
            VariantResults.messages(
                Merger.of(
                    Map.of(
                        "a",
                        old(states).files.put("fit.json", old(states).summary.with("name", "old")),
                        "b",
                        parameters.files),
                    ComparisonSettings.of(Ensemble.Weights.AIC)),
                "warnings"))
        .anyMatch(text -> text.contains("cannot be trusted"));
    // These two have the same diffuse states, so their ranks hold, and the frozen F is far behind.
    assertThat(compare(old(states), old(entry("walk", ""))).findings.warnings)
        .singleElement()
        .asString()
        .contains("what the scorecard rejects: \"states\"");

    Results stored = compare(old(states), old(parameters)).files();
    stored
        .put(
            "comparison.csv",
            stored.table("comparison.csv").orElseThrow().select(row -> true, "variant", "rank"))
        .put(
            "comparison.json",
            stored.json("comparison.json").orElseThrow().with("warnings", List.of()));
    Results opened = Merger.of(Map.of("a", stored), ComparisonSettings.of(Ensemble.Weights.EQUAL));
    assertThat(VariantResults.messages(opened, "warnings"))
        .anyMatch(text -> text.contains("cannot be trusted"));
    assertThat(opened.files().get("comparison.csv"))
        .isEqualTo(stored.files().get("comparison.csv"));
  }

  @Test
  void poolsOnlyWhatMeansTheSame() {
    VariantResults all = entry("all", "'population': {'fbarAges': null}");
    VariantResults spelt = entry("spelt", "'population': {'fbarAges': '2+'}");
    VariantResults older =
        entry(
            "older",
            "'population': {'fbarAges': null}, 'fishing': {'ages': ['4', '5', '6', '7+']}");
    VariantResults walk =
        entry(
            "walk",
            "'population': {'type': 'random-walk'}, 'recruitment': null, 'fishing': null,"
                + " 'naturalMortality': null, 'catch': null, 'surveys': {'autumn': null, 'spring':"
                + " null, 'eggs': {'of': 'biomass'}}");
    VariantResults late =
        entry(
            "late",
            "'ages': '3-11', 'fishing': {'ages': ['3', '4', '5', '6', '7+']}, 'surveys': {'autumn':"
                + " {'qAges': ['3', '4', '5+']}}");
    VariantResults base = entry("base", "");
    for (VariantResults first : List.of(all, old(all))) {
      assertThat(compare(first, spelt).poolable("all variants"))
          .containsExactlyInAnyOrder("ssb", "biomass", "recruitment", "fbar", "catch");
      Comparison unlike = compare(first, older);
      assertThat(unlike.files().rows("ensemble.csv"))
          .anyMatch(row -> row.is("quantity", "ssb"))
          .noneMatch(row -> row.is("quantity", "fbar"));
      assertThat(unlike.findings.warnings)
          .anyMatch(text -> text.contains("2-11 in [all]") && text.contains("4-11 in [older]"));
      assertThat(compare(first, walk).files().has("ensemble.csv")).isFalse();
    }
    for (VariantResults first : List.of(base, old(base))) {
      assertThat(compare(first, late).poolable("all variants"))
          .contains("fbar", "catch")
          .doesNotContain("recruitment", "biomass");
    }
  }

  @Test
  void theSpreadLeavesOutFbarOverOtherAges() {
    List<VariantResults> grid =
        List.of(
                entry("a", ""),
                entry("b", "'population': {'fbarAges': '2-4', 'processError': false}"))
            .stream()
            .map(
                each ->
                    new VariantResults(
                        each.name,
                        each.files.put(
                            "fit.json",
                            each.summary.with("levels", Json.object("population", each.name)))))
            .toList();
    assertThat(compare(grid.get(0), grid.get(1)).files().rows("spread.csv"))
        .anyMatch(row -> row.is("quantity", "ssb"))
        .noneMatch(row -> row.is("quantity", "fbar"));
  }

  @Test
  void hindcastScoresSayWhatTheyRestOn() {
    VariantResults both = entry("both", "");
    VariantResults one = new VariantResults("one", new Results().putAll("", both.files));
    Table made =
        new Table(
                "source",
                "stratum",
                "age",
                "year",
                "horizon",
                "observed",
                "predicted",
                "naive",
                "logScore")
            .add("eggs", "", null, 2024, 1, 8, 4, 2, -1)
            .add("autumn", "", 2, 2024, 1, 8, 8, 2, -1)
            .add("autumn", "", 3, 2024, 1, 8, 8, 2, -1);
    both.files.put("hindcast.csv", made);
    one.files.put("hindcast.csv", made);
    assertThat(compare(both, one).findings.warnings)
        .singleElement()
        .asString()
        .contains("identical fit");
    one.files.put(
        "hindcast.csv",
        made.select(row -> row.is("source", "eggs"), made.columns().toArray(String[]::new)));
    Comparison comparison = compare(both, one);
    Table.Row row = comparison.files().rows("comparison.csv").get(0);
    assertThat(
            List.of(
                row.text("hindcastValues"),
                row.text("hindcastSurveys"),
                row.text("ownHindcastValues")))
        .containsExactly("1", "eggs (1)", "3");
    assertThat(row.number("mase")).isCloseTo(0.5, within(1e-9));
    assertThat(row.number("ownMase")).isCloseTo(1.0 / 6, within(1e-9));
    assertThat(comparison.findings.warnings)
        .filteredOn(text -> !text.contains("identical fit"))
        .singleElement()
        .asString()
        .contains("1 of the 3", "[one] did not predict autumn (2)");
  }
}
