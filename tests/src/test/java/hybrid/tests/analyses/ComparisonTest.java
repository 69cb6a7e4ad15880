package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.core.internal.comparison.Entry;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.tests.Lab;
import hybrid.tests.Probe;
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
        Lab.write(
            folder.resolve("c.json"),
            Lab.json(members)
                .with("base", Lab.write(folder.resolve("b.json"), Lab.spec(Lab.SHORT))));
    assertThat(
            Lab.hybrid(
                    Stream.concat(
                            Stream.of("compare", file, "--out", folder.resolve("out")),
                            Stream.of(flags))
                        .toArray())
                .code())
        .isEqualTo(exit);
    return Lab.stored(folder.resolve("out"));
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
    Probe.assertClose(
        second.number("diffuseAic"),
        second.number("diffuseLogDet")
            + 2
                * (second.number("nll")
                    + second.number("fixedEffects")
                    + second.number("diffuseStates")));
    Probe.assertClose(second.number("weight"), 1 / (1 + Math.exp(second.number("deltaAic") / 2)));
    assertThat(Entry.messages(run, "notes"))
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
        Entry.in(run).stream()
            .map(
                entry ->
                    entry.files.table("estimates.csv").orElseThrow().where("year", 2024).get(0))
            .toList();
    double[] logs = members.stream().mapToDouble(row -> Math.log(row.number("estimate"))).toArray();
    double between = StatUtils.populationVariance(logs);
    Table.Row ensemble = run.table("ensemble.csv").orElseThrow().where("year", 2024).get(0);
    Probe.assertClose(
        ensemble.number("structuralShare"),
        between
            / (between
                + members.stream().mapToDouble(row -> Math.pow(row.number("logSe"), 2) / 4).sum()));
    Probe.assertClose(
        members.stream()
            .mapToDouble(
                row ->
                    Probe.cdf(
                            Math.log(ensemble.number("upper") / row.number("estimate"))
                                / row.number("logSe"))
                        / 4)
            .sum(),
        0.975);
    Probe.assertClose(
        run.rows("spread.csv").get(0).number("share"),
        Math.pow((logs[0] + logs[1] - logs[2] - logs[3]) / 4, 2) / between);
  }

  @Test
  void shardsMergeToTheSameResult() {
    String variants =
        "'variants': {'a': {}, 'b': {'recruitment': {'type': 'ar1'}}, 'c': {'fishing': {'type':"
            + " 'logistic'}}}";
    Results whole = compare(variants, 0);
    Lab.hybrid(
            "compare", folder.resolve("c.json"), "--shard", "1/2", "--out", folder.resolve("one"))
        .ok();
    Lab.hybrid(
            "compare",
            folder.resolve("c.json"),
            "--merge",
            folder.resolve("one"),
            "--out",
            folder.resolve("out"))
        .refused("2 of the 3");
    Lab.hybrid(
            "compare", folder.resolve("c.json"), "--shard", "2/2", "--out", folder.resolve("two"))
        .ok();
    assertThat(
            compare(variants, 0, "--merge", folder.resolve("one"), folder.resolve("two")).files())
        .isEqualTo(whole.files());
  }

  @Test
  void theGridConvergesOnTheExample() {
    Lab.hybrid("compare", Lab.CONFIGS.resolve("grid.json"), "--out", folder);
    assertThat(Entry.in(Lab.stored(folder)))
        .hasSize(30)
        .filteredOn(Entry::converged)
        .hasSizeGreaterThanOrEqualTo(28);
  }
}
