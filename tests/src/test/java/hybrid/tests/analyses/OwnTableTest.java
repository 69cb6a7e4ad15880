package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.StockData;
import hybrid.api.data.TableLayout;
import hybrid.api.data.TableRow;
import hybrid.api.math.Binomial;
import hybrid.api.math.Expr;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.model.Stock;
import hybrid.api.settings.Option;
import hybrid.api.slots.Likelihood;
import hybrid.core.internal.data.DataJson;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.diagnostics.LeaveOut;
import hybrid.core.internal.diagnostics.Peel;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.simulation.Replicate;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.WorkContext;
import hybrid.tests.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OwnTableTest {
  /** Made-up counts of fish, each seen with a chance that follows F. */
  @Option(type = "sightings", summary = "Sightings are binomial.", tables = "sightings")
  static final class Sightings implements Likelihood {
    private final Model model;
    private final StockData data;
    private final Expr intercept;

    @jakarta.inject.Inject
    Sightings(Model model, Parameters parameters, StockData data) {
      this.model = model;
      this.data = data;
      intercept = parameters.real("intercept", 0);
    }

    @Override
    public void observe(Stock stock) {
      for (TableRow row :
          data.rows(
              TableLayout.of("sightings", "year").withAge("age").withNumbers("tried", "seen"))) {
        Expr logit =
            intercept.plus(
                stock.atAge().orElseThrow().fishingMortality(row.year(), row.age()).log());
        model.observe(
            Observation.plain(row.cell("seen"), row.number("seen")),
            Binomial.ofLogit(Expr.of(row.number("tried")), logit));
      }
    }
  }

  private static final Catalog CATALOG = Fixtures.CATALOG.with(Sightings.class);
  private static final WorkContext CONTEXT = WorkContext.quiet(CATALOG, 1);
  private static final Spec SPEC =
      Fixtures.spec(Fixtures.SHORT, "'likelihoods': [{'type': 'sightings'}]");

  private static DataSet data(String lastSeen) {
    List<List<String>> rows =
        IntStream.rangeClosed(2004, 2023)
            .mapToObj(year -> List.of("" + year, "6", "200", year == 2023 ? lastSeen : "20"))
            .toList();
    return Fixtures.data(SPEC)
        .withOtherTables(
            Map.of(
                "sightings",
                new DataTable("sightings.csv", List.of("Year", "age", "tried", "seen"), rows)));
  }

  @Test
  void theTableIsSimulatedPeeledLeftOutAndShipped() {
    Fit fit = CONTEXT.fitter().fit(SPEC, data("20"));
    DataTable drawn =
        Replicate.draw(fit.layout, fit.values(), Replicate.NO_YEARS, new Random(1))
            .data()
            .otherTables()
            .get("sightings");
    assertThat(drawn.rows())
        .hasSize(18)
        .allMatch(row -> row.get(2).equals("200") && row.get(3).matches("\\d+"));
    assertThat(drawn.rows().stream().map(row -> row.get(3)).distinct().count()).isGreaterThan(5);
    assertThat(Peel.of(fit.assembly(), 3).data().otherTables().get("sightings").rows())
        .last()
        .extracting(row -> row.get(0))
        .isEqualTo("2020");
    assertThat(DataJson.read(DataJson.write(fit.data())).otherTables())
        .isEqualTo(fit.data().otherTables());

    AnalysisResults found = new AnalysisResults();
    LeaveOut.run(fit, CONTEXT, found);
    Table.Row without =
        found.files.rows("leave-out-summary.csv").stream()
            .filter(row -> row.is("without", "sightings") && row.is("quantity", "ssb"))
            .findFirst()
            .orElseThrow();
    assertThat(without.number("estimate"))
        .isCloseTo(
            Fixtures.fit(Fixtures.spec(Fixtures.SHORT)).value("ssb", 2024), withinPercentage(0.01));
  }

  @Test
  void aBadCellAndAMissingTableAreNamed() {
    assertThatThrownBy(() -> CONTEXT.fitter().fit(SPEC, data("many")))
        .hasMessageContainingAll("sightings.csv, row 20", "\"many\"", "\"seen\"");
    assertThatThrownBy(() -> CONTEXT.fitter().fit(SPEC, Fixtures.data(SPEC)))
        .hasMessageContainingAll("sightings.csv", "year, age, tried, seen");
  }
}
