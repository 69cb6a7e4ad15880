package hybrid.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.tests.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The catch options that release 1.0.0 stored for one fit lack later columns, and still open. */
class StoredProjectionTest {
  @Test
  void reportShowsItsCatchOptions(@TempDir Path folder) {
    Path stored = Fixtures.ROOT.resolve("tests/src/test/fixtures/release-1.0.0/projection");
    assertThat(Fixtures.hybrid("report", stored, "--out", folder).ok().out())
        .contains("Catch options", "Risk under");
    assertThat(folder.resolve("catch-options.csv"))
        .hasSameTextualContentAs(stored.resolve("catch-options.csv"));
    assertThat(folder.resolve("report.html")).isNotEmptyFile();
  }
}
