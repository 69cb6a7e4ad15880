package hybrid.tests.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.Run;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A comparison that release 1.0.0 stored, with peels, hindcasts and advice, still opens whole. */
class StoredComparisonTest {
  private static final Path FIXTURE =
      Fixtures.ROOT.resolve("tests/src/test/fixtures/release-1.0.0");
  private static final Path STORED = FIXTURE.resolve("comparison");
  @TempDir Path folder;

  @Test
  void theLibraryOpensIt() throws IOException {
    Run run = Run.read(STORED);
    assertHolds(run, "");
    assertThat(run.converged()).isTrue();
    assertThat(run.variants()).containsOnlyKeys("logistic", "random walk");
    assertThat(run.variants().get("random walk").number("nll")).isCloseTo(41.1195, within(1e-4));
    run.write(folder);
    assertHolds(Run.read(folder), "");
  }

  @Test
  void reportRebuildsItsPageInPlace() throws IOException {
    Fixtures.hybrid("report", Fixtures.copy(STORED, folder)).ok();
    assertThat(folder.resolve("report.html")).content().contains("two kinds of fishing");
    assertHolds(Run.read(folder), "");
  }

  @Test
  void itMergesWithARunOfThisRelease() throws IOException {
    Path spec = FIXTURE.resolve("base.json");
    Fixtures.hybrid("hindcast", spec, "--peels", 2, "--out", folder.resolve("new")).ok();
    Fixtures.hybrid("report", STORED, folder.resolve("new"), "--out", folder.resolve("both")).ok();
    Run merged = Run.read(folder.resolve("both"));
    assertHolds(merged, "variants");
    List<Map<String, String>> rows = merged.table("comparison.csv");
    assertThat(rows)
        .extracting(row -> row.get("variant"))
        .containsExactlyInAnyOrder("logistic", "random walk", "base");
    assertThat(rows).allSatisfy(row -> assertThat(Double.valueOf(row.get("mase"))).isPositive());
    for (String table : List.of("mohn.csv", "reference-points.csv", "catch-options.csv")) {
      assertThat(merged.table(table)).as(table).hasSameSizeAs(Run.read(STORED).table(table));
    }
  }

  /** Asserts that the run has every stored file under a prefix, and every cell of its tables. */
  private static void assertHolds(Run run, String prefix) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(STORED.resolve(prefix))) {
      files = all.filter(Files::isRegularFile).filter(f -> !f.endsWith("manifest.json")).toList();
    }
    assertThat(files).hasSizeGreaterThan(40);
    for (Path file : files) {
      String name = STORED.relativize(file).toString().replace('\\', '/');
      assertThat(run.files()).containsKey(name);
      if (name.endsWith(".csv")) {
        assertThat(run.files().get(name)).as(name).isEqualTo(Files.readString(file));
      }
    }
  }
}
