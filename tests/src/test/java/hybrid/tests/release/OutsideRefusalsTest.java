package hybrid.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.tests.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the core cannot do for a plugin of release 1.0.0, it refuses by name. */
class OutsideRefusalsTest {
  @TempDir Path out;

  private Fixtures.Exit run(String command, Path spec, String data) {
    Path root = Fixtures.shared("outside-plugin");
    return Fixtures.hybrid(
        command,
        root.resolve("specs").resolve(spec),
        "--data",
        root.resolve("data/" + data),
        "--plugins",
        root.resolve("jar"),
        "--out",
        out.resolve("run"));
  }

  @ParameterizedTest
  @CsvSource({"tag-returns,catch.tag-returns", "latent-covariate,naturalMortality"})
  void drawsThatWouldBeLostAreRefused(String spec, String source) {
    run("simulate", Path.of(spec + ".json"), "simulated-cod")
        .refused(source, "draws would be lost");
    run("self-test", Path.of(spec + ".json"), "simulated-cod")
        .refused(source, "draws would be lost");
  }

  @Test
  void aFishedPopulationIsNeverProjectedUnfished() {
    run("project", Path.of("surplus-production.json"), "schaefer")
        .refused("\"surplus-production\"", "as if unfished");
  }

  @Test
  void aPopulationThatObservesLandingsSetsTheScale() {
    Path spec =
        Fixtures.write(
            out.resolve("spec.json"),
            Fixtures.json(
                "'population': {'type': 'surplus-production'}, 'surveys': {'*': {'type':"
                    + " 'aggregate-index', 'q': 'estimate'}}"));
    assertThat(run("fit", spec, "schaefer").ok().err()).contains("takes the place of HYBRID's own");
  }
}
