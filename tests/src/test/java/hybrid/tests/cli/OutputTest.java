package hybrid.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.core.Hybrid;
import hybrid.core.Run;
import hybrid.core.internal.json.Json;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class OutputTest {
  private static final Path CRAB = Fixtures.CONFIGS.resolve("pibkc.json");
  private static final Path FIXTURES = Fixtures.ROOT.resolve("tests/src/test/fixtures/format-1");
  @TempDir Path folder;

  @Test
  void aRunReplacesOnlyItsOwnFiles() {
    Fixtures.hybrid("retro", CRAB, "--out", folder).ok();
    Fixtures.write(folder.resolve("mine.csv"), "kept");
    Fixtures.hybrid("fit", CRAB, "--out", folder).ok();
    assertThat(folder.resolve("mohn.csv")).doesNotExist();
    Fixtures.write(folder.resolve("mohn.csv"), "kept");
    Fixtures.hybrid("retro", CRAB, "--out", folder).refused("mohn.csv", "in the way");
    assertThat(Fixtures.stored(folder).has("estimates.csv")).isTrue();
    Fixtures.write(folder.resolve("estimates.csv"), "kept");
    Fixtures.hybrid("fit", CRAB, "--out", folder).refused("estimates.csv", "was changed");
    assertThat(List.of("mine.csv", "mohn.csv", "estimates.csv"))
        .allSatisfy(name -> assertThat(folder.resolve(name)).hasContent("kept"));
  }

  @Test
  void aFailedWriteLeavesTheEarlierRunWhole() throws Exception {
    Fixtures.hybrid("retro", CRAB, "--out", folder).ok();
    Map<String, String> before = Fixtures.stored(folder).files();
    // A limit on the size of files stands in for a full disk.
    Fixtures.run(
            Fixtures.command(
                folder,
                Fixtures.program("sh"),
                "-c",
                "ulimit -f 200; exec \"$0\" -XX:-UsePerfData -jar \"$1\" fit \"$2\" --out .",
                Path.of(System.getProperty("java.home"), "bin/java"),
                Fixtures.HOME.resolve("lib/framework-core.jar"),
                CRAB))
        .refused("could not be written");
    assertThat(Fixtures.stored(folder).files()).isEqualTo(before);
    assertThat(folder.resolve(".hybrid-staging")).doesNotExist();
  }

  @Test
  void namesStayText() {
    Path file =
        Fixtures.write(
            folder.resolve("c.json"),
            Json.object(
                "base",
                CRAB,
                "variants",
                Json.object(
                    "=1+1", Json.object(), "../../up", Json.object(), "UP", Json.object())));
    Fixtures.hybrid("compare", file, "--out", folder.resolve("out")).ok();
    assertThat(folder.resolve("out/comparison.csv")).content().contains("\n'=1+1,");
    assertThat(folder.resolve("out/variants").toFile().list()).containsOnly("1-1", "up", "up-2");
    assertThat(Run.read(folder.resolve("out")).variants()).containsKeys("=1+1", "../../up");
  }

  @Test
  void aStoredResultOfFormat1Opens() {
    Run stored = Run.read(FIXTURES.resolve("result"));
    assertThat(stored.number("nll"))
        .isCloseTo(Hybrid.load().fit(FIXTURES.resolve("spec.json")).number("nll"), within(1e-6));
    assertThat(stored.table("mohn.csv")).hasSize(1);
    Fixtures.hybrid("report", FIXTURES.resolve("result"), "--out", folder).ok();
    assertThat(Fixtures.stored(folder).files()).isEqualTo(stored.files());
    Fixtures.write(
        folder.resolve("manifest.json"), "{\"formatVersion\": 99, \"product\": \"HYBRID\"}");
    Fixtures.hybrid("report", folder).refused("newer HYBRID");
  }

  @Test
  void aCheckpointOfFormat1Resumes() throws IOException {
    Fixtures.copy(FIXTURES.resolve("checkpoints"), folder.resolve("resumed/checkpoints"));
    assertThat(
            Fixtures.hybrid(
                    "study",
                    FIXTURES.resolve("study.json"),
                    "--replicates",
                    4,
                    "--out",
                    folder.resolve("resumed"))
                .ok()
                .err())
        .contains("2 of 4 tasks are already saved");
    Fixtures.hybrid(
            "study",
            FIXTURES.resolve("study.json"),
            "--replicates",
            4,
            "--out",
            folder.resolve("fresh"))
        .ok();
    assertThat(
            Fixtures.stored(folder.resolve("resumed")).rows("metrics.csv").get(0).number("value"))
        .isCloseTo(
            Fixtures.stored(folder.resolve("fresh")).rows("metrics.csv").get(0).number("value"),
            withinPercentage(0.01));
  }

  @Test
  void limitsHoldUnderASmallHeap() throws Exception {
    Function<String, ProcessBuilder> limited =
        options -> {
          ProcessBuilder command =
              Fixtures.command(
                  folder, Fixtures.HOME.resolve("hybrid"), "fit", CRAB, "--data", "data");
          command.environment().put("HYBRID_JAVA_OPTS", options);
          return command;
        };
    Fixtures.write(
        folder.resolve("data/indices.csv"), "survey,year,value\n" + "a,2000,1\n".repeat(2_000_000));
    Fixtures.run(limited.apply("-Xmx256m")).refused("past the limit");
    Fixtures.run(limited.apply("-Xms16m -Xmn4m -Xmx16m")).refused("ran out of memory", "-Xmx");
    Files.delete(folder.resolve("data/indices.csv"));
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("data/large.xlsx")))) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      zip.write(new byte[60_000_000]);
    }
    Fixtures.run(limited.apply("-Xmx256m")).refused("limit of 50 MB");
  }
}
