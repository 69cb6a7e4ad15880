package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.DataSet;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.diagnostics.Residuals;
import hybrid.core.internal.simulation.Source;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class ProcessResidualsTest {
  /** Survival is far from linear in log F over the range that such loose catches leave. */
  @Test
  void preciseSurvivalUnderAnUncertainFIsStandardNormal() {
    Spec spec =
        Fixtures.spec(
                Fixtures.SHORT,
                "'recruitment': {'type': 'ar1'}, 'catch': [{'type': 'numbers-at-age'}]")
            .withFixed("population.sd", 0.002)
            .withFixed("catch.numbers-at-age.sd", 0.6)
            .withFixed("fishing.sd", 0.3);
    DataSet simulated =
        Source.of(spec, Fixtures.data(spec), true, Fixtures.CONTEXT.fitter())
            .draw(false, new Random(1))
            .data();
    AnalysisResults into = new AnalysisResults();
    Residuals.run(Fixtures.fit(spec, simulated), 1, Fixtures.CONTEXT, into);
    double[] residuals =
        into.files.rows("process-residuals.csv").stream()
            .filter(row -> row.is("state", "logN") && row.integer("age") > 2)
            .mapToDouble(row -> row.number("residual"))
            .toArray();
    assertThat(residuals.length).isGreaterThan(100);
    assertThat(Math.sqrt(StatUtils.sumSq(residuals) / residuals.length))
        .isCloseTo(1, within(3 / Math.sqrt(2.0 * residuals.length)));
  }
}
