package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ParameterDrawsTest {
  private static final Spec WEAK =
      Fixtures.spec("'years': '1985-1998', 'recruitment': {'type': 'beverton-holt'}");
  private static final Fit FIT = Fixtures.fit(WEAK);

  @Test
  void aWeakCurveProjectsRecruitmentNearTheCurve() {
    assertThat(Fixtures.parameter(FIT, "recruitment.b").number("se"))
        .isGreaterThan(3 * Fixtures.parameter(FIT, "recruitment.b").number("estimate"));
    String scenario = "'scenarios': {'same': 'status-quo'}";
    double curve =
        Advising.of(FIT, "'noise': false, " + scenario).option("same", 1999).number("recruitment");
    Advising drawn = Advising.of(FIT, scenario);
    assertThat(drawn.option("same", 1999).number("recruitment"))
        .isCloseTo(curve, withinPercentage(10));
    assertThat(drawn.option("same", 1999).number("recruitmentLower")).isGreaterThan(curve / 4);
    assertThat(drawn.found().warnings).noneMatch(text -> text.contains("exclude"));
  }

  @Test
  void aCurveThatRunsFlatProjectsItsPlateauWithAWarning() {
    Fit flat =
        Fixtures.fit(
            Fixtures.spec("'years': '1985-2000', 'recruitment': {'type': 'beverton-holt'}"));
    String scenario = "'scenarios': {'same': 'status-quo'}";
    double curve =
        Advising.of(flat, "'noise': false, " + scenario).option("same", 2001).number("recruitment");
    Advising drawn = Advising.of(flat, scenario);
    assertThat(drawn.option("same", 2001).number("recruitment"))
        .isCloseTo(curve, withinPercentage(10));
    assertThat(drawn.found().warnings).anyMatch(text -> text.contains("curve's shape"));
  }

  @Test
  void theQuantilesOfAWeakParameterAreItsProfileInterval() {
    int b = FIT.layout.names().stream().map(Object::toString).toList().indexOf("recruitment.b");
    var sampler = FIT.posterior().sampler(true);
    Random random = new Random(1);
    double[] draws =
        DoubleStream.generate(() -> sampler.apply(random)[b]).limit(4000).sorted().toArray();
    // Refits with b held give the profile without any of the sampler's own steps.
    Fit held =
        Fixtures.fit(
            WEAK.withFixed("recruitment.b", Math.exp(draws[(int) (4000 * ModelAtPoint.cdf(-1))])));
    assertThat(Math.sqrt(2 * (held.nll() - FIT.nll()))).isCloseTo(1, within(0.15));
  }
}
