package hybrid.tests.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.loop.Situation;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.loop.procedure.ProcedureSettings;
import hybrid.core.internal.loop.procedure.Run;
import hybrid.core.internal.loop.truth.TrueRun;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import org.junit.jupiter.api.Test;

class SmoothedSurveyTest {
  @Test
  void isTheRateTimesAFullFitOfTheSmoother() {
    TrueRun stock = Loops.NOISY.newRun();
    Run run =
        Loops.loop(Loops.NOISY, "'type': 'smoothed-survey', 'survey': 'eggs', 'rate': 50")
            .run(stock, 1, 0);
    Spec smoother =
        new Spec(
            Fixtures.json(
                "'population': {'type': 'random-walk'}, 'surveys': {'eggs': {'type':"
                    + " 'aggregate-index'}}"));
    Fit fit = Fixtures.fit(smoother, stock.data(2026, 2027));
    assertThat(run.quota[3])
        .isCloseTo(50 * fit.value("biomass", fit.years().last()), withinPercentage(0.01));
  }

  @Test
  void failsOnceItsSurveyHasEnded() {
    String procedure = "'type': 'smoothed-survey', 'survey': 'trawl', 'rate': 1, 'years': 2";
    Scene ended = Scene.ofIndex(5, 6, 7, Double.NaN, Double.NaN);
    Situation unasked =
        (Situation)
            java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Situation.class},
                (proxy, method, arguments) -> {
                  assertThat(method.getName()).isNotEqualTo("assess");
                  return method.invoke(ended, arguments);
                });
    assertThat(
            ProcedureSettings.read(Fixtures.json(procedure), Fixtures.CATALOG)
                .procedure()
                .advise(unasked)
                .failed())
        .isTrue();
  }
}
