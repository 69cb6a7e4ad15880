package hybrid.tests.truth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.settings.Either;
import hybrid.core.internal.advice.AdviceSettings;
import hybrid.core.internal.advice.Projection;
import hybrid.core.internal.advice.Rule;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.loop.truth.Future;
import hybrid.core.internal.loop.truth.Taken;
import hybrid.core.internal.loop.truth.Target;
import hybrid.core.internal.loop.truth.TrueRun;
import hybrid.core.internal.loop.truth.TrueStock;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.RecordShape;
import hybrid.tests.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;

class TrueRunTest {
  private static final String RULE = "'harvestRule': {'fbar': 0.3, 'trigger': 2e6}";

  private static Rule rule(String members) {
    return RecordShape.read(Rule.class, Fixtures.json(members));
  }

  /** Returns the example model without the catch and the autumn survey of its last year. */
  private static Fit withIntermediateYear() {
    DataSet data = Truths.BASE.data();
    Map<Quantity, AgeTable> tables = new TreeMap<>(data.tables());
    tables.computeIfPresent(
        Quantity.CATCH,
        (quantity, table) ->
            new AgeTable(new Span(table.years().first(), 2023), table.ages(), table::get));
    List<Survey> surveys =
        data.surveys().stream()
            .map(
                each ->
                    each.with(
                        each.values().stream()
                            .filter(row -> row.year() < 2024 || !each.name().equals("autumn"))
                            .toList()))
            .toList();
    return Fixtures.fit(
        Fixtures.spec("'years': '1985-2024'"),
        data.with(
            tables, surveys, data.landings().stream().filter(row -> row.year() < 2024).toList()));
  }

  @Test
  void aRuleOnTheTruthIsTheProjectionOfThatRule() {
    // The survey's own states must not take the stock's random numbers.
    Fit varying =
        Fixtures.fit(
            Fixtures.spec(
                "'surveys': {'spring': {'variation': {'type': 'random-walk', 'ages': 'all'}}},"
                    + " 'parameters': {'surveys.spring.variation.sd': {'fixed': 0.05}}"));
    Map.of(
            varying,
            "'recruitmentYears': '2000+'",
            withIntermediateYear(),
            "'intermediate': {'fbar': 0.1}, 'rhoAdjust': 0.2")
        .forEach(
            (fit, assumed) -> {
              Json file =
                  Fixtures.json(
                      assumed
                          + ", 'years': 6, 'replicates': 1, 'scenarios': {'rule': {"
                          + RULE
                          + "}}");
              AnalysisResults projected = new AnalysisResults();
              new Projection(fit, AdviceSettings.read(file), 1)
                  .run(file, Fixtures.CONTEXT, projected);
              TrueStock truth = new TrueStock(fit, file, Future.AS_FITTED, 6);
              TrueRun run = truth.newRun();
              run.begin(1, 0);
              List<Table.Row> rows =
                  projected.files.rows("catch-options.csv").stream()
                      .filter(row -> row.integer("year") >= 2025)
                      .toList();
              assertThat(rows).hasSize(6);
              for (Table.Row row : rows) {
                int year = row.integer("year");
                run.take(
                    year,
                    Target.quota(run.advise(year, truth.action(rule(RULE)), 0, 1).quota(), 5));
                for (String quantity : List.of("ssb", "catch", "fbar")) {
                  assertThat(run.value(quantity, year))
                      .as(quantity + year)
                      .isCloseTo(row.number(quantity), withinPercentage(1e-5));
                }
              }
            });
  }

  @Test
  void fishingAtFmsyWithoutNoiseSettlesAtBmsy() {
    TrueStock truth =
        Truths.of(
            Fixtures.fit(Fixtures.spec("'recruitment': {'type': 'beverton-holt'}")),
            "'noise': false",
            "",
            150);
    Function<String, Either<Double, String>> named =
        name -> new Either<>(Optional.empty(), Optional.of(name));
    TrueRun run = Truths.fished(truth, 0, truth.resolve(named.apply("FMSY"), "fbar"));
    assertThat(run.value("ssb", truth.lastYear()))
        .isCloseTo(truth.resolve(named.apply("BMSY"), "ssb"), withinPercentage(0.01));
  }

