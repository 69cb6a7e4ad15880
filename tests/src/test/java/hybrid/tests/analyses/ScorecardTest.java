package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.InputException;
import hybrid.core.internal.comparison.Comparison;
import hybrid.core.internal.comparison.ComparisonSettings;
import hybrid.core.internal.comparison.VariantResults;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The scorecard's checks, sentences and weights, on made-up results that can be judged by hand. */
class ScorecardTest {
  private static final Results STORED =
      VariantResults.in(
              Fixtures.stored(
                  Fixtures.ROOT.resolve("tests/src/test/fixtures/release-1.0.0/comparison")))
          .get(0)
          .files;

  /** Returns a fit without diagnostics, whose last SSB is 100, with an interval of 70 to 140. */
  private static Results fit(double aic) {
    return new Results()
        .put(
            "fit.json",
            STORED.json("fit.json").orElseThrow().with("aic", aic).with("atBoundary", List.of()))
        .put(
            "estimates.csv",
            "quantity,year,estimate,logSe,lower,upper\nssb,2024,100,0.18,70,140\n");
  }

  private static Results withRho(Results fit, double rho, String interval) {
    return fit.put(
        "mohn.csv", "quantity,rho,lower,upper\nfbar,9,,\nssb," + rho + "," + interval + "\n");
  }

  private static Results diagnosed(double aic, double p) {
    return withRho(fit(aic), 0, ",")
        .put("residual-tests.csv", "source,test,p\neggs,bias," + p + "\n");
  }

  private static Results advised(Results fit, double status, double tonnes) {
    return fit.put("status.csv", "quantity,year,reference,ratio\nssb,2024,BMSY," + status + "\n")
        .put("advice.csv", "scenario,year,catch\nFMSY,2025," + tonnes + "\n");
  }

  /** Compares fits under the names a, b, c and so on. */
  private static Results judge(String settings, Results... fits) {
    List<VariantResults> variants = new ArrayList<>();
    for (Results fit : fits) {
      variants.add(new VariantResults(Character.toString('a' + variants.size()), fit));
    }
    return new Comparison("made up", variants, ComparisonSettings.read(Fixtures.json(settings)))
        .files();
  }

  private static List<Table.Row> checks(Results run, String check) {
    return run.rows("scorecard.csv").stream().filter(row -> row.is("check", check)).toList();
  }

  private static List<String> outcomes(Results run, String check) {
    return checks(run, check).stream()
        .map(row -> row.is("rejects", true) ? "rejects" : row.text("verdict"))
        .toList();
  }

  private static List<String> verdicts(Results run) {
    return run.json("scorecard.json").orElseThrow().get("variants").items().stream()
        .map(each -> each.get("verdict").text())
        .toList();
  }

  private static List<String> texts(Results run, String file, String key) {
    return run.json(file).orElseThrow().get(key).items().stream().map(Json::text).toList();
  }

  private static String sentences(Results run) {
    return String.join(" ", texts(run, "scorecard.json", "sentences"));
  }

  private static String warnings(Results run) {
    return String.join(" ", texts(run, "comparison.json", "warnings"));
  }

  private static Map<String, Double> weights(Results run) {
    return run.rows("comparison.csv").stream()
        .collect(Collectors.toMap(row -> row.text("variant"), row -> row.number("weight")));
  }

  private static Results failed() {
    Results fit = fit(0);
    return fit.put(
        "fit.json",
        fit.json("fit.json")
            .orElseThrow()
            .with("converged", false)
            .with("status", "not converged"));
  }

  @Test
  void adjustsResidualTestsByHolmsMethod() {
    // Five tests count. In order: 5 x 0.001, 4 x 0.003, 3 x 0.0035 raised to the one before, 2 x
    // 0.2, 1 x 0.9.
    Results fit =
        fit(0)
            .put(
                "residual-tests.csv",
                "source,test,p\n"
                    + "w,sd,0.9\n"
                    + "z,sd,0.2\n"
                    + "y,sd,0.0035\n"
                    + "x,sd,0.003\n"
                    + "w,bias,0.001\n"
                    + "z,bias,\n");
    List<Table.Row> rows = checks(judge("", fit), "residuals");
    assertThat(rows).extracting(row -> row.text("subject")).containsExactly("w", "x", "y", "z");
    assertThat(rows.stream().mapToDouble(row -> row.number("value")).toArray())
        .containsExactly(new double[] {0.005, 0.012, 0.012, 0.4}, within(1e-12));
    assertThat(outcomes(judge("", fit), "residuals"))
        .containsExactly("rejects", "passed", "passed", "passed");
    assertThat(outcomes(judge("'scorecard': {'residualP': 0.05}", fit), "residuals"))
        .containsExactly("rejects", "rejects", "rejects", "passed");
  }

