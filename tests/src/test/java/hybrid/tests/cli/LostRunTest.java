package hybrid.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hybrid.core.Run;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.Results;
import hybrid.tests.Fixtures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing that happens to the output folder costs results or data. */
@Tag("slow")
class LostRunTest {
  private static final Path CRAB = Fixtures.CONFIGS.resolve("pibkc.json");
  private static final Path FIXTURES = Fixtures.ROOT.resolve("tests/src/test/fixtures");
  private static final Path STUDY = FIXTURES.resolve("format-1/study.json");
  @TempDir Path folder;

  /** Checks, writes and reads one folder many times, from two threads. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] arguments) {
      OutputFolder out = new OutputFolder(Path.of("out"));
      IntStream.range(0, 40)
          .parallel()
          .forEach(
              i -> {
                String text = arguments[0] + i;
                out.checked(List.of("a.csv"))
                    .write(new Results().put("a.csv", text).put(arguments[0] + "/b.csv", text));
                Map<String, String> files = out.read().files();
                if (files.size() != 2 || files.values().stream().distinct().count() != 1) {
                  throw new AssertionError("a mix of runs: " + files);
                }
              });
    }
  }

  private ProcessBuilder onDrive(String variable, String value, Object... line) throws Exception {
    assumeTrue(System.getProperty("os.name").equals("Linux"), "skipped: the mock needs Linux");
    Path mock = folder.resolve("drive.so");
    if (!Files.exists(mock)) {
      Fixtures.run(
              Fixtures.command(
                  folder,
                  Fixtures.program("gcc"),
                  "-shared",
                  "-fPIC",
                  FIXTURES.resolve("output/drive.c"),
                  "-o",
                  mock,
                  "-ldl"))
          .ok();
    }
    ProcessBuilder command = Fixtures.command(folder, line);
    command.environment().putAll(Map.of("LD_PRELOAD", mock.toString(), variable, value));
    return command;
  }

  @ParameterizedTest
  @ValueSource(strings = {"manifest.json", "estimates.csv", ".hybrid-staging/files/states.csv"})
  void aFileThatCannotBeMovedCostsNeitherRun(String held) throws Exception {
    Path out = folder.resolve("out");
    Fixtures.hybrid("retro", CRAB, "--out", out).ok();
    Map<String, String> before = Fixtures.stored(out).files();
    Fixtures.run(
            onDrive(
                "NO_MOVE",
                "out/" + held,
                Fixtures.HOME.resolve("hybrid"),
                "fit",
                CRAB,
                "--out",
                "out"))
        .refused("Close the file", "kept in out/new-results");
    assertThat(Fixtures.stored(out).files()).isEqualTo(before);
    assertThat(Run.read(out.resolve("new-results")).number("nll"))
        .isEqualTo(Run.read(out).number("nll"));
    Fixtures.hybrid("fit", CRAB, "--out", out).ok();
    assertThat(out.toFile().list()).noneMatch(name -> name.startsWith(".hybrid"));
  }

  @Test
  void aFileThatIsOpenAtTheStartIsRefusedBeforeTheWork() throws Exception {
    Fixtures.hybrid("fit", CRAB, "--out", folder.resolve("out")).ok();
    Fixtures.Exit exit =
        Fixtures.run(
            onDrive(
                "NO_OPEN",
                "out/estimates.csv",
                Fixtures.HOME.resolve("hybrid"),
                "fit",
                CRAB,
                "--out",
                "out"));
    exit.refused("estimates.csv", "Close the file");
    assertThat(exit.out()).isEmpty();
  }

  @Test
  void aDriveWithoutLocksTakesResultsAndCheckpoints() throws Exception {
    Object[] line = {
      Fixtures.HOME.resolve("hybrid"), "study", STUDY, "--replicates=2", "--out=out"
    };
    Fixtures.run(onDrive("NO_LOCKS", "1", line)).ok();
    assertThat(Fixtures.run(onDrive("NO_LOCKS", "1", line)).ok().err())
        .contains("2 of 2 tasks are already saved")
        .doesNotContain("checkpoints of HYBRID");
    assertThat(Fixtures.stored(folder.resolve("out")).has("metrics.csv")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"LOCKS", "NO_LOCKS"})
  void runsTakeTurns(String drive) throws Exception {
    List<Process> writers = new ArrayList<>();
    for (String name : List.of("x", "y", "z")) {
      writers.add(
          onDrive(
                  drive,
                  "1",
                  Path.of(System.getProperty("java.home"), "bin/java"),
                  "-cp",
                  Fixtures.HOME.resolve("lib/framework-core.jar")
                      + File.pathSeparator
                      + Path.of(
                          Writer.class.getProtectionDomain().getCodeSource().getLocation().toURI()),
                  Writer.class.getName(),
                  name)
              .redirectErrorStream(true)
              .start());
    }
    for (Process writer : writers) {
      assertThat(writer.getInputStream()).isEmpty();
      assertThat(writer.waitFor()).isZero();
    }
    assertThat(folder.resolve("out").toFile().list()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({
    "retro, pibkc.json, data.csv",
    "retro, pibkc.json, peels.csv",
    "compare, pibkc.json, comparison.csv",
    "fit, pibkc-smoothers.json, variants",
    "simulate, pibkc.json, README.md",
    "study, studies/survey-smoothing.json, metrics.csv"
  })
  void aFileInTheWayIsRefusedBeforeTheWork(String verb, String spec, String name) {
    Fixtures.write(folder.resolve(name), "mine");
    Fixtures.Exit exit = Fixtures.hybrid(verb, Fixtures.CONFIGS.resolve(spec), "--out", folder);
    exit.refused(name, "in the way");
    assertThat(exit.out()).isEmpty();
    assertThat(folder.toFile().list()).containsOnly(name);
  }

  @Test
  void aClashThatCouldNotBeKnownKeepsTheWork() {
    Fixtures.write(folder.resolve("states.csv"), "mine");
    Fixtures.hybrid("fit", CRAB, "--out", folder).refused("in the way", "new-results");
    assertThat(Run.read(folder.resolve("new-results")).converged()).isTrue();
    assertThat(folder.resolve("states.csv")).hasContent("mine");
  }

  @Test
  void simulateShadowsNoData() throws IOException {
    byte[] workbook = Files.readAllBytes(FIXTURES.resolve("output/made-up.xlsx"));
    Path data = Fixtures.write(folder.resolve("data/data.xlsx"), workbook).getParent();
    Fixtures.hybrid("simulate", CRAB, "--data", data, "--out", data).refused("holds data");
    Fixtures.hybrid("simulate", CRAB, "--out", data).refused("holds data");
    assertThat(data.toFile().list()).containsOnly("data.xlsx");

    Path out = folder.resolve("out");
    Fixtures.hybrid("simulate", CRAB, "--out", out).ok();
    Fixtures.write(out.resolve("notes.txt"), "mine");
    Fixtures.hybrid("simulate", CRAB, "--seed=2", "--out", out).ok();
    Fixtures.hybrid("simulate", out.resolve("spec.json"), "--out", out).refused("holds data");
    Fixtures.write(out.resolve("data.xlsx"), workbook);
    Fixtures.hybrid("simulate", CRAB, "--out", out).refused("holds data");
  }

  @Test
  void aFitDoesNotEraseTheSimulatedDataThatItReads() {
    Fixtures.hybrid("simulate", CRAB, "--replicates=2", "--out", folder).ok();
    Path spec = folder.resolve("replicate-2/spec.json");
    Fixtures.hybrid("fit", spec, "--out", folder).refused("replace the simulated data");
    Fixtures.hybrid("fit", spec, "--out", folder.resolve("fit")).ok();
  }

  @Test
  void anotherVersionsCheckpointsAreNamedEachTime() throws IOException {
    Fixtures.copy(FIXTURES.resolve("format-1/checkpoints"), folder.resolve("checkpoints"));
    String warning = "2 of the 3 tasks come from checkpoints of HYBRID 1.0.0";
    for (int run = 0; run < 2; run++) {
      assertThat(
              Fixtures.hybrid("study", STUDY, "--replicates=3", "--quiet", "--out", folder)
                  .ok()
                  .err())
          .containsOnlyOnce("warning: " + warning);
      assertThat(Run.read(folder).warnings()).anyMatch(text -> text.startsWith(warning));
    }
  }
}
