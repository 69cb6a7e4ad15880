package hybrid.core.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hybrid.api.data.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  private static final Results FIRST = new Results().put("a.csv", "1").put("inner/b.csv", "1");
  private static final Results SECOND = new Results().put("a.csv", "2").put("c.csv", "2");
  @TempDir Path folder;
  private OutputFolder out;

  @BeforeEach
  void writeTheFirstRun() {
    out = new OutputFolder(folder);
    out.write(FIRST);
  }

  @Test
  void aRunReplacesOnlyItsOwnFiles() throws IOException {
    Files.writeString(folder.resolve("mine.csv"), "kept");
    out.write(SECOND);
    assertThat(out.read().files()).isEqualTo(Map.of("a.csv", "2", "c.csv", "2"));
    assertThat(folder.resolve("inner")).doesNotExist();
    assertThat(folder.resolve("mine.csv")).hasContent("kept");
  }

  @Test
  void aFileInTheWayCostsNeitherRun() throws IOException {
    Files.writeString(folder.resolve("c.csv"), "kept");
    assertThatThrownBy(() -> out.writeOrKeepAside(SECOND))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("c.csv", "in the way", "new-results");
    assertThat(folder.resolve("c.csv")).hasContent("kept");
    assertThat(out.read().files()).isEqualTo(FIRST.files());
    assertThat(new OutputFolder(folder.resolve("new-results")).read().files())
        .isEqualTo(SECOND.files());
  }

  @Test
  void anEditedResultIsNeitherReplacedNorRead() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "kept");
    assertThatThrownBy(() -> out.write(SECOND))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("a.csv", "was changed");
    assertThatThrownBy(out::read).isInstanceOf(InputException.class).hasMessageContaining("a.csv");
    assertThat(folder.resolve("a.csv")).hasContent("kept");
  }
}
