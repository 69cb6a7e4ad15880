package hybrid.tests.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.InputException;
import org.junit.jupiter.api.Test;

class SurveyTrendTest {
  private static final String RULE =
      "'type': 'survey-trend', 'survey': 'trawl', 'years': 4, 'gain': 1.5, 'gainDown': 3";

  @Test
  void followsTheSlopeOfTheLastYearsAcrossAGap() {
    assertThat(Scene.ofIndex(999, 1, Double.NaN, Math.exp(0.2), Math.exp(0.3)).advice(RULE).quota())
        .isCloseTo(115, within(1e-9));
    assertThat(Scene.ofIndex(1, Math.exp(-0.1)).advice(RULE).quota()).isCloseTo(70, within(1e-9));
    assertThat(Scene.ofIndex(1, 0.01).advice(RULE).quota()).isZero();
  }

  @Test
  void failsIfTheSurveyHasStopped() {
    assertThat(Scene.ofIndex(1, 2, 3, Double.NaN, Double.NaN, Double.NaN).advice(RULE).failed())
        .isTrue();
  }

  @Test
  void refusesAnUnknownSurvey() {
    assertThatThrownBy(() -> Scene.ofIndex(1, 2).advice(RULE.replace("trawl", "trall")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("trall", "trawl");
  }
}
