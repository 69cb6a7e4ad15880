package hybrid.tests.extending;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.math.Values;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Option;
import hybrid.api.slots.Recruitment;
import hybrid.api.testing.TestKit;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginTest {
  @TempDir Path folder;

  @Test
  @Tag("slow")
  void aStrangersJarPassesThroughEveryCommand() throws Exception {
    assertThat(
            Files.readAllLines(
                Fixtures.ROOT.resolve("examples/plugin/src/main/java/example/Ar1Mortality.java")))
        .hasSizeLessThan(80);
    Path spec = Fixtures.write(folder.resolve("spec.json"), ExamplePlugin.spec());
    Fixtures.hybrid("check", spec).refused("--plugins");
    Path plugins = ExamplePlugin.folder();
    Map.ofEntries(
            Map.entry("fit", "estimates.csv"),
            Map.entry("compare", "comparison.csv"),
            Map.entry("simulate", "truth/series.csv"),
            Map.entry("retro --peels 2 --bootstrap 2", "mohn.csv"),
            Map.entry("residuals", "process-residuals.csv"),
            Map.entry("hindcast --peels 2", "hindcast.csv"),
            Map.entry("leave-out", "leave-out.csv"),
            Map.entry("jitter --starts 2", "jitter.csv"),
            Map.entry("profile --points 3 --parameter naturalMortality.sd", "profile.csv"),
            Map.entry("self-test --replicates 2", "self-test.csv"),
            Map.entry("project --replicates 50", "catch-options.csv"),
            Map.entry("reference-points --peels 0 --replicates 50", "status.csv"))
        .forEach(
            (command, file) -> {
              Path out = folder.resolve(command.split(" ")[0]);
              Fixtures.hybrid(
                      Stream.concat(
                              Stream.of(command.split(" ")),
                              Stream.of(spec, "--plugins", plugins, "--out", out))
                          .toArray())
                  .ok();
              assertThat(Fixtures.stored(out).rows(file)).as(command).isNotEmpty();
            });
    assertThat(Fixtures.stored(folder.resolve("retro")).rows("mohn.csv"))
        .anyMatch(row -> row.is("quantity", "typicalM") && row.number("se") > 0);
    Fixtures.hybrid(
            "fit",
            folder.resolve("simulate/spec.json"),
            "--plugins",
            plugins,
            "--out",
            folder.resolve("again"))
        .ok();
  }

  @Test
  @Tag("slow")
  void aNewProjectBuildsAndLoadsAsItStands() throws Exception {
    Path project = folder.resolve("my plugin");
    Fixtures.hybrid("new-plugin", "trend", "--group", "org.example", "--out", project).ok();
    assertThat(project.resolve("src/main/java/org/example/trendoption/TrendOption.java")).exists();
    assertThat(Files.readString(project.resolve("pom.xml")))
        .contains("<groupId>org.example<")
        .doesNotContain(Fixtures.HOME.toString(), "framework-core");
    Fixtures.hybrid("new-plugin", "x", "--group", "org.class", "--out", folder.resolve("x"))
        .refused("--group");
    // The other slots' options and tests join the same project, so that one build checks every
    // template.
    for (String slot :
        List.of("recruitment", "fishing", "catch", "surveys", "population", "likelihoods")) {
      Fixtures.hybrid("new-plugin", "my-" + slot, "--slot", slot, "--out", folder.resolve(slot))
          .ok();
      Fixtures.copy(folder.resolve(slot).resolve("src"), project.resolve("src"));
    }
    assertThat(ExamplePlugin.build(project)).contains("Tests run: 7, Failures: 0");
    Fixtures.hybrid(
            "fit",
            Fixtures.write(
                folder.resolve("s.json"), Fixtures.spec("'naturalMortality': {'type': 'trend'}")),
            "--plugins",
            project.resolve("target"),
            "--out",
            folder.resolve("out"))
        .ok();
    Fixtures.hybrid("new-plugin", "trend", "--out", project).refused("in the way");
  }

  @ParameterizedTest
  @CsvSource({
    "Plugin-Requires, >=99.0.0, needs API version",
    "Plugin-Id, twin, both define the prior type",
    "Plugin-Version, 2.0.0, cannot be loaded"
  })
  void aBadJarIsReportedByName(String key, String value, String message) throws IOException {
    try (java.util.jar.JarFile source =
        new java.util.jar.JarFile(Fixtures.HOME.resolve("plugins/hybrid-priors.jar").toFile())) {
      Manifest manifest = source.getManifest();
      manifest
          .getMainAttributes()
          .putValue("Plugin-Id", key.equals("Plugin-Version") ? "hybrid-priors" : "other");
      manifest.getMainAttributes().putValue(key, value);
      try (JarOutputStream jar =
          new JarOutputStream(Files.newOutputStream(folder.resolve("stranger.jar")), manifest)) {
        for (JarEntry entry :
            source.stream().filter(each -> !each.getName().endsWith("MANIFEST.MF")).toList()) {
          jar.putNextEntry(new JarEntry(entry.getName()));
          source.getInputStream(entry).transferTo(jar);
        }
      }
    }
    Fixtures.hybrid("plugins", "--plugins", folder).refused("stranger.jar", message);
    Fixtures.write(folder.resolve("stranger.jar"), "not a jar");
    Fixtures.hybrid("plugins", "--plugins", folder).refused("stranger.jar");
  }

  /** A normal density without its constant. */
  @Option(type = "faulty", summary = "A mistake for the test kit to find.")
  static final class Faulty implements Recruitment, Distribution {
    private final Normal normal = Normal.of(Expr.of(11), Expr.of(1));

    @Override
    public Distribution logRecruits(int year, StockHistory past) {
      return this;
    }

    @Override
    public Expr logDensity(Expr x) {
      return x.minus(11).squared().times(-0.5);
    }

    @Override
    public Expr mean() {
      return normal.mean();
    }

    @Override
    public Expr sd() {
      return normal.sd();
    }

    @Override
    public double draw(RandomGenerator random, Values values) {
      return normal.draw(random, values);
    }

    @Override
    public double cdf(double x, Values values) {
      return normal.cdf(x, values);
    }
  }

  @Test
  void theKitFindsAMissingConstant() {
    assertThatThrownBy(() -> TestKit.verify(Faulty.class, "{}"))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("normalising constant");
  }

  @Test
  void theKitChecksAnOptionInAGivenSpec() {
    Class<?> option =
        Fixtures.CATALOG.options().stream()
            .filter(each -> each.type().equals("mvn-random-walk"))
            .findFirst()
            .orElseThrow()
            .implementation();
    org.junit.jupiter.api.Assertions.assertDoesNotThrow(
        () -> TestKit.verify(option, Fixtures.CONFIGS.resolve("true-structure.json")));
  }
}
