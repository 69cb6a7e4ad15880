package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.model.CovariateProcess;
import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FutureCovariateTest {
  private static final String M =
      "'naturalMortality': {'type': 'index-scaled', 'covariate': 'condition'}";
  private static final Fit FIT = Fixtures.fit(Fixtures.spec(M));
  private static final String SAME = "'replicates': 1000, 'scenarios': {'same': 'status-quo'}";

  private static double width(Table.Row row) {
    return Math.log(row.number("ssbUpper") / row.number("ssbLower"));
  }

  @Test
  void theFutureIsUncertainUnlessItIsSet() {
    Advising set = Advising.of(FIT, SAME + ", 'covariates': {'condition': 'mean'}");
    assertThat(width(Advising.of(FIT, SAME).option("same", 2027)))
        .isGreaterThan(1.5 * width(set.option("same", 2027)));
    assertThat(set.found().warnings).anyMatch(text -> text.contains("condition as known"));
  }

  @Test
  void knownLaterValuesAreUsed() {
    Fit early = Fixtures.fit(Fixtures.spec(M, "'years': '1985-2020'"));
    List<Double> known =
        List.copyOf(early.data().covariates().get("condition").tailMap(2021).values());
    ModelAtPoint.assertClose(
        Advising.of(early, SAME).option("same", 2023).number("ssb"),
        Advising.of(early, SAME + ", 'covariates': {'condition': " + known + "}")
            .option("same", 2023)
            .number("ssb"));
    assertThat(Advising.of(early, SAME + ", 'covariates': {'condition': 'last'}").found().warnings)
        .anyMatch(text -> text.contains("do not use the known values"));
  }

  @Test
  void theProcessRecoversASimulatedAr1() {
    Random random = new Random(1);
    double[] series =
        DoubleStream.iterate(0, x -> 0.7 * x + 0.3 * random.nextGaussian()).limit(3000).toArray();
    CovariateProcess process = CovariateProcess.fitted(series, 0, 0);
    assertThat(process.phi()).isCloseTo(0.7, within(0.04));
    assertThat(process.sd()).isCloseTo(0.3, within(0.012));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{}", "{'condition': [1, 0]}", "{'condition': 'last'}"})
  void fishingAtF40SettlesAtSsb40(String covariates) {
    assertSettles(FIT, covariates);
  }

  @Test
  void soItDoesWhereMFollowsTheWeights() {
    assertSettles(
        Fixtures.fit(Fixtures.spec("'naturalMortality': {'type': 'size-dependent'}")), "{}");
  }

  private static void assertSettles(Fit fit, String covariates) {
    Advising found =
        Advising.of(
            fit,
            "'years': 120, 'noise': false, 'recruitmentYears': '1985+', 'scenarios': {'f': {'fbar':"
                + " 'F40%'}}, 'covariates': "
                + covariates);
    assertThat(found.option("f", 2144).number("ssb"))
        .isCloseTo(found.point("SSB40%"), withinPercentage(1e-4));
  }
}
