package hybrid.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.tests.Fixtures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
  @TempDir Path folder;

  /** Returns a page's sh blocks as one script. */
  private static String commands(String page) throws IOException {
    return Pattern.compile("(?s)```sh\n(.*?)```")
        .matcher(Files.readString(Fixtures.ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }

  @Test
  void theReadmesCommandRunsInAFreshClone() throws Exception {
    Fixtures.needed(Fixtures.ROOT.resolve(".git"), "the git history");
    Fixtures.run(
            Fixtures.command(
                folder, Fixtures.program("git"), "clone", "-q", Fixtures.ROOT.toUri(), "a clone"))
        .ok();
    List<String> lines = commands("README.md").lines().toList();
    assertThat(lines.get(1)).startsWith("mvn verify");
    assertThat(
            Fixtures.run(Fixtures.command(folder.resolve("a clone"), "sh", "-ec", lines.get(0)))
                .ok()
                .out())
        .containsPattern("true structure +converged");
  }

  @Test
  void theTutorialRuns() throws Exception {
    for (String name : List.of("hybrid", "examples", "model-configs")) {
      Files.createSymbolicLink(folder.resolve(name), Fixtures.HOME.resolve(name));
    }
    Fixtures.run(
            Fixtures.command(folder, Fixtures.program("sh"), "-ec", commands("docs/tutorial.md")))
        .ok();
    assertThat(Fixtures.stored(folder.resolve("results/advice")).rows("decision-table.csv"))
        .isNotEmpty();
  }

  @Test
  void theOptionReferenceIsCurrent() {
    assertThat(Fixtures.ROOT.resolve("docs/options.md"))
        .as("run: ./hybrid plugins --markdown > docs/options.md")
        .hasContent(Fixtures.hybrid("plugins", "--markdown").ok().out());
  }

  @Test
  void linksLeadSomewhere() throws IOException {
    for (Path page :
        Stream.concat(
                Stream.of(Fixtures.ROOT.resolve("README.md")),
                Arrays.stream(
                        Fixtures.ROOT
                            .resolve("docs")
                            .toFile()
                            .listFiles((in, name) -> name.endsWith(".md")))
                    .map(File::toPath))
            .toList()) {
      Pattern.compile("]\\(([\\w./-]+)[#)]")
          .matcher(Files.readString(page))
          .results()
          .forEach(
              link -> assertThat(page.resolveSibling(link.group(1))).as(page.toString()).exists());
    }
  }
}