  @Test
  void rhoRejectsOnlyBeyondTheUncertainty() {
    // Adjusted, the last SSB is 83, 77, 67, 125 and 143.
    Results[] fits = {
      withRho(fit(0), 0.2, ","),
      withRho(fit(0), 0.3, ","),
      withRho(fit(0), 0.5, ","),
      withRho(fit(0), -0.2, ","),
      withRho(fit(0), -0.3, ",")
    };
    assertThat(outcomes(judge("", fits), "rho"))
        .containsExactly("passed", "flagged", "rejects", "flagged", "rejects");
    assertThat(outcomes(judge("'scorecard': {'rhoLower': -0.25, 'rhoUpper': 0.6}", fits), "rho"))
        .containsExactly("passed", "passed", "passed", "passed", "rejects");
    assertThat(
            outcomes(
                judge("", withRho(fit(0), 0.5, "-0.1,0.9"), withRho(fit(0), 0.3, "0.1,0.5")),
                "rho"))
        .containsExactly("flagged", "rejects");
  }

  @Test
  void hindcastsAndBoundariesOnlyAskForCaution() {
    // The errors are log 4 against log 2 for eggs, and the reverse for autumn.
    Results fit =
        diagnosed(0, 0.5)
            .put(
                "hindcast.csv",
                "source,stratum,age,year,horizon,observed,predicted,naive,logScore\n"
                    + "eggs,,,2024,1,8,2,4,-1\n"
                    + "autumn,,2,2024,1,8,4,2,-1\n");
    fit.put(
        "fit.json", fit.json("fit.json").orElseThrow().with("atBoundary", List.of("fishing.sd")));
    Results run = judge("", fit);
    assertThat(checks(run, "hindcast").stream().mapToDouble(row -> row.number("value")).toArray())
        .containsExactly(new double[] {2, 0.5}, within(1e-12));
    assertThat(outcomes(run, "hindcast")).containsExactly("flagged", "passed");
    assertThat(outcomes(run, "boundaries")).containsExactly("flagged");
    assertThat(verdicts(run)).containsExactly("passed");
    assertThat(sentences(run)).contains("fishing.sd ran to a boundary; its MASE for eggs is 2.00");
    assertThat(outcomes(judge("'scorecard': {'mase': 2.5}", fit), "hindcast"))
        .containsOnly("passed");
  }

  @Test
  void aRankCanRejectButIsNoPass() {
    Results run = judge("", fit(100), fit(109), fit(111), failed());
    assertThat(verdicts(run))
        .containsExactly("partly tested", "partly tested", "rejected", "no fit");
    assertThat(sentences(run))
        .contains(
            "The data reject \"c\": it is 11.0 AIC units behind \"a\".",
            "cannot tell \"a\" and \"b\" apart",
            "no converged fit of \"d\"",
            "Not checked: residual tests, Mohn's rho and hindcast skill.");
    assertThat(outcomes(judge("'scorecard': {'deltaAic': 4}", fit(100), fit(109)), "rank"))
        .containsExactly("passed", "rejects");
    assertThat(verdicts(judge("", fit(100)))).containsExactly("not tested");
    Results estimator =
        fit(0).put("fit.json", STORED.json("fit.json").orElseThrow().without("nll"));
    assertThat(sentences(judge("", fit(100), fit(101), estimator)))
        .contains("cannot tell \"a\" and \"b\" apart");
  }

