package hybrid.tests.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.AgeTable;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.loop.Advice;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SurveyLevelTest {
  private static final String RULE =
      "'type': 'survey-level', 'survey': 'trawl', 'years': 2, 'catch': 1000, 'target': ";

  @Test
  void isProportionalOverTheTriggerAndFallsFasterUnderIt() {
    String rule = RULE + "'2017-2018', 'trigger': 0.8, 'limit': 0.2";
    assertThat(Scene.ofIndex(5, 15, 10, 14).advice(rule).quota()).isCloseTo(1200, within(1e-9));
    Advice low = Scene.ofIndex(5, 15, 4, 6).advice(rule);
    assertThat(low.quota()).isCloseTo(250, within(1e-9));
    assertThat(List.of(low.indicator(), low.trigger())).containsExactly(5.0, 8.0);
    assertThat(Scene.ofIndex(5, 15, 1, 1).advice(rule).quota()).isZero();
    assertThat(Scene.ofIndex(5, 15, Double.NaN, Double.NaN).advice(rule).failed()).isTrue();
  }

  @Test
  void weighsTheChosenAgesInYearsThatHaveThemAll() {
    Scene scene =
        Scene.of(
            Map.of(
                Quantity.STOCK_WEIGHT,
                new AgeTable(new Span(2019, 2020), new Span(1, 3), (year, age) -> age)),
            List.of(row(2019, 1), row(2019, 2), row(2019, 3), row(2020, 2)));
    assertThat(scene.advice(RULE + "100, 'ages': '2+'").quota()).isCloseTo(500, within(1e-9));
  }

  private static IndexValue row(int year, int age) {
    return new IndexValue(year, age, "", 10, 0.5, Double.NaN);
  }
}
