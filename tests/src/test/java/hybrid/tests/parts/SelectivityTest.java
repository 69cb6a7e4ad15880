package hybrid.tests.parts;

import static hybrid.tests.Fixtures.assertRefused;
import static hybrid.tests.Fixtures.spec;
import static hybrid.tests.ModelAtPoint.assertClose;
import static hybrid.tests.ModelAtPoint.normal;
import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.data.Span;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SelectivityTest {
  private static final String S = "fishing.selectivity.";

  private static Spec fishing(String selectivity) {
    return spec("'fishing': {'type': 'level-and-selectivity', 'selectivity': " + selectivity + "}");
  }

  private static double selected(ModelAtPoint p, int age, int year) {
    return p.at("F", age, year) / Math.exp(p.get("fishing.logF[" + year + "]"));
  }

  private static double logistic(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  @Test
  void aLogisticIsOneAtTheLastAgeInEachBlock() {
    ModelAtPoint p =
        new ModelAtPoint(
            fishing("{'type': 'logistic', 'width': 0.8, 'blocks': ['1985-1999', '2000+']}"));
    Map.of(1999, "a50[1985-1999]", 2000, "a50[2000+]")
        .forEach(
            (year, name) ->
                assertClose(
                    selected(p, 4, year),
                    logistic((4 - p.get(S + name)) / 0.8)
                        / logistic((11 - p.get(S + name)) / 0.8)));
  }

  @Test
  void aCurvesParametersVaryUnderALimit() {
    ModelAtPoint p =
        new ModelAtPoint(fishing("{'type': 'logistic', 'limit': 10, 'variation': 'independent'}"));
    double a50 = 10 * logistic(p.get(S + "variation.value[1,2000]"));
    double width = 10 * logistic(p.get(S + "variation.value[2,2000]"));
    assertClose(selected(p, 4, 2000), logistic((4 - a50) / width) / logistic((11 - a50) / width));
    p.assertDensity(
        S + "variation.value.1,2000.",
        normal(Math.log(a50 / (10 - a50) / p.get(S + "a50Odds")), p.get(S + "variation.sd")));
  }

  @Test
  void aDoubleLogisticIsTheProductOfItsLimbs() {
    ModelAtPoint p = new ModelAtPoint(fishing("'double-logistic'"));
    assertClose(
        selected(p, 6, 2000),
        logistic((6 - p.get(S + "a50")) / p.get(S + "width"))
            * logistic((p.get(S + "a50Falling") - 6) / p.get(S + "widthFalling")));
  }

  @Test
  void valuesByAgeAreFixedOrEstimated() {
    ModelAtPoint p =
        new ModelAtPoint(
            fishing("{'type': 'by-age', 'bounded': true, 'fixed': {'2': 0, '3': 0.3, '7+': 1}}"));
    double odds = p.get(S + "valueOdds[5]");
    Map.of(2, 0.0, 3, 0.3, 5, odds / (1 + odds), 9, 1.0)
        .forEach((age, value) -> assertClose(selected(p, age, 2000), value));
  }

  @Test
  void aSurveyHasOneQTimesItsSelectivity() {
    ModelAtPoint p =
        new ModelAtPoint(
            "'surveys': {'autumn': {'qAges': null, 'selectivity': {'type': 'by-age', 'fixed': {'2':"
                + " 0, '3': 0.5, '4+': 1}}, 'variation': {'type': 'ar1', 'ages': 'all'}}}");
    double q =
        p.get("surveys.autumn.q") * Math.exp(p.get("surveys.autumn.variation.deviation[2020]"));
    double expected =
        p.model.data().surveys().stream()
            .filter(survey -> survey.name().equals("autumn"))
            .flatMap(survey -> survey.byYear().get(2020).stream())
            .filter(row -> row.age() > 2 && row.value() > 0)
            .mapToDouble(
                row ->
                    normal(
                        Math.log(
                            row.value()
                                / (q
                                    * (row.age() == 3 ? 0.5 : 1)
                                    * p.survivors(row.age(), 2020, row.timing()))),
                        p.get("surveys.autumn.sd")))
            .sum();
    p.assertDensity("surveys.autumn.2020.", expected);
  }

  @Test
  void aBlockAfterTheLastCatchIsNotDeclared() {
    Spec early =
        fishing("{'type': 'logistic', 'blocks': ['1985-2019', '2020+']}")
            .withYears(new Span(1985, 2018));
    DeclaredModel model =
        ModelBuilder.assemble(
            Fixtures.CATALOG, early, Fixtures.data(early), ModelBuilder.Purpose.hindcast(4));
    assertThat(model.declared().parameters)
        .extracting(each -> each.name().toString())
        .contains(S + "a50[1985-2019]")
        .doesNotContain(S + "a50[2020+]");
  }

  @Test
  void whatCannotBeEstimatedIsRefused() {
    assertRefused(fishing("{'type': 'by-age', 'fixed': {'2': 0}}"), "Fix one at 1");
    assertRefused(fishing("{'type': 'by-age', 'fixed': {'2-5': 1, '5+': 1}}"), "overlap");
    assertRefused(fishing("{'type': 'by-age', 'fixed': {'old': 1}}"), "not an age");
    assertRefused(
        spec("'surveys': {'autumn': {'selectivity': 'logistic'}}"), "Remove one of the two");
  }
}
