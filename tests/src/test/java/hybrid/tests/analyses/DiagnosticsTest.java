package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Quantity;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.diagnostics.Hindcast;
import hybrid.core.internal.diagnostics.Jitter;
import hybrid.core.internal.diagnostics.LeaveOut;
import hybrid.core.internal.diagnostics.Profile;
import hybrid.core.internal.diagnostics.Refit;
import hybrid.core.internal.diagnostics.Residuals;
import hybrid.core.internal.diagnostics.Retrospective;
import hybrid.core.internal.diagnostics.SelfTest;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.simulation.Source;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.WorkContext;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest {
  private static AnalysisResults run(Consumer<AnalysisResults> analysis) {
    AnalysisResults findings = new AnalysisResults();
    analysis.accept(findings);
    return findings;
  }

  private static Table.Row row(AnalysisResults findings, String file, String column, String value) {
    return findings.files.table(file).orElseThrow().where(column, value).get(0);
  }

  @Test
  void rhoFollowsFromSeparateFits() {
    Fit cut = Fixtures.fit(Fixtures.crab("'years': '1975-2019'"));
    double sum =
        StatUtils.sum(
            ModelAtPoint.over(
                2016,
                2018,
                year ->
                    Fixtures.fit(Fixtures.crab("'years': '1975-" + year + "'"))
                                .value("biomass", year)
                            / cut.value("biomass", year)
                        - 1));
    Table.Row mohn =
        row(
            run(into -> new Retrospective(3, 0).run(cut, 1, Fixtures.CONTEXT, into)),
            "mohn.csv",
            "quantity",
            "biomass");
    assertThat(mohn.number("sum")).isCloseTo(sum, within(1e-5));
    assertThat(mohn.number("adjusted"))
        .isCloseTo(cut.value("biomass", 2019) / (1 + sum / 3), withinPercentage(0.01));
  }

  @Test
  void aPeelDropsWhatHasNoData() {
    Fit fit =
        Fixtures.fit(
            Fixtures.spec(
                "'years': '1985-2007', 'fishing': {'type': 'logistic', 'blocks': ['1985-2005',"
                    + " '2006+']}, 'parameters': {'surveys.eggs.sd': {'fixed': 0.3}}"));
    AnalysisResults found =
        run(into -> new Retrospective(3, 0).run(fit, 1, Fixtures.CONTEXT, into));
    assertThat(found.warnings).isEmpty();
    assertThat(row(found, "peels.csv", "peel", "3").text("note"))
        .contains("fishing.a50[2006+]", "survey eggs");
  }

  @Test
  void aPluginsFaultInARefitIsAFailureAndNotTheEnd() {
    Refit refit =
        Refit.attempt(
            () -> {
              throw new IllegalStateException("no such year");
            });
    assertThat(refit.fit()).isEmpty();
    assertThat(refit.failure()).contains("no such year", "plugin");
  }

  @Test
  void aRiseInMGivesASignificantPositiveRho() {
    Spec plain =
        Fixtures.spec(
            "'fishing': {'type': 'logistic'}, 'recruitment': {'type': 'ar1'}, 'years': '2001-2024',"
                + " 'surveys': {'autumn-old': null}, 'population': {'processError': false}");
    DataSet data = Fixtures.data(plain);
    Map<Quantity, AgeTable> doubled = new TreeMap<>(data.tables());
    doubled.compute(
        Quantity.NATURAL_MORTALITY,
        (key, table) ->
            new AgeTable(table.years(), table.ages(), (year, age) -> year > 2014 ? 0.54 : 0.27));
    DataSet drawn =
        Source.of(
                plain.withFixed("fishing.sd", 0.1).withFixed("recruitment.sd", 0.4),
                data.with(doubled, data.surveys(), List.of()),
                false,
                Fixtures.CONTEXT.fitter())
            .draw(true, new Random(2))
            .data();
    Map<Quantity, AgeTable> told = new TreeMap<>(drawn.tables());
    told.put(Quantity.NATURAL_MORTALITY, data.tables().get(Quantity.NATURAL_MORTALITY));
    Fit fit = Fixtures.fit(plain, drawn.with(told, drawn.surveys(), List.of()));
    Table.Row mohn =
        row(
            run(into -> new Retrospective(5, 16).run(fit, 1, Fixtures.CONTEXT, into)),
            "mohn.csv",
            "quantity",
            "ssb");
    assertThat(mohn.number("lower")).isPositive().isLessThan(mohn.number("rho"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'surveys': {'autumn': {'correlation': 'ar1'}}",
        "'surveys': {'autumn': {'zeros': 'censored', 'detectionLimit': 0.5, 'yearEffects': true}}",
        "'catch': [{'type': 'continuation-ratio-logits'}, {'type': 'censored-landings'}]",
        "'catch': [{'type': 'multinomial', 'sampleSize': 150}, {'type': 'landings'}], 'surveys':"
            + " {'spring': {'type': 'total-and-composition', 'sampleSize': 30}}"
      })
  void residualsOfTheRightModelAreIndependentStandardNormal(String overrides) {
    Spec spec =
        Fixtures.spec(
            "'fishing': {'type': 'logistic'}, 'recruitment': {'type': 'ar1'}, 'years': '1998-2024',"
                + " 'surveys': {'autumn-old': null}",
            overrides);
    for (Declarations.Parameter each : Fixtures.assemble(spec).declared().parameters) {
      spec =
          spec.withFixed(
              each.name().toString(),
              each.name().toString().matches("(fishing|population).sd")
                  ? 0.1
                  : each.natural().start());
    }
    Source source = Source.of(spec, Fixtures.data(spec), false, Fixtures.CONTEXT.fitter());
    Map<String, List<Double>> scores = new TreeMap<>();
    for (int replicate = 0; replicate < 8; replicate++) {
      Fit fit =
          Fixtures.fit(spec, source.draw(true, WorkContext.random(1, "test", replicate)).data());
      long seed = replicate;
      AnalysisResults found = run(into -> Residuals.run(fit, seed, Fixtures.CONTEXT, into));
      assertThat(found.files.rows("residuals.csv"))
          .hasSize(fit.declared().observations.size())
          .noneMatch(row -> row.is("osa", "") && row.is("diffuse", false));
      found
          .files
          .rows("residual-tests.csv")
          .forEach(
              row ->
                  scores
                      .computeIfAbsent(
                          row.text("source") + " " + row.text("test"), key -> new ArrayList<>())
                      .add(-2 * Math.log(row.number("p"))));
    }
    // Fisher's method joins the replicates. There are about forty tests, so each is held to 0.02 /
    // 40.
    assertThat(scores)
        .hasSizeGreaterThan(25)
        .allSatisfy(
            (test, list) ->
                assertThat(list.stream().mapToDouble(Double::doubleValue).sum())
                    .as(test)
                    .isLessThan(
                        new org.apache.commons.math3.distribution.ChiSquaredDistribution(
                                2 * list.size())
                            .inverseCumulativeProbability(0.9995)));
  }

  @Test
  void residualsAndHindcastsEqualAKalmanFilter() {
    Fit fit =
        Fixtures.fit(
            Fixtures.crab("'years': '1975-2019', 'parameters': {'population.sd': {'fixed': 0.4}}"));
    List<Table.Row> residuals =
        run(into -> Residuals.run(fit, 1, Fixtures.CONTEXT, into)).files.rows("residuals.csv");
    Table.Row last =
        run(into -> new Hindcast(1, 1).run(fit, Fixtures.CONTEXT, into))
            .files
            .rows("hindcast.csv")
            .get(0);
    double mean = 0;
    double variance = 1e9;
    for (IndexValue row : fit.assembly().data().surveys().get(0).values()) {
      double total = variance + Math.log1p(row.cv() * row.cv());
      double error = Math.log(row.value()) - mean;
      if (row.year() > 1980) {
        assertThat(residuals.get(row.year() - 1975).number("osa"))
            .isCloseTo(error / Math.sqrt(total), within(1e-4));
      }
      if (row.year() == 2019) {
        assertThat(last.number("logScore"))
            .isCloseTo(ModelAtPoint.normal(error, Math.sqrt(total)), within(1e-6));
      }
      mean += variance / total * error;
      variance = variance * (1 - variance / total) + 0.16;
    }
  }

  @Test
  void residualTestsSeeAWrongModel() {
    Fit fit =
        Fixtures.fit(Fixtures.spec(Fixtures.SHORT, "'surveys': {'autumn': {'qAges': 'all'}}"));
    assertThat(
            run(into -> Residuals.run(fit, 1, Fixtures.CONTEXT, into))
                .files
                .rows("residual-tests.csv"))
        .anyMatch(
            row ->
                row.is("source", "autumn")
                    && row.is("test", "year correlation")
                    && row.number("p") < 1e-6);
  }

  @Test
  void theTrueStructureHindcastsBetter() {
    Function<Spec, Table.Row> skill =
        spec ->
            row(
                run(into -> new Hindcast(5, 3).run(Fixtures.fit(spec), Fixtures.CONTEXT, into)),
                "hindcast-skill.csv",
                "source",
                "all surveys");
    Table.Row right = skill.apply(Spec.read(Fixtures.CONFIGS.resolve("true-structure.json")));
    Table.Row wrong = skill.apply(Fixtures.spec("'fishing': {'type': 'logistic'}"));
    assertThat(right.number("mase")).isLessThan(wrong.number("mase"));
    assertThat(right.number("logScore")).isGreaterThan(wrong.number("logScore"));
  }

  @Test
  void leavingOutEqualsASpecWithoutThatSurvey() {
    AnalysisResults found =
        run(
            into ->
                LeaveOut.run(Fixtures.fit(Fixtures.spec(Fixtures.SHORT)), Fixtures.CONTEXT, into));
    assertThat(row(found, "leave-out-summary.csv", "without", "eggs").number("estimate"))
        .isCloseTo(
            Fixtures.fit(Fixtures.spec(Fixtures.SHORT, "'surveys': {'eggs': null}"))
                .value("ssb", 2024),
            withinPercentage(0.01));
  }

  @Test
  void aProfileIntervalLiesWhereTheNllRises() {
    Fit fit = Fixtures.fit(Fixtures.crab(""));
    AnalysisResults found =
        run(
            into ->
                new Profile(List.of("population.sd"), null, null, 13)
                    .run(fit, Fixtures.CONTEXT, into));
    double upper = found.files.rows("profile-intervals.csv").get(0).number("upper");
    assertThat(Fixtures.fit(Fixtures.crab("").withFixed("population.sd", upper)).nll() - fit.nll())
        .isCloseTo(1.92, within(0.01));
    found
        .files
        .table("profile.csv")
        .orElseThrow()
        .groups(row -> row.text("value"))
        .values()
        .forEach(
            rows ->
                ModelAtPoint.assertClose(
                    rows.stream().skip(1).mapToDouble(row -> row.number("nll")).sum(),
                    rows.get(0).number("nll")));
  }

  @Test
  void jitterReportsABetterOptimumLoudly() {
    Fit best = Fixtures.fit(Fixtures.crab(""));
    assertThat(run(into -> new Jitter(4, 0.75).run(best, 1, Fixtures.CONTEXT, into)).warnings)
        .isEmpty();
    // The same model, handed to the jitter at a point that is not its optimum.
    Fit worse =
        Fixtures.CONTEXT
            .fitter()
            .from(
                new Fitter.Compiled(best.layout, best.objective),
                IntStream.range(0, best.values().length)
                    .mapToDouble(
                        i ->
                            i < best.layout.names().size()
                                ? best.values()[i]
                                : best.values()[i] + i % 2)
                    .toArray());
    AnalysisResults found = run(into -> new Jitter(4, 0.75).run(worse, 1, Fixtures.CONTEXT, into));
    assertThat(found.warnings).singleElement().asString().contains("A BETTER OPTIMUM EXISTS");
    assertThat(found.files.has("better-start.json")).isTrue();
  }

  @Test
  void aSelfTestShowsHonestIntervals() {
    Table.Row biomass =
        row(
            run(
                into ->
                    new SelfTest(200)
                        .run(Fixtures.fit(Fixtures.crab("")), 1, Fixtures.CONTEXT, into)),
            "self-test.csv",
            "quantity",
            "biomass");
    assertThat(biomass.number("coverage")).isCloseTo(0.95, within(0.015));
    assertThat(biomass.number("bias")).isCloseTo(0, within(3 * biomass.number("biasSe")));
  }
}
