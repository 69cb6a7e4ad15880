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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
  @TempDir Path folder;

  /** Returns a page's blocks in one language, as one text. */
  private static String blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Fixtures.ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }

  /**
   * Runs the tutorial's commands in what looks like an unpacked archive, and returns all that they
   * print.
   */
  private String runTutorial() throws Exception {
    for (String name : List.of("hybrid", "examples", "model-configs", "r")) {
      Files.createSymbolicLink(folder.resolve(name), Fixtures.HOME.resolve(name));
    }
    Fixtures.Exit exit =
        Fixtures.run(
                Fixtures.command(
                    folder, Fixtures.program("sh"), "-ec", blocks("docs/tutorial.md", "sh")))
            .ok();
    return exit.out() + exit.err();
  }

  @Tag("slow")
  @Test
  void theReadmesCommandRunsInAFreshClone() throws Exception {
    Fixtures.needed(Fixtures.ROOT.resolve(".git"), "the git history");
    Fixtures.run(
            Fixtures.command(
                folder, Fixtures.program("git"), "clone", "-q", Fixtures.ROOT.toUri(), "a clone"))
        .ok();
    List<String> lines = blocks("README.md", "sh").lines().toList();
    assertThat(lines.get(1)).startsWith("mvn verify");
    assertThat(
            Fixtures.run(Fixtures.command(folder.resolve("a clone"), "sh", "-ec", lines.get(0)))
                .ok()
                .out())
        .containsPattern("true structure +converged");
  }

  @Test
  @Tag("slow")
  void theTutorialPrintsWhatItShowsAndTheRSnippetsRun() throws Exception {
    // The last gradient is rounding error, which differs between machines.
    String gradient = "gradient is \\S+";
    assertThat(runTutorial().replaceAll(gradient, "").lines())
        .containsAll(
            blocks("docs/tutorial.md", "text")
                .replaceAll(gradient, "")
                .lines()
                .filter(line -> !line.equals("..."))
                .toList());
    assertThat(Fixtures.stored(folder.resolve("results/advice")).rows("decision-table.csv"))
        .isNotEmpty();
    Fixtures.rWith("jsonlite");
    ProcessBuilder r =
        Fixtures.command(
            folder,
            Fixtures.rWith("processx"),
            Fixtures.write(
                folder.resolve("snippets.R"),
                blocks("README.md", "r") + blocks("docs/tutorial.md", "r")));
    r.environment().put("R_LIBS", Files.createDirectory(folder.resolve("a library")).toString());
    r.environment().put("R_USER_CACHE_DIR", folder.resolve("cache").toString());
    assertThat(Fixtures.run(r).ok().out()).contains("M follows condition", "774.82");
    assertThat(folder.resolve("a library/hybrid")).isDirectory();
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
                Stream.of("README.md", "CONTRIBUTING.md").map(Fixtures.ROOT::resolve),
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
