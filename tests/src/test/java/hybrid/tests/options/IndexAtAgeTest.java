package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.data.IndexValue;
import hybrid.api.data.Survey;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class IndexAtAgeTest {
  @Test
  void errorsAreAr1AndTheLastAgeAPlusGroup() {
    ModelAtPoint p =
        new ModelAtPoint("'surveys': {'spring': {'correlation': 'ar1', 'plusGroup': true}}");
    double[] errors =
        ModelAtPoint.over(
            2,
            6,
            age ->
                Math.log(
                    p.index("spring", 2000)[age - 2]
                        / p.get("surveys.spring.q")
                        / StatUtils.sum(
                            ModelAtPoint.over(
                                age, age < 6 ? age : 11, each -> p.survivors(each, 2000, 0.3)))));
    p.assertDensity(
        "surveys.spring.2000.",
        ModelAtPoint.dense(
            errors,
            (i, j) ->
                Math.pow(p.get("surveys.spring.sd"), 2)
                    * Math.pow(p.get("surveys.spring.rho"), Math.abs(i - j))));
  }

  @Test
  void aZeroIsCensoredAndQIsLinked() {
    ModelAtPoint p =
        new ModelAtPoint(
            "'surveys': {'autumn-old': {'zeros': 'censored', 'detectionLimit': 0.01, 'linkedTo':"
                + " 'autumn', 'qAges': 'all'}}");
    double[] observed = p.index("autumn-old", 1996);
    assertThat(observed).contains(0);
    double sd = p.get("surveys.autumn-old.sd");
    p.assertDensity(
        "surveys.autumn-old.1996.",
        StatUtils.sum(
            ModelAtPoint.over(
                2,
                11,
                age -> {
                  double predicted =
                      p.get("surveys.autumn.catchability[" + age + "]")
                          * Math.exp(p.get("surveys.autumn-old.offset"))
                          * p.survivors(age, 1996, 0.8);
                  return observed[age - 2] == 0
                      ? Math.log(ModelAtPoint.cdf(Math.log(0.01 / predicted) / sd))
                      : ModelAtPoint.normal(Math.log(observed[age - 2] / predicted), sd);
                })));
  }

  @Test
  void aPlusGroupRecoversTheTruth() {
    Fixtures.assertRecovers(
        "'surveys': {'spring': {'plusGroup': true}}", Map.of("surveys.spring.q", 0.002));
  }

  @Test
  void refusesLinksInACircle() {
    Fixtures.assertRefused(
        Fixtures.spec(
            "'surveys': {'autumn-old': {'linkedTo': 'autumn'}, 'autumn': {'linkedTo':"
                + " 'autumn-old'}}"),
        "circle");
  }

  @Test
  void takesAPowerAndAKnownQAtSomeAges() {
    ModelAtPoint p =
        new ModelAtPoint("'surveys': {'spring': {'powerAges': ['3-4'], 'knownQ': {'2-3': 0.02}}}");
    Survey survey =
        p.model.data().surveys().stream()
            .filter(each -> each.name().equals("spring"))
            .findFirst()
            .orElseThrow();
    double expected = 0;
    for (IndexValue row : survey.byYear().get(2015)) {
      int age = row.age();
      double q = age <= 3 ? 0.02 : p.get("surveys.spring.q");
      double power = age == 3 || age == 4 ? p.get("surveys.spring.power[3-4]") : 1;
      expected +=
          row.value() == 0
              ? 0
              : ModelAtPoint.normal(
                  Math.log(row.value() / q)
                      - power * Math.log(p.survivors(age, 2015, row.timing())),
                  p.get("surveys.spring.sd"));
    }
    p.assertDensity("surveys.spring.2015.", expected);
    Fixtures.assertRefused(
        Fixtures.spec("'surveys': {'spring': {'knownQ': {'2-3': 1, '3+': 1}}}"), "overlap");
  }
}
