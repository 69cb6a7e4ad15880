package hybrid.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.Hybrid;
import hybrid.core.Run;
import hybrid.core.internal.output.NativeFiles;
import hybrid.tests.Fixtures;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InstallationTest {
  @TempDir Path folder;

  static Stream<Path> runtimes() {
    return Stream.concat(
        Stream.of(Path.of(System.getProperty("java.home"))),
        Stream.ofNullable(Path.of(System.getProperty("java.home")).getParent().toFile().listFiles())
            .flatMap(Arrays::stream)
            .map(File::toPath)
            .filter(
                home ->
                    home.getFileName().toString().matches("\\D*25\\b.*")
                        && Files.isExecutable(home.resolve("bin/java")))
            .limit(1));
  }

  @ParameterizedTest
  @MethodSource("runtimes")
  @Tag("slow")
  void theArchiveRunsFromAReadOnlyFolderInAnyLocale(Path runtime) throws Exception {
    Path home = folder.resolve("Program Files/hybrid-" + Hybrid.version());
    Fixtures.run(
            Fixtures.command(
                folder,
                Fixtures.program("unzip"),
                "-q",
                Fixtures.ROOT.resolve("target/hybrid-" + Hybrid.version() + ".zip"),
                "-d",
                home.getParent()))
        .ok();
    assertThat(home.resolve("hybrid.cmd")).exists();
    Fixtures.run(Fixtures.command(folder, "chmod", "-R", "a-w", home)).ok();
    Path work = Files.createDirectory(folder.resolve("work"));
    ProcessBuilder command =
        Fixtures.command(
            work,
            home.resolve("hybrid"),
            "assess",
            home.resolve("model-configs/base.json"),
            "--peels=2",
            "--out",
            "r\u00e9sultats");
    command
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                runtime.toString(),
                "HYBRID_JAVA_OPTS",
                "-Duser.language=tr -Duser.country=TR",
                "LC_ALL",
                "C"));
    Fixtures.Exit exit = Fixtures.run(command).ok();
    Fixtures.run(Fixtures.command(folder, "chmod", "-R", "u+w", home)).ok();
    assertThat(exit.err() + exit.out()).doesNotContain("WARNING", "VM warning", "SLF4J");
    assertThat(Run.read(work.resolve("r\u00e9sultats")).number("nll"))
        .isCloseTo(Fixtures.fit(Fixtures.spec()).nll(), within(1e-6));
  }

  @Test
  @Tag("slow")
  void theJavaAndRExamplesRun() throws Exception {
    assertThat(
            Fixtures.run(
                    Fixtures.command(
                        Fixtures.ROOT,
                        Path.of(System.getProperty("java.home"), "bin/java"),
                        "-cp",
                        Fixtures.HOME.resolve("lib/framework-core.jar"),
                        "examples/java/Compare.java",
                        "model-configs/pibkc-smoothers.json",
                        folder.resolve("java")))
                .ok()
                .out())
        .contains("random walk: nll 47.");
    assertThat(
            Fixtures.run(
                    Fixtures.command(
                        Fixtures.ROOT,
                        Fixtures.program("Rscript"),
                        "examples/r/compare.R",
                        Fixtures.HOME.resolve("hybrid"),
                        folder.resolve("r")))
                .ok()
                .out())
        .contains("true structure", "2024");
  }

  @Test
  void theExampleDataComeFromTheirSeed() throws Exception {
    Fixtures.run(
            Fixtures.command(
                Fixtures.ROOT,
                Path.of(System.getProperty("java.home"), "bin/java"),
                "examples/data/SimulateCod.java",
                folder))
        .ok();
    assertThat(NativeFiles.of(Fixtures.read(folder.resolve("simulated-cod"))).files())
        .isEqualTo(NativeFiles.of(Fixtures.read(Fixtures.COD)).files());
  }
}
