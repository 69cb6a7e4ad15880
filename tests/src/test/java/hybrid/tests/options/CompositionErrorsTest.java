package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.math.BetaBinomial;
import hybrid.api.math.Binomial;
import hybrid.api.math.Expr;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.simulation.Source;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompositionErrorsTest {
  private static final int YEAR = 2000;

  private static Spec spec(String errors) {
    return Fixtures.spec(
        "'surveys': {'spring': {'type': 'total-and-composition', 'sd': 0.3, 'errors': {"
            + errors
            + "}}}");
  }

  private static double size(int year) {
    return 20.5 + 60 * (year % 4);
  }

  /**
   * The example data with sample sizes that change, and with zeros at ages 3 and 6 of one spring.
   */
  private static DataSet data(Spec spec) {
    DataSet data = Fixtures.data(spec);
    List<List<String>> sizes =
        Stream.of("spring", "catch")
            .flatMap(
                source ->
                    IntStream.rangeClosed(1985, 2024)
                        .mapToObj(year -> List.of(source, "" + year, "" + size(year))))
            .toList();
    return data.with(
            data.tables(),
            data.surveys().stream()
                .map(
                    survey ->
                        !survey.name().equals("spring")
                            ? survey
                            : survey.with(
                                survey.values().stream()
                                    .map(
                                        row ->
                                            row.year() == YEAR
                                                    && Objects.requireNonNull(row.age()) % 3 == 0
                                                ? row.withValue(0)
                                                : row)
                                    .toList()))
                .toList(),
            data.landings())
        .withOtherTables(
            Map.of(
                "uncertainty",
                new DataTable("sizes", List.of("source", "year", "sampleSize"), sizes)));
  }

  private static ModelAtPoint point(String errors) {
    Spec spec = spec("'sampleSize': 'known', " + errors);
    return new ModelAtPoint(spec, data(spec));
  }

  private static double[] predicted(ModelAtPoint p) {
    return ModelAtPoint.over(
        2, 6, age -> p.get("surveys.spring.q[" + age + "]") * p.survivors(age, YEAR, 0.3));
  }

  @ParameterizedTest
  @CsvSource({"linear", "saturating"})
  void theDirichletMultinomialHasItsClosedForm(String form) {
    ModelAtPoint p = point("'type': 'dirichlet-multinomial', 'form': '" + form + "'");
    double n = size(YEAR);
    double theta = p.get("surveys.spring.errors.theta");
    double total = form.equals("linear") ? theta * n : theta;
    double[] observed = p.index("spring", YEAR);
    double[] predicted = predicted(p);
    double expected = Gamma.logGamma(n + 1) + Gamma.logGamma(total) - Gamma.logGamma(n + total);
    for (int i = 0; i < observed.length; i++) {
      double x = n * observed[i] / StatUtils.sum(observed);
      double alpha = total * predicted[i] / StatUtils.sum(predicted);
      expected += Gamma.logGamma(x + alpha) - Gamma.logGamma(alpha) - Gamma.logGamma(x + 1);
    }
    p.assertDensity("surveys.spring.errors.2000.", expected);
    ModelAtPoint.assertClose(
        p.get("surveys.spring.errors.effectiveSampleSize[spring,2000]"),
        form.equals("linear") ? (1 + theta * n) / (1 + theta) : n * (1 + theta) / (n + theta));
  }

  /**
   * The ages seen are 2, 4 and 5. Without a reference, the ratios to the youngest must serve as
   * well.
   */
  @ParameterizedTest
  @CsvSource({
    "oldest,independent,missing",
    "oldest,ar1,missing",
    "oldest,independent,pooled",
    "oldest,ar1,pooled",
    "none,independent,missing",
    "none,ar1,missing",
    "none,ar1,pooled"
  })
  void theLogisticNormalIsADenseNormal(String reference, String correlation, String zeros) {
    ModelAtPoint p =
        point(
            "'type': 'logistic-normal', 'reference': '%s', 'correlation': '%s', 'zeros': '%s'"
                .formatted(reference, correlation, zeros));
    double[] all = predicted(p);
    double[] predicted =
        zeros.equals("pooled")
            ? new double[] {all[0], all[1] + all[2], all[3] + all[4]}
            : new double[] {all[0], all[2], all[3]};
    int[] ages = {2, 4, 5};
    double[] errors =
        ModelAtPoint.over(0, 2, k -> Math.log(p.index("spring", YEAR)[ages[k] - 2] / predicted[k]));
    double variance = Math.pow(p.get("surveys.spring.errors.sd"), 2) / size(YEAR);
    double rho = correlation.equals("ar1") ? p.get("surveys.spring.errors.rho") : 0;
    ToDoubleBiFunction<Integer, Integer> c =
        (i, j) -> variance * Math.pow(rho, Math.abs(ages[i] - ages[j]));
    p.assertDensity(
        "surveys.spring.errors.2000.",
        reference.equals("oldest")
            ? ModelAtPoint.dense(ModelAtPoint.over(0, 1, k -> errors[k] - errors[2]), c)
            : ModelAtPoint.dense(
                ModelAtPoint.over(0, 1, k -> errors[2 - k] - errors[0]),
                (i, j) ->
                    c.applyAsDouble(2 - i, 2 - j)
                        - c.applyAsDouble(2 - i, 0)
                        - c.applyAsDouble(0, 2 - j)
                        + variance));
  }

  @Test
  void aDirichletMultinomialBecomesTheMultinomialWithoutLosingDigits() {
    BetaBinomial nearly = BetaBinomial.of(Expr.of(50), Expr.of(1e13), Expr.of(3e13));
    Binomial limit = Binomial.ofLogit(Expr.of(50), Expr.of(-Math.log(3)));
    ModelAtPoint.assertClose(
        nearly.logDensity(Expr.of(11.5)).start(), limit.logDensity(Expr.of(11.5)).start());
    ModelAtPoint.assertClose(nearly.cdf(11, Expr::start), limit.cdf(11, Expr::start));
  }

  @Test
  void aYearWithTooFewAgesKeepsOnlyItsTotal() {
    ModelAtPoint p = point("'type': 'multinomial', 'minAges': 4");
    assertThat(
            p.model.declared().observations.stream()
                .map(each -> each.cell())
                .filter(cell -> cell.source().equals("spring") && cell.year() == YEAR))
        .singleElement()
        .matches(cell -> cell.age() == null);
  }

  @ParameterizedTest
  @CsvSource({"12,0.7,2.5", "900,4000,1000"})
  void theBetaBinomialsCdfAndDrawsFollowItsDensity(int trials, double alpha, double beta) {
    BetaBinomial counts = BetaBinomial.of(Expr.of(trials), Expr.of(alpha), Expr.of(beta));
    double sum = 0;
    for (int x = 0; x <= trials; x++) {
      sum += Math.exp(counts.logDensity(Expr.of(x)).start());
      ModelAtPoint.assertClose(counts.cdf(x, Expr::start), sum);
    }
    Random random = new Random(1);
    double[] draws = ModelAtPoint.over(1, 4000, i -> counts.draw(random, Expr::start));
    double sd = counts.sd().start();
    assertThat(StatUtils.mean(draws)).isCloseTo(counts.mean().start(), within(0.06 * sd));
    assertThat(Math.sqrt(StatUtils.variance(draws))).isCloseTo(sd, within(0.06 * sd));
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "dirichlet-multinomial,'form':'linear',theta,0.5",
        "dirichlet-multinomial,'form':'saturating',theta,40",
        "logistic-normal,'correlation':'ar1',sd,3"
      })
  void recoversTheTruthWithChangingSampleSizes(
      String type, String form, String name, double truth) {
    String errors = "'errors': {'sampleSize': 'known', 'type': '" + type + "', " + form + "}";
    Spec spec =
        Fixtures.spec(
            "'recruitment': {'type': 'ar1'}, 'fishing': {'type': 'logistic'}, 'catch': [{'type':"
                + " 'landings'}, {'type': 'numbers-at-age', "
                + errors
                + "}]",
            "'surveys': {'spring': {'type': 'total-and-composition', " + errors + "}}");
    List<String> names =
        List.of("surveys.spring.errors." + name, "catch.numbers-at-age.errors." + name);
    Spec known =
        spec.withFixed("fishing.sd", 0.15)
            .withFixed("recruitment.sd", 0.4)
            .withFixed(names.get(0), truth)
            .withFixed(names.get(1), truth);
    Fit fit =
        Fixtures.fit(
            spec,
            Source.of(known, data(spec), false, Fixtures.CONTEXT.fitter())
                .draw(true, new Random(11))
                .data());
    for (String each : names) {
      Table.Row row = Fixtures.parameter(fit, each);
      assertThat(row.number("estimate")).as(each).isCloseTo(truth, within(3 * row.number("se")));
      assertThat(row.number("se")).as(each).isLessThan(0.5 * truth);
    }
  }
}
