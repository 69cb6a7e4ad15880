package hybrid.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class NoticesTest {
  @Test
  void theNoticesNameExactlyTheLibrariesThatAreBundled() throws IOException {
    List<String> named =
        Pattern.compile("`([\\w.-]+\\.jar)`")
            .matcher(Files.readString(Fixtures.HOME.resolve("NOTICES.md")))
            .results()
            .map(jar -> jar.group(1))
            .distinct()
            .toList();
    assertThat(
            Fixtures.HOME
                .resolve("lib")
                .toFile()
                .list((in, name) -> name.endsWith(".jar") && !name.startsWith("framework-")))
        .containsExactlyInAnyOrderElementsOf(named);
  }
}
