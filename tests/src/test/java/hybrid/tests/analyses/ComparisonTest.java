package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.core.internal.comparison.VariantResults;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
  @TempDir Path folder;

  private Results compare(String members, int exit, Object... flags) {
    Path file =
        Fixtures.write(
            folder.resolve("c.json"),
            Fixtures.json(members)
                .with(
                    "base",
                    Fixtures.write(folder.resolve("b.json"), Fixtures.spec(Fixtures.SHORT))));
    assertThat(
            Fixtures.hybrid(
                    Stream.concat(
                            Stream.of("compare", file, "--out", folder.resolve("out")),
                            Stream.of(flags))
                        .toArray())
                .code())
        .isEqualTo(exit);
    return Fixtures.stored(folder.resolve("out"));
  }

  @Test
  void ranksOnlyWithinGroupsAndSurvivesAFailure() {
    Results run =
        compare(
            "'variants': {'a': {}, 'b': {'recruitment': {'type': 'ar1'}}, 'c': {'surveys': {'eggs':"
                + " null}}, '../=bad': {'fishing': {'type': 'none'}}}",
            3,
            "--weights",
            "aic");
    Table table = run.table("comparison.csv").orElseThrow();
    assertThat(
            table.rows().stream()
                .map(row -> row.text("group") + row.text("rank") + row.text("status")))
        .containsExactly("A1converged", "A2converged", "B1converged", "refused");
    Table.Row second = table.rows().get(1);
    ModelAtPoint.assertClose(
        second.number("diffuseAic"),
        second.number("diffuseLogDet")
            + 2
                * (second.number("nll")
                    + second.number("fixedEffects")
                    + second.number("diffuseStates")));
    ModelAtPoint.assertClose(
        second.number("weight"), 1 / (1 + Math.exp(second.number("deltaAic") / 2)));
    assertThat(VariantResults.messages(run, "notes"))
        .anyMatch(note -> note.contains("it leaves out survey eggs"));
    assertThat(run.has("variants/bad/fit.json")).isTrue();
  }

  @Test
  void theEnsembleAndTheSpreadEqualTheirFormulas() {
    Results run =
        compare(
            "'grid': {'naturalMortality': {'low': {'value': 0.15}, 'high': {'value': 0.35}},"
                + " 'recruitment': {'walk': {}, 'mean': {'type': 'ar1'}}}",
            0);
    List<Table.Row> members =
        VariantResults.in(run).stream()
            .map(
                entry ->
                    entry.files.table("estimates.csv").orElseThrow().where("year", 2024).get(0))
            .toList();
    double[] logs = members.stream().mapToDouble(row -> Math.log(row.number("estimate"))).toArray();
    double between = StatUtils.populationVariance(logs);
    Table.Row ensemble = run.table("ensemble.csv").orElseThrow().where("year", 2024).get(0);
    ModelAtPoint.assertClose(
        ensemble.number("structuralShare"),
        between
            / (between
                + members.stream().mapToDouble(row -> Math.pow(row.number("logSe"), 2) / 4).sum()));
    ModelAtPoint.assertClose(
        members.stream()
            .mapToDouble(
                row ->
                    ModelAtPoint.cdf(
                            Math.log(ensemble.number("upper") / row.number("estimate"))
                                / row.number("logSe"))
                        / 4)
            .sum(),
        0.975);
    ModelAtPoint.assertClose(
        run.rows("spread.csv").get(0).number("share"),
        Math.pow((logs[0] + logs[1] - logs[2] - logs[3]) / 4, 2) / between);
  }

  @Test
  void shardsMergeToTheSameResult() {
    String variants =
        "'variants': {'a': {}, 'b': {'recruitment': {'type': 'ar1'}}, 'c': {'fishing': {'type':"
            + " 'logistic'}}}";
    Results whole = compare(variants, 0);
    Fixtures.hybrid(
            "compare", folder.resolve("c.json"), "--shard", "1/2", "--out", folder.resolve("one"))
        .ok();
    Fixtures.hybrid(
            "compare",
            folder.resolve("c.json"),
            "--merge",
            folder.resolve("one"),
            "--out",
            folder.resolve("out"))
        .refused("2 of the 3");
    Fixtures.hybrid(
            "compare", folder.resolve("c.json"), "--shard", "2/2", "--out", folder.resolve("two"))
        .ok();
    assertThat(
            compare(variants, 0, "--merge", folder.resolve("one"), folder.resolve("two")).files())
        .isEqualTo(whole.files());
  }

  @Test
  void theGridConvergesOnTheExample() {
    Fixtures.hybrid("compare", Fixtures.CONFIGS.resolve("grid.json"), "--out", folder);
    assertThat(VariantResults.in(Fixtures.stored(folder)))
        .hasSize(30)
        .filteredOn(VariantResults::converged)
        .hasSizeGreaterThanOrEqualTo(28);
  }

  @Test
  void identicalVariantsAreWarnedOf() {
    Results run =
        compare(
            "'variants': {'a': {}, 'b': {'recruitment': {'type': 'ar1'}}, 'c': {'description': 'a"
                + " again'}}",
            0);
    assertThat(VariantResults.messages(run, "warnings"))
        .filteredOn(text -> text.contains("identical fit"))
        .singleElement()
        .asString()
        .contains(": a; c.");
  }
}
