package hybrid.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.tests.Lab;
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
        .matcher(Files.readString(Lab.ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }

  @Test
  void theReadmesCommandRunsInAFreshClone() throws Exception {
    Lab.needed(Lab.ROOT.resolve(".git"), "the git history");
    Lab.run(Lab.command(folder, Lab.program("git"), "clone", "-q", Lab.ROOT.toUri(), "a clone"))
        .ok();
    List<String> lines = commands("README.md").lines().toList();
    assertThat(lines.get(1)).startsWith("mvn verify");
    assertThat(
            Lab.run(Lab.command(folder.resolve("a clone"), "sh", "-ec", lines.get(0))).ok().out())
        .containsPattern("true structure +converged");
  }

  @Test
  void theTutorialRuns() throws Exception {
    for (String name : List.of("hybrid", "examples", "model-configs")) {
      Files.createSymbolicLink(folder.resolve(name), Lab.HOME.resolve(name));
    }
    Lab.run(Lab.command(folder, Lab.program("sh"), "-ec", commands("docs/tutorial.md"))).ok();
    assertThat(Lab.stored(folder.resolve("results/advice")).rows("decision-table.csv"))
        .isNotEmpty();
  }

  @Test
  void theOptionReferenceIsCurrent() {
    assertThat(Lab.ROOT.resolve("docs/options.md"))
        .as("run: ./hybrid plugins --markdown > docs/options.md")
        .hasContent(Lab.hybrid("plugins", "--markdown").ok().out());
  }

  @Test
  void linksLeadSomewhere() throws IOException {
    for (Path page :
        Stream.concat(
                Stream.of(Lab.ROOT.resolve("README.md")),
                Arrays.stream(
                        Lab.ROOT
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
