package hybrid.tests.extending;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import hybrid.api.testing.TestKit;
import hybrid.core.internal.plugins.Slot;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AuthorsToolsTest {
  @ParameterizedTest
  @EnumSource(names = {"POPULATION", "COVARIATES", "BIOLOGY", "VARIATION", "ERRORS", "SELECTIVITY"})
  void theKitFindsAPlaceForAnOptionOfTheSlot(Slot slot) {
    assertThatCode(
            () -> TestKit.verify(Fixtures.CATALOG.options(slot).get(0).implementation(), "{}"))
        .doesNotThrowAnyException();
  }

  @Test
  void pluginsAreBuiltAgainstTheLibrariesThatTheyRunWith() throws IOException {
    String ours = "";
    for (String pom :
        List.of("pom.xml", "framework-api/pom.xml", "framework-core/application/pom.xml")) {
      ours += Files.readString(Fixtures.ROOT.resolve(pom));
    }
    assertThat(versions(Files.readString(Fixtures.ROOT.resolve("distribution/plugin-api.pom"))))
        .isNotEmpty()
        .isSubsetOf(versions(ours));
  }

  private static List<String> versions(String pom) {
    return Pattern.compile("<artifactId>[^<]+</artifactId><version>[0-9][^<]*")
        .matcher(pom.replaceAll("\\s", ""))
        .results()
        .map(MatchResult::group)
        .toList();
  }
}
