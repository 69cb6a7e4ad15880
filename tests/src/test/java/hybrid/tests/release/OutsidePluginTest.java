package hybrid.tests.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.Run;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plugin jar that was built against release 1.0.0 gives the likelihoods that it gave then. */
class OutsidePluginTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "hockey-stick, simulated-cod, 348.6588",
    "student-t, simulated-cod, 366.4736",
    "dirichlet-multinomial, simulated-cod, 2328.5013",
    "latent-covariate, simulated-cod, 338.1279",
    "tag-returns, simulated-cod, 489.4268",
    "surplus-production, schaefer, -24.4911"
  })
  void aSpecKeepsItsNll(String spec, String data, double nll) {
    Path plugin = Fixtures.shared("outside-plugin");
    Fixtures.hybrid(
            "fit",
            plugin.resolve("specs/" + spec + ".json"),
            "--data",
            plugin.resolve("data/" + data),
            "--plugins",
            plugin.resolve("jar"),
            "--out",
            folder)
        .ok();
    assertThat(Run.read(folder).number("nll")).isCloseTo(nll, within(1e-4));
  }
}
