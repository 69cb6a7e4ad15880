package hybrid.tests.options;

import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import org.junit.jupiter.api.Test;

class SurveyMeanTest {
  @Test
  void averagesTheWindow() {
    ModelAtPoint.assertClose(
        Fixtures.fit(Fixtures.crab("'estimator': {'type': 'survey-mean', 'window': 2}"))
            .value("biomass", 1976),
        (38054 + 14059) / 2.0);
  }

  @Test
  void weightsByInverseVariance() {
    double first = Math.pow(0.5005 * 38054, -2);
    double second = Math.pow(0.4505 * 14059, -2);
    ModelAtPoint.assertClose(
        Fixtures.fit(
                Fixtures.crab(
                    "'estimator': {'type': 'survey-mean', 'window': 2, 'weights':"
                        + " 'inverse-variance'}"))
            .value("biomass", 1976),
        (first * 38054 + second * 14059) / (first + second));
  }
}
