package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.data.DataSet;
import hybrid.core.internal.comparison.Comparison;
import hybrid.core.internal.comparison.Ensemble;
import hybrid.core.internal.comparison.VariantResults;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.diagnostics.Hindcast;
import hybrid.core.internal.diagnostics.Residuals;
import hybrid.core.internal.diagnostics.Retrospective;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.output.FitFiles;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.simulation.Source;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.spec.Variant;
import hybrid.core.internal.work.WorkContext;
import hybrid.tests.Fixtures;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * How often the scorecard rejects the model that made the data, and how often a wrong one. With
 * HYBRID_STOCKS=50 in the environment, it prints the figures of docs/scorecard.md.
 */
@Tag("slow")
class ScorecardTruthTest {
  private static final int STOCKS =
      Integer.parseInt(System.getenv().getOrDefault("HYBRID_STOCKS", "4"));
  private static final WorkContext CONTEXT = WorkContext.quiet(Fixtures.CATALOG, 1);

  private static VariantResults diagnosed(String name, Spec spec, DataSet data, int seed) {
    Fit fit = CONTEXT.fitter().fit(spec, data);
    AnalysisResults found = new AnalysisResults();
    if (fit.converged()) {
      Residuals.run(fit, seed, CONTEXT, found);
      RecordShape.read(Retrospective.class, Json.object()).run(fit, seed, CONTEXT, found);
      RecordShape.read(Hindcast.class, Json.object()).run(fit, CONTEXT, found);
    }
    Variant variant = new Variant(name, spec.json(), Map.of());
    return new VariantResults(
        name,
        FitFiles.of(fit, variant, FitFiles.provenance(spec, data), Fixtures.CATALOG)
            .putAll("", found.files));
  }

  /** Counts the stocks with each verdict and each flag, under keys such as "true: rejected". */
  private static Map<String, Integer> tally(String what, Spec truth, Spec right, Spec wrong) {
    Source source = Source.of(truth, Fixtures.data(truth), true, CONTEXT.fitter());
    Random random = new Random(1);
    Map<String, Integer> counts = new TreeMap<>();
    for (int stock = 0; stock < STOCKS; stock++) {
      DataSet data = source.draw(true, random).data();
      List<VariantResults> both =
          List.of(diagnosed("true", right, data, stock), diagnosed("wrong", wrong, data, stock));
      Results card = new Comparison("simulated", both, Ensemble.Weights.EQUAL).files();
      Set<String> found = new HashSet<>();
      for (Json each : card.json("scorecard.json").orElseThrow().get("variants").items()) {
        found.add(each.get("name").text() + ": " + each.get("verdict").text());
      }
      for (Table.Row row : card.rows("scorecard.csv")) {
        if (row.is("verdict", "flagged")) {
          String effect = row.is("rejects", true) ? ": rejected by " : ": caution for ";
          found.add(row.text("variant") + effect + row.text("check"));
        }
      }
      found.forEach(key -> counts.merge(key, 1, Integer::sum));
    }
    System.out.println(what + ", of " + STOCKS + " simulated stocks: " + counts);
    return counts;
  }

  private static void assertTellsThemApart(Map<String, Integer> counts) {
    assertThat(counts.getOrDefault("true: passed", 0)).isGreaterThanOrEqualTo(STOCKS * 3 / 4);
    assertThat(counts.getOrDefault("wrong: rejected", 0)).isGreaterThanOrEqualTo(STOCKS * 3 / 4);
  }

  private static Spec constant() {
    return Fixtures.spec(Fixtures.SHORT, "'fishing': {'type': 'logistic'}");
  }

  @Test
  void rejectsConstantSelectivityWhenItChanges() {
    Spec changing = Fixtures.spec(Fixtures.SHORT);
    Spec truth =
        changing
            .withFixed("fishing.sd", 0.2)
            .withFixed("fishing.rho", 0.5)
            .withFixed("recruitment.sd", 0.3);
    assertTellsThemApart(tally("Selectivity", truth, changing, constant()));
  }

  @Test
  void rejectsOneCatchabilityWhenItDiffersByAge() {
    Spec truth = constant().withFixed("fishing.sd", 0.15).withFixed("recruitment.sd", 0.3);
    Spec flat =
        Fixtures.spec(
            Fixtures.SHORT,
            "'fishing': {'type': 'logistic'}, 'surveys': {'autumn': {'qAges': ['2+']}}");
    assertTellsThemApart(tally("Catchability", truth, constant(), flat));
  }

  @Test
  void rejectsASteadyStockWhenANoisySurveyFollowsAChangingOne() {
    Spec walk = Fixtures.crab("");
    assertTellsThemApart(tally("Crab", walk, walk, walk.withFixed("population.sd", 0.02)));
  }
}
