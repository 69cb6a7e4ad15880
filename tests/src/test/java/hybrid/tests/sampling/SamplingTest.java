package hybrid.tests.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.sampling.Sampling;
import hybrid.core.internal.work.WorkContext;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Draws against posteriors that are known exactly. Limits are four Monte Carlo errors. */
@Tag("slow")
class SamplingTest {
  @TempDir Path folder;

  private static Results sample(String overrides, String settings, int threads) {
    Fit fit = Fixtures.fit(Fixtures.crab(overrides));
    AnalysisResults findings = new AnalysisResults();
    Sampling.read(Fixtures.json(settings))
        .run(fit, 1, WorkContext.quiet(Fixtures.CATALOG, threads), findings);
    return findings.files;
  }

  private static double[] column(List<Table.Row> draws, String name) {
    return draws.stream().mapToDouble(row -> row.number(name)).toArray();
  }

  @Test
  void aLinearGaussianModelGivesItsExactPosterior() {
    Results run = sample("'parameters': {'population.sd': {'fixed': 0.3}}", "", 2);
    CrabFilter exact = new CrabFilter(0.3);
    List<Table.Row> draws = run.rows("draws.csv");
    assertThat(run.rows("posterior.csv")).hasSize(CrabFilter.YEARS);
    for (Table.Row row : run.rows("posterior.csv")) {
      int t = row.integer("year") - CrabFilter.FIRST;
      double[] logs =
          Arrays.stream(column(draws, "biomass[" + row.text("year") + "]"))
              .map(Math::log)
              .toArray();
      assertThat(StatUtils.mean(logs))
          .isCloseTo(
              exact.mean[t], within(4 * Math.sqrt(exact.variance[t] / row.number("essBulk"))));
      assertThat(StatUtils.variance(logs) / exact.variance[t])
          .isCloseTo(1, within(4 * Math.sqrt(2 / (0.5 * row.number("essTail")))));
      assertThat(row.text("differs")).isEqualTo("FALSE");
    }
  }

  @Test
  void theProcessSdMatchesNumericalIntegrationUnderTheAddedPrior() {
    Results run = sample("", "'draws': 2000", 2);
    assertThat(run.rows("sampling-priors.csv").get(0).text("prior"))
        .isEqualTo("half-t with 3 degrees of freedom and scale 2.5");
    assertQuantiles(run, sd -> Math.pow(1 + sd * sd / 2.5 / 2.5 / 3, -2));
  }

  @Test
  void aSpecsPriorIsADensityOfWhatItNames() {
    String given = "'parameters': {'population.sd': {'prior': {%s}}}";
    Results normal =
        sample(given.formatted("'type': 'normal', 'mean': 0.3, 'sd': 0.2"), "'draws': 2000", 2);
    assertThat(normal.rows("sampling-priors.csv").get(0).text("added")).isEqualTo("FALSE");
    assertQuantiles(normal, sd -> Math.exp(-0.5 * Math.pow((sd - 0.3) / 0.2, 2)));
    assertQuantiles(
        sample(
            given.formatted("'type': 'lognormal', 'median': 0.3, 'sd': 0.5"), "'draws': 2000", 2),
        sd -> Math.exp(-0.5 * Math.pow(Math.log(sd / 0.3) / 0.5, 2)) / sd);
  }

  private static void assertQuantiles(Results run, DoubleUnaryOperator prior) {
    Table.Row sd = run.rows("posterior.csv").get(0);
    assertThat(CrabFilter.shareUnder(sd.number("median"), prior))
        .isCloseTo(0.5, within(4 * 0.5 / Math.sqrt(sd.number("essTail"))));
    double tailError = Math.sqrt(0.025 * 0.975 / sd.number("essTail"));
    assertThat(CrabFilter.shareUnder(sd.number("lower"), prior))
        .isCloseTo(0.025, within(4 * tailError));
    assertThat(CrabFilter.shareUnder(sd.number("upper"), prior))
        .isCloseTo(0.975, within(4 * tailError));
  }

  @Test
  void anSdAtZeroIsSampledAndNamedAsADifference() {
    String flat = "'years': '1990-1997'";
    assertThat(Fixtures.fit(Fixtures.crab(flat)).solution.atBoundary()).containsExactly(0);
    Results run = sample(flat, "", 2);
    assertThat(run.json("sampling.json").orElseThrow().get("passed").bool()).isTrue();
    assertThat(run.json("sampling.json").orElseThrow().get("differences").toString())
        .contains("population.sd is ", "no interval", "biomass[1997] is ");
    assertThat(run.rows("sampling-priors.csv").get(0).number("posteriorSdOverPriorSd"))
        .as("an sd near zero is not one that the data say little about")
        .isLessThan(0.1);
  }

  @Test
  void drawsDoNotDependOnTheThreads() {
    assertThat(sample("", "'draws': 50", 1).files())
        .isEqualTo(sample("", "'draws': 50", 2).files());
  }

  @Test
  void posteriorInRReadsTheDrawsAndFindsTheSameDiagnostics() throws Exception {
    Path rscript = Fixtures.rWith("posterior");
    // Short chains of an odd length have ties, poor mixing and a middle draw to leave out.
    for (String settings : List.of("'draws': 301", "'draws': 25, 'warmup': 20, 'chains': 3")) {
      Results run = sample("", settings, 2);
      Fixtures.write(folder.resolve("draws.csv"), run.files().get("draws.csv"));
      String script =
          "d <- posterior::as_draws_df(read.csv('draws.csv', check.names = FALSE)); s <-"
              + " suppressWarnings(posterior::summarise_draws(d, 'rhat', 'ess_bulk', 'ess_tail'));"
              + " write.csv(as.data.frame(lapply(s, unclass)), row.names = FALSE)";
      List<Table.Row> peer =
          Table.parse(Fixtures.run(Fixtures.command(folder, rscript, "-e", script)).ok().out())
              .rows();
      List<Table.Row> ours = run.rows("posterior.csv");
      assertThat(peer).hasSameSizeAs(ours);
      for (int k = 0; k < ours.size(); k++) {
        assertThat(ours.get(k).number("rhat")).isCloseTo(peer.get(k).number("rhat"), within(1e-9));
        assertThat(ours.get(k).number("essBulk"))
            .isCloseTo(peer.get(k).number("ess_bulk"), within(1e-6));
        assertThat(ours.get(k).number("essTail"))
            .isCloseTo(peer.get(k).number("ess_tail"), within(1e-6));
      }
    }
  }
}