  @Test
  void dataHoldNothingLaterAndDoNotDependOnIt() {
    TrueStock truth = Truths.of(Truths.BASE, "", "", 8);
    TrueRun run = Truths.fished(truth, 3, 0.3);
    TrueRun other = Truths.fished(truth, 4, 0.1);
    Truths.all(other);
    other.begin(1, 3);
    other.redraw(2029, 7);
    for (int year = 2025; year <= 2032; year++) {
      other.take(year, Target.fbar(year < 2029 ? 0.3 : 0.6, 5));
    }
    assertThat(Truths.index(Truths.all(other), "spring", 2029))
        .isNotEqualTo(Truths.index(Truths.all(run), "spring", 2029));
    assertThat(other.data(2028, 2028)).isEqualTo(run.data(2028, 2028));
    for (int year : List.of(2022, 2027)) {
      DataSet data = run.data(year, year + 1);
      assertThat(data.tables().get(Quantity.CATCH).yearsWithData()).last().isEqualTo(year);
      assertThat(data.landings()).last().extracting(Landing::year).isEqualTo(year);
      assertThat(data.tables().values()).allMatch(table -> table.years().last() <= year + 1);
      assertThat(data.covariates().get("condition").lastKey()).isEqualTo(year + 1);
      assertThat(Truths.survey(data, "spring").years()).last().isEqualTo(year + 1);
      assertThat(Truths.survey(data, "autumn-old").years()).last().isEqualTo(2000);
    }
    run.begin(1, 0);
    assertThatThrownBy(() -> run.data(2024, 2025)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void theFirstDataAreTheRealOnesAndALateSurveyStaysLate() {
    Fit fit = withIntermediateYear();
    TrueRun run = Truths.fished(Truths.of(fit, "", "", 4), 0, 0.3);
    assertThat(Fixtures.fit(fit.spec(), run.data(2023, 2024)).nll())
        .isCloseTo(fit.nll(), within(1e-6));
    DataSet data = run.data(2026, 2027);
    assertThat(Truths.survey(data, "autumn").years()).endsWith(2023, 2024, 2025, 2026);
    assertThat(Truths.survey(data, "spring").years()).endsWith(2026, 2027);
    assertThat(data.tables().get(Quantity.CATCH).yearsWithData()).endsWith(2023, 2024, 2025, 2026);
  }

  @Test
  void laterObservationsHaveTheFittedSdsAboutTheTruth() {
    TrueRun run = Truths.of(Truths.BASE, "'uncertainty': {'parameters': false}", "", 10).newRun();
    // With all else at its mean, the run without noise is the truth of every replicate.
    String off =
        "'uncertainty': {'parameters': false, 'startingNumbers': false, 'recruitment': false,"
            + " 'survival': false, 'selectivity': false, 'otherProcesses': false}";
    TrueRun still = Truths.of(Truths.BASE, off, "", 10).newRun();
    DataSet exact =
        Truths.all(Truths.fished(Truths.of(Truths.BASE, "'noise': false", "", 10), 0, 0.3));
    SummaryStatistics eggs = new SummaryStatistics();
    SummaryStatistics numbers = new SummaryStatistics();
    for (int replicate = 0; replicate < 200; replicate++) {
      DataSet data = Truths.all(Truths.fished(run, replicate, 0.3));
      AgeTable caught =
          Truths.all(Truths.fished(still, replicate, 0.3)).tables().get(Quantity.CATCH);
      for (int year = 2025; year <= 2034; year++) {
        eggs.addValue(
            Math.log(
                Truths.index(data, "eggs", year)
                    / run.value("ssb", year)
                    / estimate("surveys.eggs.q")));
        numbers.addValue(
            Math.log(caught.get(year, 5) / exact.tables().get(Quantity.CATCH).get(year, 5)));
      }
    }
    Map.of("surveys.eggs.sd", eggs, "catch.numbers-at-age.sd", numbers)
        .forEach(
            (sd, errors) -> {
              assertThat(errors.getMean())
                  .as(sd)
                  .isCloseTo(0, within(3 * estimate(sd) / Math.sqrt(2000)));
              assertThat(errors.getStandardDeviation())
                  .as(sd)
                  .isCloseTo(estimate(sd), withinPercentage(5));
            });
  }

  private static double estimate(String name) {
    return Fixtures.parameter(Truths.BASE, name).number("estimate");
  }

  @Test
  void theCatchDataFollowTheQuotaUpToTheHighestF() {
    TrueRun run = Truths.of(Truths.BASE, "'noise': false", "", 3).newRun();
    run.begin(1, 0);
    Taken met = run.take(2025, Target.quota(10_000, 1).times(1.2));
    Taken capped = run.take(2026, Target.quota(1e9, 0.8));
    assertThat(met.capped()).isFalse();
    assertThat(Truths.caught(Truths.all(run), 2025)).isCloseTo(12_000, withinPercentage(1e-4));
    assertThat(capped.capped()).isTrue();
    assertThat(capped.fbar()).isEqualTo(0.8);
    assertThat(Truths.caught(Truths.all(run), 2026))
        .isCloseTo(capped.caught(), withinPercentage(1e-4));
  }

  @Test
  void anAssessmentSeesThatTheFisheryWasClosed() {
    TrueRun run = Truths.of(Truths.BASE, "", "", 6).newRun();
    run.begin(1, 0);
    for (int year = 2025; year <= 2030; year++) {
      run.take(year, Target.fbar(year == 2027 || year == 2028 ? 0 : 0.3, 5));
    }
    Fit fit = Truths.assess(run);
    assertThat(run.value("catch", 2028)).isZero();
    assertThat(fit.converged()).isTrue();
    assertThat(fit.value("fbar", 2028)).isLessThan(0.01);
    assertThat(fit.value("ssb", 2029)).isCloseTo(run.value("ssb", 2029), withinPercentage(30));
  }

  @Test
  void theShortcutSeesAnEarlierStockWithItsErrorAndNoLaterNoise() {
    TrueStock truth = Truths.of(Truths.BASE, "", "", 6);
    List<Double> quotas = new ArrayList<>();
    for (long seed : List.of(1L, 2L)) {
      TrueRun run = truth.newRun();
      run.begin(1, 0);
      run.redraw(2028, seed);
      for (int year = 2025; year <= 2028; year++) {
        run.take(year, Target.quota(20_000, 5));
      }
      DataSet before = Truths.all(run);
      double ssb = run.value("ssb", 2028);
      TrueRun.Advised advised = run.advise(2029, truth.action(rule("'fbar': 0.2")), 2, 1.5);
      quotas.add(advised.quota());
      assertThat(advised.seenStock())
          .isCloseTo(1.5 * run.value("ssb", 2027), withinPercentage(1e-6));
      assertThat(advised.quota())
          .isGreaterThan(1.2 * run.advise(2029, truth.action(rule("'fbar': 0.2")), 2, 1).quota());
      assertThat(run.value("ssb", 2028)).isEqualTo(ssb);
      assertThat(Truths.all(run)).isEqualTo(before);
    }
    assertThat(quotas.get(0)).isCloseTo(quotas.get(1), withinPercentage(1e-6));
  }
}
