package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.core.internal.fit.Fit;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A covariate's units change nothing but the units of its parameters. */
class CovariateUnitsTest {
  @TempDir Path folder;

  private Fit fit(double factor) throws IOException {
    Path data = Fixtures.copy(Fixtures.COD, folder.resolve("times" + factor));
    StringBuilder table = new StringBuilder("year,x\n");
    Fixtures.read(Fixtures.COD)
        .covariates()
        .get("condition")
        .forEach((year, x) -> table.append(year + "," + (x + 10) * factor + "\n"));
    Fixtures.write(data.resolve("covariates.csv"), table);
    return Fixtures.fit(
        Fixtures.spec(
                Fixtures.SHORT,
                "'covariates': {'x': {'type': 'ar1', 'observationSd': "
                    + 0.2 * factor
                    + "}}, 'recruitment': {'type': 'mean', 'variation': [{'type': 'covariate',"
                    + " 'covariate': 'x'}, 'independent']}")
            .withData(data));
  }

  @Test
  void theFitIsTheSameAtAnyScale() throws IOException {
    Fit plain = fit(1);
    for (double factor : List.of(1e-6, 1e7)) {
      Fit scaled = fit(factor);
      // Each of the 40 observations has a density that is lower by the factor.
      assertThat(scaled.nll()).isCloseTo(plain.nll() + 40 * Math.log(factor), within(1e-5));
      for (String column : List.of("estimate", "se")) {
        String mean = "covariates.x.mean";
        String effect = "recruitment.variation.covariate.effect";
        assertThat(Fixtures.parameter(scaled, mean).number(column) / factor)
            .isCloseTo(Fixtures.parameter(plain, mean).number(column), withinPercentage(0.1));
        assertThat(Fixtures.parameter(scaled, effect).number(column) * factor)
            .isCloseTo(Fixtures.parameter(plain, effect).number(column), withinPercentage(0.1));
      }
    }
  }
}
