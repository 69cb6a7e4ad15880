package hybrid.tests.extending;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.diagnostics.Peel;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stranger's jar with a table of its own gets every analysis. */
@Tag("slow")
class TaggingExampleTest {
  private static final Path EXAMPLE = Fixtures.ROOT.resolve("examples/tagging");
  private static final Path SPEC = EXAMPLE.resolve("spec.json");
  private static final String REPORTING = "likelihoods.tagging.logitReporting";

  @TempDir Path folder;

  private Results run(String command, Object... more) throws Exception {
    Path out = folder.resolve(command);
    Fixtures.hybrid(
            Stream.concat(
                    Stream.of(command, SPEC, "--plugins", ExamplePlugin.tagging(), "--out", out),
                    Stream.of(more))
                .toArray())
        .ok();
    return Fixtures.stored(out);
  }

  private static List<Table.Row> tags() throws IOException {
    return Table.parse(Files.readString(EXAMPLE.resolve("data/tags.csv"))).rows();
  }

  @Test
  void itIsShort() throws IOException {
    assertThat(Files.readAllLines(EXAMPLE.resolve("src/main/java/example/tagging/TagReturns.java")))
        .hasSizeLessThan(100);
  }

  @Test
  void everyRowHasAPredictionAndAResidual() throws Exception {
    Results results = run("residuals");
    for (String file : List.of("predictions.csv", "residuals.csv")) {
      assertThat(results.rows(file))
          .filteredOn(row -> row.is("source", "tags"))
          .as(file)
          .hasSameSizeAs(tags());
    }
    assertThat(results.rows("residual-tests.csv"))
        .filteredOn(row -> row.is("source", "tags") && row.is("test", "sd"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row.number("statistic"))
                    .isCloseTo(1, within(3 / Math.sqrt(2 * row.number("n")))));
  }

  @Test
  void simulateDrawsNewReturnsForTheSameReleases() throws Exception {
    List<Table.Row> drawn = run("simulate", "--states", "fitted", "--seed", 2).rows("tags.csv");
    assertThat(column(drawn, "released")).isEqualTo(column(tags(), "released"));
    assertThat(column(drawn, "returned"))
        .isNotEqualTo(column(tags(), "returned"))
        .allMatch(count -> count == Math.rint(count));
  }

  private static List<Double> column(List<Table.Row> rows, String name) {
    return rows.stream().map(row -> row.number(name)).toList();
  }

  @Test
  void aPeelCutsTheTableAndLeaveOutDropsIt() throws Exception {
    Catalog catalog = Catalog.load(List.of(ExamplePlugin.tagging()));
    Spec spec = Spec.read(SPEC);
    Peel peel =
        Peel.of(
            ModelBuilder.assemble(
                catalog, spec, new DataLoader(catalog).load(spec), ModelBuilder.Purpose.FIT),
            2);
    assertThat(peel.data().otherTables().get("tags").rows())
        .hasSize((int) tags().stream().filter(row -> row.number("year") <= 2022).count())
        .hasSizeLessThan(tags().size());

    Spec untagged = spec.with("likelihoods", List.of());
    double ssb = Fixtures.fit(untagged).value("ssb", 2024);
    assertThat(run("leave-out").rows("leave-out-summary.csv"))
        .filteredOn(row -> row.is("without", "tags") && row.is("quantity", "ssb"))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.number("estimate")).isCloseTo(ssb, within(1e-4 * ssb));
              assertThat(Math.abs(row.number("change"))).isGreaterThan(1e-3);
            });
  }

  @Test
  void theSelfTestCoversTheReportingRate() throws Exception {
    assertThat(run("self-test", "--replicates", 12).rows("self-test.csv"))
        .filteredOn(row -> row.is("quantity", REPORTING))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.number("coverage")).isGreaterThanOrEqualTo(0.75);
              assertThat(row.number("bias")).isCloseTo(0, within(3 * row.number("biasSe")));
            });
  }
}
