package hybrid.tests.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.InputException;
import hybrid.api.loop.Advice;
import hybrid.api.loop.Procedure;
import hybrid.api.loop.Situation;
import hybrid.api.settings.Nested;
import hybrid.api.settings.Option;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.loop.procedure.ClosedLoop;
import hybrid.core.internal.loop.procedure.ProcedureSettings;
import hybrid.core.internal.loop.procedure.Run;
import hybrid.core.internal.loop.truth.TrueRun;
import hybrid.core.internal.loop.truth.TrueStock;
import hybrid.core.internal.plugins.OptionType;
import hybrid.core.internal.plugins.Slot;
import hybrid.tests.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClosedLoopTest {
  private static final String RULE = "{'harvestRule': {'fbar': 0.3, 'trigger': 400000}}";

  /** Gives no advice in even years. */
  @Option(type = "flaky", summary = "A test.")
  static final class Flaky implements Procedure {
    @Override
    public Advice advise(Situation now) {
      return now.year() % 2 == 0 ? Advice.failure() : Advice.ofQuota(now.year());
    }
  }

  /** Asks for the truth without saying so. */
  @Option(type = "peeking", summary = "A test.")
  static final class Peeking implements Procedure {
    @Override
    public Advice advise(Situation now) {
      return now.adviseFromTruth(new Nested() {}, 1);
    }
  }

  private static Run run(Class<?> option, String procedure) {
    return new ClosedLoop(
            ProcedureSettings.read(Fixtures.json(procedure), Fixtures.CATALOG.with(option)),
            Loops.NOISY,
            Json.object())
        .run(Loops.NOISY.newRun(), 1, 0);
  }

  @Test
  void perfectKnowledgeWithoutLagIsAProjection() {
    for (String file : List.of("'noise': false", "'replicates': 1")) {
      Run run =
          Loops.run(Loops.truth(file, "", 5), "'type': 'shortcut', 'lag': 0, 'rule': " + RULE);
      assertThat(run.caught)
          .containsExactly(Loops.projected(file + ", 'years': 5", RULE, "catch"), within(0.1));
      assertThat(run.stock)
          .containsExactly(Loops.projected(file + ", 'years': 5", RULE, "ssb"), within(0.1));
    }
  }

  @Test
  void noProcedureSeesTheFutureAndOnlyThoseThatSaySoSeeTheTruth() {
    for (OptionType option : Fixtures.CATALOG.options(Slot.PROCEDURE)) {
      Json json =
          Fixtures.json("'lag': 1, 'implementation': {'sd': 0.1}").with("type", option.type());
      for (var field : option.settings().fields()) {
        json =
            field.example() == null
                ? json
                : json.with(field.name(), Fixtures.json("'x': " + field.example()).get("x"));
      }
      ProcedureSettings settings = ProcedureSettings.read(json, Fixtures.CATALOG);
      ClosedLoop loop = new ClosedLoop(settings, Loops.NOISY, Json.object());
      TrueRun stock = Loops.NOISY.newRun();
      Run plain = loop.run(stock, 1, 0);
      stock.begin(1, 0);
      stock.redraw(2027, 99);
      Run other = loop.follow(stock, 1, 0, 2028);
      // The quota of 2027 may differ only for a procedure that sees that year's stock.
      int same = settings.needsTruth() ? 2 : 3;
      assertThat(plain.failed).as(option.type()).containsOnly(false);
      assertThat(Arrays.copyOf(other.quota, same))
          .as(option.type())
          .containsExactly(Arrays.copyOf(plain.quota, same));
      assertThat(other.stock[2]).as(option.type()).isNotEqualTo(plain.stock[2]);
    }
    assertThatThrownBy(() -> run(Peeking.class, "'type': 'peeking'"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("needsTruth");
  }

  @Test
  void aLagHidesTheYearsWithinIt() {
    ClosedLoop loop =
        Loops.loop(Loops.NOISY, "'type': 'survey-trend', 'survey': 'autumn', 'lag': 2");
    TrueRun stock = Loops.NOISY.newRun();
    Run plain = loop.run(stock, 1, 0);
    stock.begin(1, 0);
    stock.redraw(2026, 99);
    Run other = loop.follow(stock, 1, 0, 2028);
    assertThat(other.quota[2]).isEqualTo(plain.quota[2]);
    assertThat(other.quota[3]).isNotEqualTo(plain.quota[3]);
  }

  @Test
  void aFailureIsCountedAndHasItsFallback() {
    Run run = run(Flaky.class, "'type': 'flaky'");
    assertThat(run.failed).containsExactly(false, true, false, true);
    assertThat(run.quota).containsExactly(2025, 2025, 2027, 2027);
    assertThat(run(Flaky.class, "'type': 'flaky', 'fallback': 0.5").quota[1]).isEqualTo(1012.5);
    assertThat(run(Flaky.class, "'type': 'flaky', 'fallback': 'no-fishing'").caught[3]).isZero();
    Run seldom = run(Flaky.class, "'type': 'flaky', 'interval': 3");
    assertThat(seldom.assessed).containsExactly(true, false, false, true);
    assertThat(seldom.quota).containsOnly(2025);
  }

  @Test
  void aLimitOnChangeHoldsUnlessItIsLifted() {
    TrueStock truth = Loops.truth("'lastQuota': 1000", "", 2);
    String procedure =
        "'type': 'shortcut', 'rule': {'harvestRule': {'fbar': 1, 'trigger': 1e6}}, 'maxChange':"
            + " 0.2";
    Run limited = Loops.run(truth, procedure + ", 'liftUnder': 1");
    assertThat(limited.quota).containsExactly(new double[] {1200, 1440}, within(1e-9));
    assertThat(limited.limited).containsOnly(true);
    assertThat(Loops.run(truth, procedure + ", 'liftUnder': 'trigger'").limited)
        .containsOnly(false);
  }

  @Test
  void implementationErrorHasItsMeanAndSd() {
    ClosedLoop loop =
        Loops.loop(
            Loops.NOISY,
            "'type': 'constant-catch', 'catch': 1000, 'implementation': {'sd': 0.3, 'bias': 1.2}");
    TrueRun stock = Loops.NOISY.newRun();
    double[] ratios =
        IntStream.range(0, 250)
            .mapToObj(replicate -> loop.run(stock, 1, replicate))
            .flatMapToDouble(run -> Arrays.stream(run.caught))
            .map(caught -> caught / 1200)
            .toArray();
    assertThat(Arrays.stream(ratios).average().orElseThrow()).isCloseTo(1, within(0.03));
    assertThat(
            Math.sqrt(
                Arrays.stream(ratios)
                    .map(ratio -> Math.pow(Math.log(ratio) + 0.045, 2))
                    .average()
                    .orElseThrow()))
        .isCloseTo(0.3, within(0.02));
  }

  @Test
  void badSettingsAreRefusedByName() {
    Map.of(
            "'type': 'constant-catch', 'catch': 1, 'lag': 0",
            "sees the truth",
            "'type': 'constant-catch', 'catch': 1, 'intervall': 2",
            "interval",
            "'type': 'constant-catch', 'catch': 1, 'maxChange': 0.1, 'liftUnder': 5",
            "no view of the stock",
            "'type': 'shortcut', 'rule': {'fbar': 0.2, 'maxChange': 0.1}",
            "beside",
            "'type': 'assessment', 'rule': 'status-quo', 'spec': 'missing.json'",
            "no file")
        .forEach(
            (procedure, part) ->
                assertThatThrownBy(() -> Loops.run(Loops.NOISY, procedure))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(part));
  }

  @Test
  void aNumberIsTunedByItsPath() {
    ProcedureSettings settings =
        ProcedureSettings.read(
            Fixtures.json("'type': 'shortcut', 'rule': " + RULE), Fixtures.CATALOG);
    assertThat(
            settings
                .with("rule.harvestRule.fbar", 0.1)
                .json()
                .get("rule")
                .get("harvestRule")
                .get("fbar")
                .number())
        .isEqualTo(0.1);
  }

  @Test
  void aProcedureThatFailsFromTheStartIsAWarning() {
    String trend = "'type': 'survey-trend', 'survey': 'eggs'";
    assertThat(Loops.loop(Loops.NOISY, trend).check(1)).isEmpty();
    assertThatThrownBy(() -> Loops.loop(Loops.NOISY, trend + ", 'lag': 20"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("leaves no data");
    assertThat(Loops.loop(Loops.NOISY, trend + ", 'lag': 19, 'interval': 4").check(1))
        .singleElement()
        .asString()
        .contains("fails in its first assessments");
  }

  @Test
  void aProcedureCannotAssumeALastQuota() {
    assertThatThrownBy(
            () ->
                Loops.run(
                    Loops.NOISY,
                    "'type': 'assessment', 'rule': {'fbar': 0.2}, 'assumptions': {'lastQuota':"
                        + " 1000}, "
                        + Loops.OWN_SPEC))
        .hasMessageContaining("of the whole file");
  }
}
