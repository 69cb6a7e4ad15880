package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.cli.Main;
import hybrid.core.internal.cli.Remote;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class MseTest {
  private static final String TUNED =
      "'tuning': {'steady': {'path': 'fbar', 'range': [0.05, 0.85], 'values': 3, 'refinements':"
          + " 2}}";

  /** A spec that cannot converge, since one of its parameters changes nothing. */
  private static final String FLAT =
      "{'extends': 'small.json', 'fishing': {'type': 'double-logistic'},"
          + " 'parameters': {'fishing.a50Falling': {'fixed': 900}}}";

  @TempDir Path folder;

  private Path file(String... overrides) {
    return Loops.write(folder, overrides);
  }

  private Results run(Path file, String out, Object... flags) {
    Fixtures.hybrid(
            Stream.concat(Stream.of("mse", file, "--out", folder.resolve(out)), Stream.of(flags))
                .toArray())
        .ok();
    return Fixtures.stored(folder.resolve(out));
  }

  private static double value(Results run, String procedure, String model, String measure) {
    return run.rows("measures.csv").stream()
        .filter(
            row ->
                row.is("procedure", procedure)
                    && row.is("operatingModel", model)
                    && row.is("period", "all")
                    && row.is("measure", measure))
        .findFirst()
        .orElseThrow()
        .number("value");
  }

  @Test
  void resumedAndShardedRunsGiveThePlainRunsFiles() throws IOException {
    Path file = file(TUNED);
    Results plain = run(file, "plain");
    assertThat(plain.files()).containsKeys("measures.csv", "tuning.csv");

    // A kill leaves some whole lines of the checkpoint, and part of the next.
    try (Stream<Path> files = Files.list(folder.resolve("plain/checkpoints"))) {
      Path saved = files.filter(Files::isRegularFile).findFirst().orElseThrow();
      String text = Files.readString(saved);
      Fixtures.write(
          folder.resolve("killed/checkpoints").resolve(saved.getFileName()),
          text.substring(0, text.length() / 2));
    }
    Fixtures.Exit resumed =
        Fixtures.hybrid("mse", file, "--out", folder.resolve("killed"), "--threads", 1).ok();
    assertThat(resumed.err()).containsPattern("note: [1-3]\\d of 40 tasks are already saved");
    assertThat(Fixtures.stored(folder.resolve("killed")).files()).isEqualTo(plain.files());
    assertThat(Fixtures.hybrid("mse", file, "--out", folder.resolve("killed")).ok().err())
        .contains("40 of 40 tasks")
        .doesNotContain("refinement 1:", "other settings");

    for (int shard = 1; shard <= 3; shard++) {
      Fixtures.hybrid("mse", file, "--shard", shard + "/3", "--out", folder.resolve("part" + shard))
          .ok();
    }
    assertThat(
            run(
                    file,
                    "merged",
                    "--merge",
                    folder.resolve("part3"),
                    folder.resolve("part1"),
                    folder.resolve("part2"))
                .files())
        .isEqualTo(plain.files());
    Fixtures.hybrid("report", folder.resolve("plain"), "--out", folder.resolve("redrawn")).ok();
    assertThat(Fixtures.stored(folder.resolve("redrawn")).files()).isEqualTo(plain.files());
  }

  @Test
  void tasksRunFromTheirDescriptionAlone() {
    Path file = file(TUNED, "'replicates': 3, 'years': 3", Loops.ASSESSED);
    Results local = run(file, "local");
    PrintWriter nowhere = new PrintWriter(new StringWriter());
    List<String> shipped = new ArrayList<>();
    assertThat(
            Main.run(
                new String[] {"mse", file.toString(), "--out", folder.resolve("remote").toString()},
                nowhere,
                nowhere,
                (description, jars, tasks, done) -> {
                  shipped.add(description);
                  IntFunction<String> remote = Remote.tasks(description);
                  for (int i = tasks.length - 1; i >= 0; i--) {
                    done.accept(tasks[i], remote.apply(tasks[i]));
                  }
                }))
        .isZero();
    assertThat(shipped).isNotEmpty().noneMatch(text -> text.contains("small.json"));
    assertThat(Fixtures.stored(folder.resolve("remote")).files()).isEqualTo(local.files());
  }

  @Test
  void proceduresMeetTheSameRandomNumbersAndModelsTheirWeights() {
    Results run =
        run(file("'procedures': {'twin': {'type': 'constant-fbar', 'fbar': 0.2}}"), "out");
    Table runs = run.table("single-runs.csv").orElseThrow();
    assertThat(runs.select(row -> row.is("procedure", "twin"), "ssb", "catch").toCsv())
        .isEqualTo(runs.select(row -> row.is("procedure", "steady"), "ssb", "catch").toCsv());
    assertThat(runs.select(row -> row.is("procedure", "quota"), "recruitment").toCsv())
        .isEqualTo(runs.select(row -> row.is("procedure", "steady"), "recruitment").toCsv());
    assertThat(value(run, "steady", "weighted", "fbar")).isCloseTo(0.2, within(1e-6));
    assertThat(value(run, "quota", "lenient", "yield")).isCloseTo(10000, within(0.1));
    double strict = value(run, "steady", "strict", "risk1");
    double lenient = value(run, "steady", "lenient", "risk1");
    assertThat(strict).isGreaterThan(lenient);
    assertThat(value(run, "steady", "weighted", "risk1"))
        .isCloseTo(0.25 * strict + 0.75 * lenient, within(1e-12));
  }

  @Test
  void tuningChoosesTheHighestYieldThatPasses() {
    Results run = run(file(TUNED), "out");
    List<Table.Row> tried = run.rows("tuning.csv");
    Table.Row chosen =
        tried.stream().filter(row -> row.is("chosen", true)).findFirst().orElseThrow();
    Table.Row next = tried.get(tried.indexOf(chosen) + 1);
    assertThat(chosen.number("risk3")).isLessThanOrEqualTo(0.2);
    assertThat(next.number("risk3")).isGreaterThan(0.2);
    assertThat(next.number("value") - chosen.number("value")).isCloseTo(0.1, within(1e-9));

    Results direct =
        run(file("'procedures': {'steady': {'fbar': " + chosen.text("value") + "}}"), "direct");
    for (String measure : List.of("risk3", "yield")) {
      assertThat(value(run, "steady (tuned)", "strict", measure))
          .isEqualTo(value(direct, "steady", "strict", measure));
    }
    assertThat(
            run(file(TUNED, "'tuning': {'steady': {'under': 'weighted'}}"), "out")
                .rows("tuning.csv"))
        .anyMatch(row -> row.is("chosen", true) && row.number("value") > chosen.number("value"));
  }

  @Test
  void tuningSaysWhenNothingPasses() {
    Fixtures.Exit exit =
        Fixtures.hybrid(
                "mse",
                file(TUNED, "'operatingModels': {'strict': {'limit': 1e8}}"),
                "--out",
                folder.resolve("out"))
            .ok();
    assertThat(exit.err()).contains("none of the 3 values of fbar");
    assertThat(exit.out()).startsWith("Risk 3 in ").contains("1.000*").doesNotContain("(tuned)");
  }

  @Test
  void failuresAreCountedAndTheirReplicatesKept() {
    Path file =
        file(
            "'replicates': 2, 'years': 2, 'procedures': {'blind': {'type': 'assessment', 'rule':"
                + " {'fbar': 0.2}, 'fallback': 'no-fishing', 'spec': "
                + FLAT
                + "}}");
    Fixtures.Exit exit = Fixtures.hybrid("mse", file, "--out", folder.resolve("out"));
    assertThat(exit.code()).as(exit.err()).isEqualTo(3);
    assertThat(exit.err()).contains("\"blind\": 8 of 8 assessments failed");
    Results run = Fixtures.stored(folder.resolve("out"));
    assertThat(value(run, "blind", "weighted", "failed")).isEqualTo(1);
    assertThat(value(run, "blind", "weighted", "closure")).isEqualTo(1);
    assertThat(value(run, "blind", "weighted", "ssb"))
        .isGreaterThan(value(run, "steady", "weighted", "ssb"));
  }

  @Test
  void aComparisonGivesAnOperatingModelForEachVariant() {
    Fixtures.write(
        folder.resolve("both.json"),
        Fixtures.json(
            "'base': 'small.json', 'variants': {'a': {}, 'b': {'population': {'fbarAges':"
                + " '3-4'}}}"));
    Results run =
        run(
            file(
                "'replicates': 2, 'operatingModels': {'strict': null, 'lenient':"
                    + " {'spec': 'both.json', 'weight': {'a': 4, 'b': 1}}}"),
            "out");
    assertThat(
            run.table("operating-models.csv")
                .orElseThrow()
                .select(row -> true, "operatingModel", "weight")
                .toCsv())
        .endsWith("lenient: a,0.8\nlenient: b,0.2\n");
    assertThat(value(run, "steady", "weighted", "fbar")).as("Fbar is over different ages").isNaN();
    assertThat(value(run, "steady", "weighted", "ssb")).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'replicate': 3 | unknown key
          'riskLevel': 5 | under 1
          'riskPeriod': 'lnog' | there is no period
          'periods': {'early': '1-5'} | not within the loop's years
          'measures': [{'type': 'risk9'}] | unknown measure type
          'procedures': {'steady': {'fbar': -1}} | 0 or more
          'tuning': {'stedy': {'path': 'fbar', 'range': [0, 1]}} | no procedure
          'tuning': {'steady': {'path': 'fbra', 'range': [0, 1]}} | fbra cannot be set
          'tuning': {'steady': {'path': 'fbar', 'range': [1, 0]}} | two rising numbers
          'procedures': {'bad': {'type': 'shortcut', 'rule': {'fbra': 0.2}}} | the procedure "bad"
          'operatingModels': {'strict': {'limit': 'Blom'}} | the operating model "strict"
          'operatingModels': {'weighted': 'small.json'} | is taken
          'operatingModels': {'strict': {'weight': -1}} | 0 or more
          'operatingModels': {'strict': {'future': {'foo': 1}}} | unknown key
          'operatingModels': {'old': {'extends': 'small.json', 'years': '2010-2020'}} | different years
          """)
  void aMistakeIsRefusedBeforeAnyWork(String mistake, String message) {
    Fixtures.hybrid("check", file(mistake)).refused(message);
    Fixtures.hybrid("mse", file(mistake), "--out", folder.resolve("out")).refused(message);
    assertThat(folder.resolve("out/checkpoints")).doesNotExist();
  }

  @Test
  void anOperatingModelThatDoesNotConvergeIsRefusedByName() {
    Path file = file("'operatingModels': {'stuck': " + FLAT + "}");
    Fixtures.hybrid("mse", file, "--out", folder.resolve("out"))
        .refused("\"stuck\"", "did not converge");
  }

  @Test
  void theShippedExampleIsValid() {
    assertThat(Fixtures.hybrid("check", Fixtures.CONFIGS.resolve("mse.json")).ok().out())
        .contains("valid", "M rises");
  }
}
