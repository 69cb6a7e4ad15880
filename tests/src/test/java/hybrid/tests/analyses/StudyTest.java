package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.core.internal.comparison.VariantResults;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.study.Study;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
  private static final Path SMOOTHING = Fixtures.CONFIGS.resolve("studies/survey-smoothing.json");
  @TempDir Path folder;

  private static double metric(Results run, String scenario, String estimator, String metric) {
    return run.rows("metrics.csv").stream()
        .filter(
            row ->
                row.is("scenario", scenario)
                    && row.is("estimator", estimator)
                    && row.is("metric", metric))
        .findFirst()
        .orElseThrow()
        .number("value");
  }

  @Test
  @Tag("slow")
  void reproducesPerrettiTables2And3() throws Exception {
    Fixtures.run(
            Fixtures.command(
                folder,
                Fixtures.HOME.resolve("hybrid"),
                "study",
                SMOOTHING,
                "--data",
                Fixtures.shared("data/georges-bank-yellowtail/history.csv"),
                "--replicates",
                1000,
                "--out",
                folder))
        .ok();
    Results run = Fixtures.stored(folder);
    List<String> estimators =
        List.of("empirical-3yr", "state-space-3yr", "empirical-terminal", "state-space-terminal");
    Map.of(
            "no-change",
            List.of(0.489, 0.485, 0.328, 0.290, 0.006),
            "up-recruitment",
            List.of(1.212, 1.360, 0.547, 0.529, -0.040),
            "up-fishing",
            List.of(0.509, 0.528, 0.397, 0.342, -0.011),
            "down-recruitment",
            List.of(0.819, 0.865, 0.212, 0.222, 0.066),
            "down-fishing",
            List.of(0.616, 0.628, 0.275, 0.254, 0.027))
        .forEach(
            (scenario, paper) -> {
              double[] mae =
                  ModelAtPoint.over(0, 3, k -> metric(run, scenario, estimators.get(k), "mae"));
              IntStream.range(0, 4)
                  .forEach(
                      k ->
                          assertThat(mae[k])
                              .as(scenario)
                              .isCloseTo(paper.get(k), withinPercentage(10)));
              assertThat(Math.max(mae[2], mae[3])).isLessThan(Math.min(mae[0], mae[1]));
              assertThat(metric(run, scenario, estimators.get(3), "rho"))
                  .isCloseTo(paper.get(4), within(0.01));
            });
  }

  @Test
  @Tag("slow")
  void aKilledRunResumesToTheSameResult() throws Exception {
    Path out = folder.resolve("killed");
    Process process =
        Fixtures.command(
                folder,
                Fixtures.HOME.resolve("hybrid"),
                "study",
                SMOOTHING,
                "--replicates",
                30,
                "--out",
                out)
            .start();
    while (process.isAlive()
        && Stream.ofNullable(out.resolve("checkpoints").toFile().listFiles())
            .flatMap(Arrays::stream)
            .noneMatch(file -> file.length() > 30_000)) {
      Thread.sleep(10);
    }
    process.destroyForcibly().waitFor();
    assertThat(out.resolve("metrics.csv")).doesNotExist();
    Files.writeString(
        out.resolve("checkpoints").toFile().listFiles()[0].toPath(),
        "123 149 {\"torn",
        StandardOpenOption.APPEND);
    assertThat(Fixtures.hybrid("study", SMOOTHING, "--replicates", 30, "--out", out).ok().err())
        .containsPattern("[1-9]\\d* of 150 tasks are already saved");
    Fixtures.hybrid(
            "study",
            SMOOTHING,
            "--replicates",
            30,
            "--threads",
            1,
            "--out",
            folder.resolve("whole"))
        .ok();
    assertThat(Fixtures.stored(out).files())
        .isEqualTo(Fixtures.stored(folder.resolve("whole")).files());
    assertThat(
            Fixtures.hybrid("study", SMOOTHING, "--replicates", 2, "--seed", 2, "--out", out)
                .ok()
                .err())
        .contains("0 of 10 tasks", "are not used");
  }

  @Test
  void theSimulatorAndTheMetricsEqualClosedForms() {
    Fixtures.write(
        folder.resolve("h.csv"),
        "year,recruitment,f\n"
            + IntStream.range(2001, 2011)
                .mapToObj(year -> year + ",1000,0.3\n")
                .collect(Collectors.joining()));
    Fixtures.hybrid(
            "study",
            Fixtures.write(
                folder.resolve("s.json"),
                Fixtures.json(
                    "'data': 'h.csv', 'replicates': 10000, 'estimators': {'mean': {'estimator':"
                        + " {'type': 'survey-mean'}}}, 'operatingModel': {'type': 'age-history',"
                        + " 'weights': [2], 'naturalMortality': 0.2, 'surveys': {'a': {'sd':"
                        + " 0.5}}}, 'metrics': [{'type': 'bias'}, {'type': 'mae', 'relative':"
                        + " true}, {'type': 'rmse', 'relative': true}, {'type': 'coverage',"
                        + " 'level': 80}, {'type': 'deciles'}]")),
            "--out",
            folder.resolve("out"))
        .ok();
    Table metrics = Fixtures.stored(folder.resolve("out")).table("metrics.csv").orElseThrow();
    double biomass = 2000 / (1 - Math.exp(-0.5));
    ModelAtPoint.assertClose(
        Fixtures.stored(folder.resolve("out")).rows("examples.csv").get(0).number("truth"),
        biomass);
    Map.of(
            "bias",
            biomass * Math.expm1(0.125),
            "relative-mae",
            Math.exp(0.125) * (2 * ModelAtPoint.cdf(0.5) - 1),
            "relative-rmse",
            Math.sqrt(Math.exp(0.5) - 2 * Math.exp(0.125) + 1),
            "coverage80",
            0.8,
            "decile01",
            0.1,
            "decile10",
            0.1)
        .forEach(
            (name, exact) ->
                assertThat(metrics.where("metric", name).get(0).number("value"))
                    .as(name)
                    .isCloseTo(
                        exact, within(3 * metrics.where("metric", name).get(0).number("se"))));
    assertThat(metrics.where("metric", "coverage80").get(0).number("se"))
        .isCloseTo(Math.sqrt(0.16 / 10000), withinPercentage(5));
  }

  @Test
  void adjustingForRhoRemovesBiasWhenMRises() {
    Json study =
        Inheritance.read(Fixtures.CONFIGS.resolve("studies/retrospective-adjustment.json"));
    String scenario = "M rises, precise totals, large samples";
    Results run =
        Study.run(
            study
                .with("scenarios", Json.object(scenario, study.get("scenarios").get(scenario)))
                .with("replicates", 2)
                .with("bootstrap", 4)
                .with("peels", 3),
            Fixtures.CONTEXT);
    assertThat(metric(run, scenario, "never adjusted", "rho-significant95:ssb")).isOne();
    assertThat(metric(run, scenario, "never adjusted", "relative-bias:ssb"))
        .isGreaterThan(Math.abs(metric(run, scenario, "always adjusted", "relative-bias:ssb")));
    assertThat(metric(run, scenario, "adjusted if significant", "relative-bias:ssb"))
        .isEqualTo(metric(run, scenario, "always adjusted", "relative-bias:ssb"));
  }

  @Test
  void failedFitsAreCounted() {
    Results run =
        Study.run(
            Fixtures.json(
                "'operatingModel': {'type': 'model', 'spec': 'pibkc.json'}, 'replicates': 3,"
                    + " 'metrics': [{'type': 'mae'}], 'estimators': {'good': 'pibkc.json', 'bad':"
                    + " {'extends': 'pibkc.json', 'parameters': {'population.logBiomass[1980]':"
                    + " {'start': 1e200}}}}"),
            Fixtures.CONTEXT);
    assertThat(run.rows("failures.csv").stream().map(row -> row.integer("failed")))
        .containsExactly(0, 3);
    assertThat(VariantResults.messages(run, "warnings"))
        .singleElement()
        .asString()
        .contains("3 of 3 replicates failed");
  }
}