  @Test
  void saysWhetherTheChoiceChangesStatusAndCatch() {
    Results best = advised(diagnosed(0, 0.5), 1.2, 200);
    assertThat(
            sentences(
                judge(
                    "",
                    best,
                    advised(diagnosed(1, 0.5), 1.1, 250),
                    advised(diagnosed(50, 0.5), 0.8, 90))))
        .contains(
            "does not change which side of its reference points the stock is on: SSB in 2024 is"
                + " 1.10 to 1.20 times BMSY.",
            "would change it: SSB in 2024 would be 0.80 to 1.20 times BMSY.",
            "by 25%, from 200 at the lowest to 250",
            "it would be 90 to 250.");
    assertThat(sentences(judge("", best, advised(diagnosed(1, 0.5), 0.9, 200))))
        .contains(
            "changes which side of its reference points", "does not change the catch for 2025")
        .doesNotContain("rejected variant");
  }

  @Test
  void aScenarioWithoutCatchIsNoAgreementOnTheAdvice() {
    assertThat(
            sentences(
                judge("", advised(diagnosed(0, 0.5), 1.2, 0), advised(diagnosed(1, 0.5), 1.1, 0))))
        .contains("The advised catch cannot be compared")
        .doesNotContain("does not change the catch");
  }

  @Test
  void screeningWarnsOfAVariantThatEscapesTheRank() {
    Results alone = diagnosed(30, 0.5);
    Json summary = alone.json("fit.json").orElseThrow();
    alone.put("fit.json", summary.with("fitted", summary.get("fitted").without("catch at age")));
    assertThat(
            warnings(judge("'weights': 'screened'", diagnosed(0, 0.5), diagnosed(30, 0.5), alone)))
        .contains("keep \"c\" without a rank");
    assertThat(
            warnings(judge("'weights': 'screened'", diagnosed(0, 0.5), diagnosed(3, 0.5), alone)))
        .doesNotContain("without a rank");
  }

  @Test
  void screenedWeightsAreEqualAmongThoseThatPass() {
    Results[] fits = {diagnosed(0, 0.5), diagnosed(2, 0.5), diagnosed(4, 1e-4), diagnosed(30, 0.5)};
    assertThat(warnings(judge("", fits)))
        .contains("gives 50% of its weight to what the scorecard rejects: \"c\" and \"d\"");
    Results run = judge("'weights': 'screened'", fits);
    assertThat(weights(run)).isEqualTo(Map.of("a", 0.5, "b", 0.5, "c", 0.0, "d", 0.0));
    assertThat(warnings(run)).doesNotContain("scorecard");
    Results none = judge("'weights': 'screened'", diagnosed(0, 1e-4), diagnosed(1, 1e-4));
    assertThat(none.has("ensemble.csv")).isFalse();
    assertThat(warnings(none)).contains("No variant passes");
    assertThat(warnings(judge("'weights': 'screened'", fit(0), fit(1))))
        .contains("without the check of residual tests");
  }

  @Test
  void ownWeightsAreRescaledAndSayWhatTheyLeaveOut() {
    Results run = judge("'weights': {'a': 3, 'b': 1}", fit(0), fit(20), fit(1));
    assertThat(weights(run)).isEqualTo(Map.of("a", 0.75, "b", 0.25, "c", 0.0));
    assertThat(warnings(run))
        .contains(
            "do not name \"c\"", "gives 25% of its weight to what the scorecard rejects: \"b\"");
    Results lost = judge("'weights': {'a': 3, 'b': 1}", fit(0), failed());
    assertThat(weights(lost)).containsEntry("a", 1.0);
    assertThat(warnings(lost)).contains("You gave 25% of the weight to \"b\"");
  }

  @Test
  void refusesBadSettings() {
    Map.of(
            "'weights': {'a': 1, 'bb': 1}", "there is no variant \"bb\"",
            "'weights': {'a': 1, 'b': -1}", "a weight of 0 or more",
            "'weights': {'a': 'much'}", "a weight of 0 or more",
            "'weights': {'a': 0, 'b': 0}", "the weights sum to 0",
            "'weights': 'best'", "screened",
            "'scorecard': {'residualP': 1}", "at least 0 and under 1",
            "'scorecard': {'rhoLower': 0.1}", "negative",
            "'scorecard': {'rhoUpper': -0.1}", "positive",
            "'scorecard': {'deltaAic': 0}", "positive",
            "'scorecard': {'deltaAIK': 4}", "deltaAic")
        .forEach(
            (settings, message) ->
                assertThatThrownBy(() -> judge(settings, fit(0), fit(1)))
                    .as(settings)
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("test.json", message));
  }
}
