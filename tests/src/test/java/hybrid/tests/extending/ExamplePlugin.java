package hybrid.tests.extending;

import hybrid.core.internal.plugins.Installation;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The third-party examples, each built once by its own Maven project. */
final class ExamplePlugin {
  private static final Map<String, Path> FOLDERS = new HashMap<>();

  private ExamplePlugin() {}

  /** Returns a folder into which the mortality example's jar was dropped. */
  static Path folder() throws Exception {
    return folder("plugin", "ar1-mortality");
  }

  static Path tagging() throws Exception {
    return folder("tagging", "tagging");
  }

  static Path distribution() throws Exception {
    return folder("distribution", "logistic-errors");
  }

  static Path population() throws Exception {
    return folder("population", "delay-difference");
  }

  private static synchronized Path folder(String example, String artifact) throws Exception {
    if (!FOLDERS.containsKey(example)) {
      Path project =
          Fixtures.copy(
              Fixtures.ROOT.resolve("examples/" + example),
              Files.createTempDirectory(Fixtures.ROOT.resolve("tests/target"), "plugin"));
      build(project, "-q", "-Dhybrid.home=" + Fixtures.HOME);
      FOLDERS.put(
          example,
          Fixtures.write(
                  project.resolve("dropped/m.jar"),
                  Files.readAllBytes(project.resolve("target/" + artifact + "-1.0.0.jar")))
              .getParent());
    }
    return FOLDERS.get(example);
  }

  /** Builds a plugin's project, and returns what Maven printed. */
  static synchronized String build(Path project, String... flags) throws Exception {
    Fixtures.needed(Fixtures.HOME.resolve("maven"), "the installation's Maven repository");
    // Maven keeps a release for good, but between releases the API changes under one version.
    Path cache =
        Path.of(
            System.getProperty(
                "localRepository", System.getProperty("user.home") + "/.m2/repository"));
    // The tests run in two processes, which share that cache.
    try (FileChannel turn =
        FileChannel.open(
            Fixtures.ROOT.resolve("tests/target/maven.lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      turn.lock();
      OutputFolder.deleteTree(cache.resolve("hybrid/plugin-api/" + Installation.version()));
      return Fixtures.run(
              Fixtures.command(
                  project,
                  Stream.concat(
                          Stream.of(Fixtures.program("mvn"), "-B", "package"), Stream.of(flags))
                      .toArray()))
          .ok()
          .out();
    }
  }

  static Spec spec() {
    return Fixtures.spec(
        Fixtures.SHORT,
        "'naturalMortality': {'type': 'ar1-ar1', 'base': 0.27}, 'population': {'processError':"
            + " false}, 'fishing': {'type': 'logistic'}, 'years': '2010-2024', 'parameters':"
            + " {'naturalMortality.phiAge': {'fixed': 0.9}, 'naturalMortality.phiYear': {'fixed':"
            + " 0.6}}");
  }
}
