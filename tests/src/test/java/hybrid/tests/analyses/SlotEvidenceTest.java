package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.comparison.Comparison;
import hybrid.core.internal.comparison.Ensemble;
import hybrid.core.internal.comparison.VariantResults;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A made-up grid of three options of F by three of M, whose effects add. */
class SlotEvidenceTest {
  private static final double[] AIC = {12, 0, 5};
  private static final double[] SCORE = {-1.1, -1.4, -1};
  private static final double[] RHO = {-0.05, 0.1, -0.3};
  private static final double[] SSB = {1, 1.5, 0.8};

  private static VariantResults cell(int f, int m, String observations, double extraAic) {
    Json levels = Json.object("fishing", "f" + f, "naturalMortality", "m" + m);
    double aic = 100 + AIC[f] + 40 * m + extraAic;
    Json part = Json.object("scale", observations, "count", 1, "censored", 0);
    Results files =
        new Results()
            .put(
                "fit.json",
                Fixtures.json(
                        "'status': 'converged', 'converged': true, 'lastYear': 2020,"
                            + " 'diffuseStates': 0, 'diffuseLogDet': 0, 'warnings': [], 'notes':"
                            + " [], 'meanings': {'ssb': ['mature weight']}")
                    .with("formatVersion", Results.FORMAT_VERSION)
                    .with("aic", aic)
                    .with("nll", aic / 2)
                    .with("fitted", Json.object("catch", part))
                    .with("levels", levels)
                    .with("spec", levels))
            .put(
                "estimates.csv",
                new Table("quantity", "year", "estimate", "logSe", "lower", "upper")
                    .add("ssb", 2020, 1000 * SSB[f] * (1 + m), 0.1, null, null))
            .put(
                "mohn.csv",
                new Table("quantity", "rho", "lower", "upper")
                    .add("ssb", RHO[f] + Math.signum(RHO[f]) * 0.02 * m, null, null))
            .put(
                "hindcast.csv",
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
                    .add("eggs", "", null, 2020, 1, 8, 4, 2, SCORE[f] - 0.5 * m));
    return new VariantResults("f" + f + " / m" + m, files);
  }

  private static List<VariantResults> grid(BiFunction<Integer, Integer, VariantResults> cells) {
    return IntStream.range(0, 9)
        .mapToObj(i -> cells.apply(i / 3, i % 3))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static VariantResults changed(VariantResults variant, String key, Object value) {
    return new VariantResults(
        variant.name, variant.files.put("fit.json", variant.summary.with(key, value)));
  }

  private static Table evidence(List<VariantResults> grid) {
    return new Comparison("made up", grid, Ensemble.Weights.EQUAL)
        .files()
        .table("slot-evidence.csv")
        .orElseThrow();
  }

  private static void assertColumn(Table table, String slot, String column, double... expected) {
    assertThat(table.where("slot", slot).stream().mapToDouble(row -> row.number(column)).toArray())
        .as(column)
        .containsExactly(expected, within(1e-9));
  }

  private static void assertTrueEffects(Table table) {
    for (String part : List.of("Median", "Min", "Max")) {
      assertColumn(table, "fishing", "aic" + part, 12, 0, 5);
      assertColumn(table, "fishing", "logScore" + part, 0.1, 0.4, 0);
      assertColumn(table, "fishing", "rho" + part, 0, 0.05, 0.25);
      assertColumn(table, "naturalMortality", "aic" + part, 0, 40, 80);
    }
    assertColumn(table, "fishing", "stockRatio", SSB);
    assertColumn(table, "naturalMortality", "stockRatio", 1, 2, 3);
  }

  @Test
  void recoversAdditiveEffects() {
    Table table = evidence(grid((f, m) -> cell(f, m, "logs", 0)));
    assertTrueEffects(table);
    assertColumn(table, "fishing", "aicBest", 0, 3, 0);
    assertColumn(table, "fishing", "logScoreBest", 0, 0, 3);
  }

  @Test
  void failedAndMissingVariantsCostComparisonsButBiasNothing() {
    List<VariantResults> grid = grid((f, m) -> cell(f, m, "logs", 0));
    grid.set(3, changed(grid.get(3), "converged", false));
    grid.remove(8);
    Table table = evidence(grid);
    assertTrueEffects(table);
    assertColumn(table, "fishing", "variants", 3, 3, 2);
    assertColumn(table, "fishing", "converged", 3, 2, 2);
    assertColumn(table, "fishing", "aicSets", 2, 2, 1);
    assertColumn(table, "fishing", "aicBest", 0, 2, 0);
  }

  @Test
  void anInteractionShowsInTheRange() {
    Table table = evidence(grid((f, m) -> cell(f, m, "logs", f == 2 && m == 1 ? -8 : 0)));
    assertColumn(table, "fishing", "aicMedian", 12, 0, 5);
    assertColumn(table, "fishing", "aicMin", 12, 0, -3);
    assertColumn(table, "fishing", "aicBest", 0, 2, 1);
  }

  @Test
  void aicStaysWithinItsGroupButHindcastsCrossIt() {
    Table table = evidence(grid((f, m) -> cell(f, m, f == 1 ? "logits" : "logs", 0)));
    assertThat(table.where("slot", "fishing"))
        .map(row -> row.text("aicAgainst") + ":" + row.text("aicMedian"))
        .containsExactly("f2:7", ":", "f2:0");
    assertColumn(table, "fishing", "logScoreMedian", 0.1, 0.4, 0);
    assertColumn(table, "naturalMortality", "aicSets", 3, 3, 3);
  }

  @Test
  void variantsFromAnotherBaseAreNotMatched() {
    List<VariantResults> grid = grid((f, m) -> cell(f, m, "logs", f == 0 && m == 0 ? 50 : 0));
    grid.set(0, changed(grid.get(0), "spec", grid.get(0).summary.get("spec").with("ages", "3-9")));
    assertColumn(evidence(grid), "fishing", "aicMax", 12, 0, 5);
  }
}
