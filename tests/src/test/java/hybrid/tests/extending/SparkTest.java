package hybrid.tests.extending;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.core.internal.cli.Main;
import hybrid.core.internal.cli.Remote;
import hybrid.core.internal.json.Json;
import hybrid.tests.Fixtures;
import hybrid.tests.analyses.Loops;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class SparkTest {
  @TempDir Path folder;

  private ProcessBuilder submit(Object... arguments) throws IOException {
    Path home =
        Fixtures.needed(
                Fixtures.ROOT.resolve("spark/target/home/jars"), "Spark (build with -Pspark)")
            .getParent();
    Path spark = Files.createTempDirectory(folder, "spark");
    Files.createSymbolicLink(spark.resolve("jars"), home.resolve("jars"));
    ProcessBuilder command =
        Fixtures.command(
            folder,
            Stream.concat(
                    Stream.of(
                        Path.of(System.getProperty("java.home"), "bin/java"),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        home + "/jars/*",
                        "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                        "--add-opens=java.base/java.nio=ALL-UNNAMED",
                        "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
                        "--add-opens=java.base/java.util=ALL-UNNAMED",
                        "org.apache.spark.deploy.SparkSubmit",
                        "--master",
                        "local-cluster[2,1,1024]",
                        "--conf",
                        "spark.ui.enabled=false",
                        "--conf",
                        "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
                        Fixtures.needed(
                            Fixtures.HOME.resolve("hybrid-spark.jar"), "the Spark runner")),
                    Stream.of(arguments))
                .toArray());
    command
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                spark.toString(),
                "SPARK_SCALA_VERSION",
                "2.12",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1"));
    return command;
  }

  @Test
  @Timeout(400)
  void aStudySurvivesAKilledExecutorAndEqualsTheLocalRun() throws Exception {
    Path spec = Fixtures.write(folder.resolve("spec.json"), ExamplePlugin.spec());
    Path study =
        Fixtures.write(
            folder.resolve("study.json"),
            Json.object(
                "operatingModel",
                Json.object("type", "model", "spec", spec),
                "estimators",
                Json.object("same", spec),
                "replicates",
                40,
                "quantities",
                List.of("ssb"),
                "metrics",
                List.of(Json.object("type", "rmse"))));
    Path log = folder.resolve("log");
    Process driver =
        submit("study", study, "--plugins", ExamplePlugin.folder(), "--out", "cluster")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      while (driver.isAlive()
          && Stream.ofNullable(folder.resolve("cluster/checkpoints").toFile().listFiles())
              .flatMap(Arrays::stream)
              .noneMatch(file -> file.length() > 1000)) {
        Thread.sleep(20);
      }
      List<ProcessHandle> executors =
          driver
              .children()
              .filter(child -> child.info().command().orElse("").endsWith("java"))
              .toList();
      assertThat(executors).as(Files.readString(log)).hasSize(2);
      executors.get(0).destroyForcibly();
      assertThat(driver.waitFor()).as(Files.readString(log)).isZero();
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }
    assertThat(Files.readString(log)).contains("Lost executor");
    Fixtures.hybrid(
            "study", study, "--plugins", ExamplePlugin.folder(), "--out", folder.resolve("local"))
        .ok();
    assertThat(Fixtures.stored(folder.resolve("cluster")).files())
        .containsKey("metrics.csv")
        .isEqualTo(Fixtures.stored(folder.resolve("local")).files());
  }

  @Test
  @Timeout(400)
  void aPluginsOwnTableReachesTheExecutors() throws Exception {
    Path spec = Fixtures.ROOT.resolve("examples/tagging/spec.json");
    Path plugins = ExamplePlugin.tagging();
    Fixtures.run(
            submit(
                "retro",
                spec,
                "--peels",
                1,
                "--bootstrap",
                4,
                "--plugins",
                plugins,
                "--out",
                "cluster"))
        .ok();
    Fixtures.hybrid(
            "retro",
            spec,
            "--peels",
            1,
            "--bootstrap",
            4,
            "--plugins",
            plugins,
            "--out",
            folder.resolve("local"))
        .ok();
    assertThat(Fixtures.stored(folder.resolve("cluster")).rows("predictions.csv"))
        .anyMatch(row -> row.is("source", "tags"));
    assertThat(Fixtures.stored(folder.resolve("cluster")).files())
        .containsKey("mohn.csv")
        .isEqualTo(Fixtures.stored(folder.resolve("local")).files());
  }

  @Test
  @Timeout(400)
  void aTunedClosedLoopEqualsTheLocalRun() throws Exception {
    Path loop =
        Loops.write(
            folder,
            Loops.ASSESSED,
            "'replicates': 3, 'years': 3, 'riskLevel': 0.5, 'tuning': {'steady': {'path': 'fbar',"
                + " 'range': [0.05, 0.85], 'values': 2, 'refinements': 1}}");
    Fixtures.run(submit("mse", loop, "--out", "cluster")).ok();
    Fixtures.hybrid("mse", loop, "--out", folder.resolve("local")).ok();
    assertThat(Fixtures.stored(folder.resolve("cluster")).files())
        .containsKeys("measures.csv", "tuning.csv")
        .isEqualTo(Fixtures.stored(folder.resolve("local")).files());
  }

  @ParameterizedTest
  @ValueSource(strings = {"compare pibkc-smoothers.json --retro", "retro pibkc.json --bootstrap=9"})
  void gridsAndBootstrapsRunFromTheirDescriptionsAlone(String command) {
    String[] words = command.split(" ");
    Function<String, String[]> arguments =
        out ->
            new String[] {
              words[0],
              Fixtures.CONFIGS.resolve(words[1]).toString(),
              words[2],
              "--out",
              folder.resolve(out).toString()
            };
    List<Integer> shipped = new ArrayList<>();
    PrintWriter nowhere = new PrintWriter(new StringWriter());
    assertThat(
            Main.run(
                arguments.apply("remote"),
                nowhere,
                nowhere,
                (description, jars, tasks, done) ->
                    Arrays.stream(tasks)
                        .peek(shipped::add)
                        .forEach(task -> done.accept(task, Remote.tasks(description).apply(task)))))
        .isZero();
    Fixtures.hybrid((Object[]) arguments.apply("local")).ok();
    assertThat(shipped).isNotEmpty();
    assertThat(Fixtures.stored(folder.resolve("remote")).files())
        .isEqualTo(Fixtures.stored(folder.resolve("local")).files());
  }
}
