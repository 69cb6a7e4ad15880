package hybrid.tests.extending;

import hybrid.core.internal.spec.Spec;
import hybrid.tests.Lab;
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
          Lab.copy(
              Lab.ROOT.resolve("examples/plugin"),
              Files.createTempDirectory(Lab.ROOT.resolve("tests/target"), "plugin"));
      Lab.run(
              Lab.command(
                  project, Lab.program("mvn"), "-B", "-q", "package", "-Dhybrid.home=" + Lab.HOME))
          .ok();
      folder =
          Lab.write(
                  project.resolve("dropped/m.jar"),
                  Files.readAllBytes(project.resolve("target/ar1-mortality-1.0.0.jar")))
              .getParent();
    }
    return folder;
  }

  static Spec spec() {
    return Lab.spec(
        Lab.SHORT,
        "'naturalMortality': {'type': 'ar1-ar1', 'base': 0.27}, 'population': {'processError':"
            + " false}, 'fishing': {'type': 'logistic'}, 'years': '2010-2024', 'parameters':"
            + " {'naturalMortality.phiAge': {'fixed': 0.9}, 'naturalMortality.phiYear': {'fixed':"
            + " 0.6}}");
  }
}
