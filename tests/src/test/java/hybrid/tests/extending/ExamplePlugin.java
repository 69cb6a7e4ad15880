package hybrid.tests.extending;

import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;

/** The third-party example, built once by its own Maven project. */
final class ExamplePlugin {
  private static Path folder;

  private ExamplePlugin() {}

  /** Returns a folder into which its jar was dropped. */
  static synchronized Path folder() throws Exception {
    if (folder == null) {
      Path project =
          Fixtures.copy(
              Fixtures.ROOT.resolve("examples/plugin"),
              Files.createTempDirectory(Fixtures.ROOT.resolve("tests/target"), "plugin"));
      Fixtures.run(
              Fixtures.command(
                  project,
                  Fixtures.program("mvn"),
                  "-B",
                  "-q",
                  "package",
                  "-Dhybrid.home=" + Fixtures.HOME))
          .ok();
      folder =
          Fixtures.write(
                  project.resolve("dropped/m.jar"),
                  Files.readAllBytes(project.resolve("target/ar1-mortality-1.0.0.jar")))
              .getParent();
    }
    return folder;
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
