package hybrid.tests.extending;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What authors and users read of options is true to the code. */
class GuideTextTest {
  @Test
  void theGuidesJavaAndSpecsAreThoseOfTheExamples() throws IOException {
    String guide = Files.readString(Fixtures.ROOT.resolve("docs/plugins.md"));
    for (String language : List.of("java", "json")) {
      List<String> sources = examples("." + language);
      assertThat(Pattern.compile("(?s)```" + language + "\\R(.*?)```").matcher(guide).results())
          .isNotEmpty()
          .allSatisfy(
              block ->
                  assertThat(sources.stream().anyMatch(s -> s.contains(squeezed(block.group(1)))))
                      .as("an example holds:%n%s", block.group(1))
                      .isTrue());
    }
  }

  @Test
  void anOptionPrintedAloneDefinesTheSharedSymbolsThatItUses() {
    assertThat(Fixtures.hybrid("plugins", "recruitment", "ricker").ok().out())
        .contains("S is the SSB of the parents", "R is the recruitment", "has a flat prior")
        .doesNotContain("MVN");
  }

  private static List<String> examples(String ending) throws IOException {
    List<String> texts = new ArrayList<>();
    for (String example : List.of("plugin", "distribution", "tagging", "population")) {
      try (Stream<Path> files = Files.walk(Fixtures.ROOT.resolve("examples/" + example))) {
        for (Path file : files.filter(each -> each.toString().endsWith(ending)).toList()) {
          texts.add(squeezed(Files.readString(file)));
        }
      }
    }
    return texts;
  }

  private static String squeezed(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }
}
