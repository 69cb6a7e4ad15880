package hybrid.tests.parts;

import static hybrid.tests.Fixtures.assertRefused;
import static hybrid.tests.Fixtures.spec;
import static hybrid.tests.ModelAtPoint.dense;
import static hybrid.tests.ModelAtPoint.normal;
import static hybrid.tests.ModelAtPoint.over;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.IndexValue;
import hybrid.api.data.Quantity;
import hybrid.api.math.Binomial;
import hybrid.api.math.Expr;
import hybrid.core.internal.output.DataWarnings;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorsTest {
  @TempDir Path folder;

  private static String catchErrors(String errors) {
    return "'catch': [{'type': 'numbers-at-age', 'errors': " + errors + "}]";
  }

  private static double[] residuals(ModelAtPoint p, int year) {
    return over(2, 11, age -> Math.log(p.table(Quantity.CATCH, age, year) / p.caught(age, year)));
  }

  @Test
  void weightsDivideTheVarianceAndKeepTheCorrelation() throws IOException {
    ModelAtPoint p =
        new ModelAtPoint(
            spec(
                MadeUpTables.withUncertainty(folder, "catch,2000,,,4,\ncatch,2000,3,,0.25,\n"),
                catchErrors("{'type': 'lognormal', 'correlation': 'ar1', 'known': 'weights'}")));
    String errors = "catch.numbers-at-age.errors";
    double[] sd = over(2, 11, age -> p.get(errors + ".sd") * (age == 3 ? 2 : 0.5));
    p.assertDensity(
        errors + ".2000.",
        dense(
            residuals(p, 2000),
            (i, j) -> sd[i] * sd[j] * Math.pow(p.get(errors + ".rho"), Math.abs(i - j))));
  }

  @Test
  void knownSdsCountOnlyWhereTheSpecAsks() throws IOException {
    String data = MadeUpTables.withUncertainty(folder, "catch,2000,,0.7,,\n");
    ModelAtPoint known =
        new ModelAtPoint(spec(data, catchErrors("{'type': 'lognormal', 'known': 'sds'}")));
    known.assertDensity(
        "catch.*2000.", Arrays.stream(residuals(known, 2000)).map(e -> normal(e, 0.7)).sum());
    ModelAtPoint plain = new ModelAtPoint(spec(data, catchErrors("'lognormal'")));
    plain.assertDensity(
        "catch.*2000.",
        Arrays.stream(residuals(plain, 2000))
            .map(e -> normal(e, plain.get("catch.numbers-at-age.errors.sd")))
            .sum());
  }

  @Test
  void aSurveyTakesCorrelatedErrors() {
    ModelAtPoint p =
        new ModelAtPoint(
            "'surveys': {'spring': {'errors': {'type': 'lognormal', 'correlation': 'ar1'}}}");
    List<IndexValue> rows =
        p.model.data().surveys().stream()
            .filter(survey -> survey.name().equals("spring"))
            .flatMap(survey -> survey.byYear().get(2020).stream())
            .filter(row -> row.value() > 0)
            .toList();
    double[] errors =
        rows.stream()
            .mapToDouble(
                row ->
                    Math.log(
                        row.value()
                            / p.get("surveys.spring.q")
                            / p.survivors(row.age(), 2020, row.timing())))
            .toArray();
    String part = "surveys.spring.errors";
    p.assertDensity(
        part + ".2020.",
        dense(
            errors,
            (i, j) ->
                Math.pow(p.get(part + ".sd"), 2)
                    * Math.pow(
                        p.get(part + ".rho"), Math.abs(rows.get(i).age() - rows.get(j).age()))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'type': 'multinomial', 'sampleSize': 'known'}",
        "{'type': 'numbers-at-age', 'errors': {'type': 'multinomial', 'sampleSize': 'known'}}"
      })
  void sampleSizesAndSdsChangeByYear(String composition) throws IOException {
    ModelAtPoint p =
        new ModelAtPoint(
            spec(
                MadeUpTables.withUncertainty(
                    folder, "catch,,,0.1,,50\ncatch,2000,,0.3,,120\ncatch,2002,,,,0\n"),
                "'catch': [" + composition + ", {'type': 'landings', 'sd': 'known'}]"));
    for (int year : List.of(2000, 2001)) {
      p.assertDensity(
          "catch.[mn]u.*" + year + ".",
          ModelAtPoint.multinomial(
              year == 2000 ? 120 : 50,
              over(2, 11, age -> p.table(Quantity.CATCH, age, year)),
              over(2, 11, age -> p.caught(age, year))));
      double landed = p.model.data().fleets().get(0).landings().get(year - 1985).value();
      p.assertDensity(
          "catch.landings." + year + ".",
          normal(
              Math.log(landed / p.get("population.catch[" + year + "]")),
              year == 2000 ? 0.3 : 0.1));
    }
    assertThat(p.model.declared().notes)
        .anyMatch(note -> note.contains("sample size of zero") && note.contains("2002"));
  }

  @Test
  void aSurveysTotalTakesAKnownSd() throws IOException {
    ModelAtPoint p =
        new ModelAtPoint(
            spec(
                MadeUpTables.withUncertainty(folder, "eggs,,,0.1,,\neggs,2020,,0.4,,\n"),
                "'surveys': {'eggs': {'sd': 'known'}}"));
    p.assertDensity(
        "surveys.eggs.2020.",
        normal(
            Math.log(
                p.index("eggs", 2020)[0] / p.get("surveys.eggs.q") / p.get("population.ssb[2020]")),
            0.4));
  }

  @Test
  void aSurveysProportionsTakeErrors() {
    String autumn = "'surveys': {'autumn': {'type': 'total-and-composition', ";
    assertThat(
            Fixtures.fit(
                    spec(
                        Fixtures.SHORT,
                        autumn + "'errors': {'type': 'multinomial', 'sampleSize': 40.5}}}"))
                .nll())
        .isCloseTo(
            Fixtures.fit(spec(Fixtures.SHORT, autumn + "'sampleSize': 40.5}}")).nll(),
            within(1e-5));
  }

  @Test
  void aFractionalSampleSizeDrawsItsWholeFish() {
    Binomial binomial = Binomial.ofLogit(Expr.of(1.9), Expr.of(0));
    Random random = new Random(1);
    assertThat(
            DoubleStream.generate(() -> binomial.draw(random, Expr::start))
                .limit(4000)
                .average()
                .orElseThrow())
        .isCloseTo(0.5, within(0.03));
  }

  @Test
  void whatIsMissingOrContradictsIsRefused() {
    assertRefused(
        spec(catchErrors("{'type': 'lognormal', 'known': 'sds'}")), "uncertainty", "no sd");
    assertRefused(spec("'catch': [{'type': 'landings', 'sd': 'known'}]"), "no positive sd", "1985");
    assertRefused(
        spec(catchErrors("{'type': 'multinomial', 'sampleSize': 'known'}")),
        "no sampleSize",
        "1985-2024");
    assertRefused(
        spec(catchErrors("{'type': 'multinomial', 'sampleSize': 50}")), "nothing sets the scale");
    assertRefused(spec(catchErrors("'lognormal', 'sdAges': 'each'")), "replaces this setting");
    assertRefused(
        spec("'surveys': {'spring': {'errors': {'type': 'multinomial', 'sampleSize': 50}}}"),
        "total-and-composition");
  }

  @Test
  void aSurveyWithErrorsHasItsValuesCounted() {
    assertThat(
            DataWarnings.of(
                Fixtures.assemble(spec("'surveys': {'autumn': {'errors': 'lognormal'}}"))))
        .noneMatch(warning -> warning.contains("too few"));
  }
}
