package hybrid.tests.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.InputException;
import hybrid.core.internal.advice.AdviceSettings;
import hybrid.core.internal.advice.Projection;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.loop.procedure.ClosedLoop;
import hybrid.core.internal.loop.procedure.Run;
import hybrid.core.internal.loop.truth.TrueRun;
import hybrid.core.internal.loop.truth.TrueStock;
import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FullAssessmentTest {
  private static final String ASSESS = "'type': 'assessment', " + Loops.OWN_SPEC;
  private static final String RULE = "{'harvestRule': {'fbar': 'F40%', 'trigger': 'SSB40%'}}";

  @Test
  void theFirstQuotaIsThatOfAProjection() {
    double quota =
        Loops.run(Loops.truth("", "", 1), ASSESS + ", 'lag': 1, 'rule': " + RULE).quota[0];
    assertThat(quota)
        .isCloseTo(
            Loops.projected("'noise': false, 'years': 1", RULE, "catch")[0],
            withinPercentage(0.01));
  }

  @Test
  void aLaterQuotaIsThatOfAFullFitProjectedOnTheQuotaBefore() {
    TrueRun stock = Loops.NOISY.newRun();
    ClosedLoop loop = Loops.loop(Loops.NOISY, ASSESS + ", 'rule': {'fbar': 0.2}");
    Run first = loop.run(stock, 1, 0);
    loop.run(stock, 1, 1);
    Run run = loop.run(stock, 1, 0);
    assertThat(run.quota).as("on shared models").containsExactly(first.quota);
    Fit full = Fixtures.fit(Loops.SPEC.with("years", "2006+"), stock.data(2026, 2027));
    Json file =
        Fixtures.json(
            "'noise': false, 'years': 1, 'intermediate': {'catch': "
                + run.quota[2]
                + "}, 'scenarios': {'only': {'fbar': 0.2}}");
    AnalysisResults into = new AnalysisResults();
    new Projection(full, AdviceSettings.read(file), 1).run(file, Fixtures.CONTEXT, into);
    Table.Row row =
        into.files.rows("catch-options.csv").stream()
            .filter(each -> each.integer("year") == 2028)
            .findFirst()
            .orElseThrow();
    assertThat(run.quota[3]).isCloseTo(row.number("catch"), withinPercentage(0.01));
    assertThat(run.perceivedStock[3]).isCloseTo(row.number("ssb"), withinPercentage(0.01));
  }

  @Test
  void referencePointsAreHeldUnlessReEstimated() {
    String procedure = ASSESS + ", 'rule': {'fbar': 'F40%'}";
    double[] held = Loops.run(Loops.NOISY, procedure).perceivedFbar;
    double[] anew =
        Loops.run(Loops.NOISY, procedure + ", 'referencePoints': 're-estimated'").perceivedFbar;
    assertThat(held).containsOnly(new double[] {anew[0]}, within(1e-9));
    assertThat(Math.abs(anew[3] / anew[0] - 1)).isGreaterThan(1e-4);
  }

  @Test
  void aRiskIsJudgedAsInAProjection() {
    String file = "'limit': 100000, 'replicates': 1000";
    Run run =
        Loops.run(
            Loops.truth("", "", 2),
            ASSESS + ", 'lag': 1, 'rule': {'risk': 0.5}, 'assumptions': {" + file + "}");
    assertThat(run.quota[0])
        .isPositive()
        .isCloseTo(
            Loops.projected(file + ", 'years': 1", "{'risk': 0.5}", "catch")[0],
            withinPercentage(10));
    assertThat(run.failed).containsOnly(false);
  }

  /**
   * This holds in the years after the change. Later, the fit takes the losses for F and scales
   * down.
   */
  @Test
  @Tag("slow")
  void theOldMOverestimatesSsbWhenMDoubles() {
    assertThat(meanLogError("")).isGreaterThan(0.1);
    assertThat(meanLogError(", 'mortalityKnown': true")).isCloseTo(0, within(0.07));
  }

  private static double meanLogError(String told) {
    TrueStock truth = Loops.truth("", "'naturalMortality': {'factor': 2}" + told, 3);
    ClosedLoop loop = Loops.loop(truth, ASSESS + ", 'lag': 1, 'rule': {'fbar': 0.2}");
    TrueRun stock = truth.newRun();
    return IntStream.range(0, 60)
        .mapToObj(replicate -> loop.run(stock, 1, replicate))
        .flatMapToDouble(
            run ->
                IntStream.range(1, 3)
                    .mapToDouble(i -> Math.log(run.perceivedStock[i] / run.stock[i])))
        .average()
        .orElseThrow();
  }

  @Test
  void aClosedRangeOfYearsIsNotPassedOver() {
    String blocks =
        "'type': 'assessment', 'rule': {'fbar': 0.2}, 'lag': 1, 'spec': {'extends': 'base.json', "
            + Fixtures.SHORT
            + ", 'recruitment': {'type': 'mean', 'periods': ['2006-2014', '2015-2024']}}";
    assertThatThrownBy(() -> Loops.run(Loops.NOISY, blocks))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("2025");
    String restart =
        "'type': 'assessment', 'rule': {'fbar': 0.2}, 'spec': {'extends': 'base.json', "
            + Fixtures.SHORT
            + ", 'fishing': {'restartYears': ['2023-2024']}}";
    assertThat(Loops.loop(Loops.NOISY, restart).check(1))
        .first()
        .asString()
        .contains("2023-2024", "2023+");
  }
}
