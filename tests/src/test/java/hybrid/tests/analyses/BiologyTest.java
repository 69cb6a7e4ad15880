package hybrid.tests.analyses;

import static hybrid.tests.ModelAtPoint.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Option;
import hybrid.api.slots.NaturalMortality;
import hybrid.core.internal.diagnostics.Peel;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.simulation.Source;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;

/** Weights and maturity as processes, on data that are simulated from the example stock. */
class BiologyTest {
  private static final String STOCK =
      "'years': '2000-2024', 'ages': '2-6', 'population': {'fbarAges': '4-5', 'sdAges': 'all',"
          + " 'processError': false}, 'recruitment': {'type': 'ar1'}, 'fishing': {'type':"
          + " 'logistic'}, 'surveys': {'autumn-old': null}";
  private static final String FIELD = "{'type': 'cohort-field'}";
  private static final Spec SPEC =
      Fixtures.spec(STOCK, "'biology': {'stockWeight': " + FIELD + ", 'maturity': " + FIELD + "}");
  private static final Map<String, Double> TRUTH =
      Map.of(
          "biology.stockWeight.processSd",
          0.6,
          "biology.stockWeight.phiYear",
          3.0,
          "biology.stockWeight.phiCohort",
          5.0,
          "biology.stockWeight.sd",
          0.1,
          "biology.maturity.processSd",
          1.5,
          "biology.maturity.dispersion",
          0.003,
          "biology.maturity.mean[2]",
          0.1,
          "biology.maturity.mean[3]",
          0.2);
  private static final DataSet DATA = simulate();
  private static final Fit FIT = Fixtures.fit(SPEC, DATA);

  private static Spec held(Map<String, Double> values) {
    Spec spec = SPEC;
    for (Map.Entry<String, Double> each : values.entrySet()) {
      spec = spec.withFixed(each.getKey(), each.getValue());
    }
    return spec;
  }

  /** Returns the p-value of the likelihood-ratio test of these values. */
  private static double support(Map<String, Double> values) {
    return 1
        - new ChiSquaredDistribution(values.size())
            .cumulativeProbability(2 * (Fixtures.fit(held(values), DATA).nll() - FIT.nll()));
  }

  private static DataSet simulate() {
    Spec known = held(TRUTH).withFixed("fishing.sd", 0.15).withFixed("recruitment.sd", 0.4);
    return Source.of(known, Fixtures.data(SPEC), false, Fixtures.CONTEXT.fitter())
        .draw(true, new Random(11))
        .data();
  }

  private static DeclaredModel assemble(Spec spec, DataSet data, ModelBuilder.Purpose purpose) {
    return ModelBuilder.assemble(Fixtures.CATALOG, spec, data, purpose);
  }

  private static Span observed(DeclaredModel model, String table) {
    return Span.covering(
        model.declared().observations.stream()
            .map(each -> each.cell())
            .filter(cell -> cell.source().equals(table))
            .map(Cell::year)
            .toList());
  }

  /** A field's sd and its links lie on a ridge, along which standard errors mislead. */
  @Test
  void theLikelihoodAcceptsTheTruthAndRejectsAFieldTwiceAsWide() {
    assertThat(support(TRUTH)).isGreaterThan(0.01);
    Map<String, Double> wrong = new TreeMap<>(TRUTH);
    wrong.put("biology.stockWeight.processSd", 1.2);
    assertThat(support(wrong)).isLessThan(0.001);
  }

  @Test
  void aProjectionDrawsTheBiology() {
    // Without fishing, and with given recruitment, little else is uncertain.
    String settings =
        "'years': 15, 'replicates': 300, 'recruitmentYears': '2010', 'scenarios': {'none':"
            + " 'no-fishing'}";
    Table.Row drawn = Advising.of(FIT, settings).option("none", 2039);
    Table.Row known =
        Advising.of(Fixtures.fit(Fixtures.spec(STOCK), DATA), settings).option("none", 2039);
    assertThat(Math.log(drawn.number("ssbUpper") / drawn.number("ssbLower")))
        .isGreaterThan(1.3 * Math.log(known.number("ssbUpper") / known.number("ssbLower")));
  }

  @Test
  void fishingAtF40SettlesAtSsb40() {
    Advising found =
        Advising.of(
            FIT,
            "'years': 120, 'noise': false, 'recruitmentYears': '2000+', 'scenarios': {'f': {'fbar':"
                + " 'F40%'}}");
    assertThat(found.option("f", 2144).number("ssb"))
        .isCloseTo(found.point("SSB40%"), withinPercentage(1e-4));
    assertThat(found.found().warnings)
        .anyMatch(text -> text.contains("averaging years do not apply to stock-weight, maturity"));
  }

