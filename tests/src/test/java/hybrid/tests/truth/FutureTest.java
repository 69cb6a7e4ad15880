package hybrid.tests.truth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.AgeTable;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Quantity;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.loop.truth.Taken;
import hybrid.core.internal.loop.truth.Target;
import hybrid.core.internal.loop.truth.TrueRun;
import hybrid.tests.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class FutureTest {
  private static final TrueRun PLAIN = run("");

  private static TrueRun run(String future) {
    return Truths.fished(Truths.of(Truths.BASE, "", future, 8), 0, 0.3);
  }

  @Test
  void mortalityRisesWhetherOrNotTheDataAreTold() {
    String doubled = "'naturalMortality': {'factor': 2, 'from': 2027}";
    TrueRun hidden = run(doubled);
    TrueRun told = run(doubled + ", 'mortalityKnown': true");
    AgeTable assumed = Truths.all(PLAIN).tables().get(Quantity.NATURAL_MORTALITY);
    assertThat(Truths.all(hidden).tables().get(Quantity.NATURAL_MORTALITY)).isEqualTo(assumed);
    assertThat(Truths.all(told).tables().get(Quantity.NATURAL_MORTALITY))
        .isEqualTo(
            new AgeTable(
                assumed.years(),
                assumed.ages(),
                (year, age) -> assumed.get(year, age) * (year < 2027 ? 1 : 2)));
    assertThat(hidden.value("ssb", 2027)).isEqualTo(PLAIN.value("ssb", 2027));
    assertThat(told.value("ssb", 2032)).isEqualTo(hidden.value("ssb", 2032));
    // The spring survey sees the survivors of one year of the extra M, and some of the next.
    IndexValue usual = Truths.survey(Truths.all(PLAIN), "spring").byYear().get(2028).get(2);
    assertThat(
            Truths.survey(Truths.all(hidden), "spring").byYear().get(2028).get(2).value()
                / usual.value())
        .isCloseTo(
            Math.exp(
                -assumed.get(2027, usual.age() - 1)
                    - usual.timing() * assumed.get(2028, usual.age())),
            within(1e-9));
  }

  @Test
  void aFactorOnARandomWalkOfRecruitsDoesNotCompound() {
    TrueRun poor = run("'recruitment': {'factor': 0.25, 'from': 2026, 'over': 2}");
    Map.of(2025, 1.0, 2026, 0.5, 2027, 0.25, 2032, 0.25)
        .forEach(
            (year, factor) ->
                assertThat(poor.value("recruitment", year) / PLAIN.value("recruitment", year))
                    .isCloseTo(factor, within(1e-9)));
  }

  @Test
  void oneSurveyDriftsAndTheStockDoesNot() {
    TrueRun drift = run("'catchability': {'Spring': {'factor': 16, 'over': 4}}");
    Map.of(2024, 1.0, 2025, 2.0, 2027, 8.0, 2031, 16.0)
        .forEach(
            (year, factor) ->
                assertThat(
                        Truths.index(Truths.all(drift), "spring", year)
                            / Truths.index(Truths.all(PLAIN), "spring", year))
                    .isCloseTo(factor, within(1e-9)));
    assertThat(Truths.survey(Truths.all(drift), "autumn"))
        .isEqualTo(Truths.survey(Truths.all(PLAIN), "autumn"));
  }

  private static void assertTakes(Fit fit, String future, double removed, double reported) {
    TrueRun run = Truths.of(fit, "'noise': false", future, 2).newRun();
    run.begin(1, 0);
    Taken taken = run.take(2025, Target.quota(10_000, 5));
    assertThat(taken.caught()).as(future).isCloseTo(removed, withinPercentage(1e-4));
    assertThat(taken.reported()).as(future).isCloseTo(reported, withinPercentage(1e-4));
    assertThat(Truths.caught(Truths.all(run), 2025))
        .as(future)
        .isCloseTo(reported, withinPercentage(1e-4));
  }

  @Test
  void catchOverTheQuotaIsTakenAndMayBeHidden() {
    assertTakes(Truths.BASE, "'overQuota': {'factor': 1.3}", 13_000, 13_000);
    assertTakes(
        Truths.BASE, "'overQuota': {'factor': 1.3}, 'overQuotaReported': false", 13_000, 10_000);
    assertTakes(Truths.BASE, "'assumptions': {'unreported': {'factor': 1.5}}", 15_000, 10_000);
  }

  @Test
  void misreportingThatTheModelEstimatesGoesOnInTheData() {
    for (String years : List.of("2015+", "2015-2024")) {
      Fit fit =
          Fixtures.fit(
              Fixtures.spec(
                      "'catch': [{'type': 'numbers-at-age', 'multipliers': {'recent': [{'years': '"
                          + years
                          + "'}]}}]")
                  .withFixed("catch.numbers-at-age.multiplier[recent]", 1.25));
      assertTakes(fit, "", 12_500, 10_000);
    }
  }

  @Test
  void theDataHoldTheCovariateThatActedOnTheStock() {
    String onRecruits =
        "'recruitment': {'type': 'mean', 'variation': [{'type': 'covariate', 'covariate':"
            + " 'condition'}, 'independent']}";
    TrueRun drawn =
        Truths.fished(
            Truths.of(
                Fixtures.fit(Fixtures.spec(onRecruits)),
                "'uncertainty': {'recruitment': false}",
                "",
                4),
            0,
            0.3);
    SortedMap<Integer, Double> values = Truths.all(drawn).covariates().get("condition");
    Function<Integer, Double> slope =
        year ->
            Math.log(drawn.value("recruitment", year) / drawn.value("recruitment", 2025))
                / (values.get(year) - values.get(2025));
    assertThat(slope.apply(2026)).isNotZero().isCloseTo(slope.apply(2028), withinPercentage(1e-4));
    Fit withError =
        Fixtures.fit(
            Fixtures.spec(
                onRecruits, "'covariates': {'condition': {'type': 'ar1', 'observationSd': 0.1}}"));
    SortedMap<Integer, Double> seen =
        Truths.all(
                Truths.fished(
                    Truths.of(withError, "", "'covariates': {'condition': [3]}", 4), 0, 0.3))
            .covariates()
            .get("condition");
    assertThat(seen.tailMap(2025).values())
        .hasSize(4)
        .doesNotHaveDuplicates()
        .allMatch(value -> Math.abs(value - 3) < 0.4);
  }

  @Test
  void refusesWhatCannotChange() {
    Truths.assertRefused(
        Truths.BASE, "'recruitment': {'factor': 2, 'from': 2024}", "recruitment", "2025-2027");
    Truths.assertRefused(
        Truths.BASE, "'catchability': {'sprung': {'factor': 2}}", "sprung", "spring");
    Truths.assertRefused(Truths.BASE, "'catchability': {'autumn-old': {'factor': 2}}", "has ended");
    Truths.assertRefused(Truths.BASE, "'mortalityKnown': true", "naturalMortality");
    Truths.assertRefused(Truths.BASE, "'assumptions': {'years': 3}", "unknown key");
    Truths.assertRefused(Fixtures.fit(Fixtures.crab("")), "", "does not feel the catch");
  }
}