  @Test
  void aPeelKeepsEachTablesLagAndItsHindcastSeesNoLaterValue() {
    Map<Quantity, AgeTable> tables = new TreeMap<>(DATA.tables());
    tables.computeIfPresent(
        Quantity.MATURITY,
        (quantity, table) -> new AgeTable(new Span(2000, 2023), table.ages(), table::get));
    Peel peel =
        Peel.of(
            assemble(
                SPEC, DATA.with(tables, DATA.surveys(), DATA.landings()), ModelBuilder.Purpose.FIT),
            3);
    DeclaredModel longer = assemble(peel.spec(), peel.data(), ModelBuilder.Purpose.hindcast(3));
    assertThat(observed(longer, "stock-weight")).isEqualTo(new Span(2000, 2021));
    assertThat(observed(longer, "maturity")).isEqualTo(new Span(2000, 2020));
    assertThat(longer.data().table(Quantity.STOCK_WEIGHT).get(2024, 4))
        .isEqualTo(DATA.tables().get(Quantity.STOCK_WEIGHT).get(2021, 4));
  }

  @Test
  void eachFleetHasItsOwnCatchWeights() {
    DataSet split = FleetsTest.split((year, age) -> 0.6);
    AgeTable weights = split.tables().get(Quantity.STOCK_WEIGHT);
    DataSet data =
        split.withSummedFleets(
            split.fleets().stream()
                .map(
                    fleet ->
                        fleet.with(
                            Map.of(
                                Quantity.CATCH,
                                fleet.tables().get(Quantity.CATCH),
                                Quantity.CATCH_WEIGHT,
                                weights),
                            List.of()))
                .toList());
    Spec spec =
        Fixtures.spec(
            STOCK,
            "'biology': {'catchWeight': "
                + FIELD
                + "}, 'fleets': {'trawl': {}, 'nets': {'catchWeight': {'type': 'cohort-field',"
                + " 'plusGroup': true}}}");
    DataSet drawn =
        Source.of(spec, data, false, Fixtures.CONTEXT.fitter()).draw(true, new Random(1)).data();
    DeclaredModel model = assemble(spec, drawn, ModelBuilder.Purpose.FIT);
    assertThat(model.declared().parameters)
        .map(each -> each.name().toString())
        .contains("fleets.nets.catchWeight.phiPlusGroup", "fleets.trawl.catchWeight.phiYear")
        .doesNotContain("fleets.trawl.catchWeight.phiPlusGroup");
    drawn
        .fleets()
        .forEach(
            fleet -> {
              double weight = fleet.tables().get(Quantity.CATCH_WEIGHT).get(2010, 4);
              assertThat(weight).isNotEqualTo(weights.get(2010, 4));
              assertClose(
                  model
                      .declared()
                      .reported(Key.of("catchWeight").in(fleet.name()).atAge(4).inYear(2010))
                      .orElseThrow()
                      .start(),
                  weight);
            });
    assertThat(model.declared().notes)
        .noneMatch(note -> note.contains("plain numbers") || note.contains("no option uses"));
  }

  @Option(type = "plain-table", summary = "M from the table's numbers.", equation = "M = table")
  static final class PlainTable implements NaturalMortality {
    record Settings() {}

    private final AgeTable table;

    @Inject
    PlainTable(Settings unused, StockData data) {
      table = data.table(Quantity.NATURAL_MORTALITY);
    }

    @Override
    public AtAge rate(int year, StockHistory past) {
      return age -> Expr.of(table.get(year, age));
    }
  }

  @Test
  void aProcessThatIsPassedByGivesAWarning() {
    String m = "'biology': {'naturalMortality': " + FIELD + "}, 'naturalMortality': ";
    assertThat(
            ModelBuilder.assemble(
                    Fixtures.CATALOG.with(PlainTable.class),
                    Fixtures.spec(STOCK, m + "{'type': 'plain-table'}"),
                    DATA,
                    ModelBuilder.Purpose.FIT)
                .declared()
                .notes)
        .anyMatch(note -> note.contains("reads the table natural-mortality as plain numbers"));
    assertThat(
            assemble(
                    Fixtures.spec(STOCK, m + "{'type': 'fixed', 'value': 0.2}"),
                    DATA,
                    ModelBuilder.Purpose.FIT)
                .declared()
                .notes)
        .anyMatch(note -> note.contains("no option uses that table"));
  }
}
