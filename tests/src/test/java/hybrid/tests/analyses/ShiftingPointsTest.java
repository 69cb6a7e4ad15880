package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.core.internal.advice.AdviceSettings;
import hybrid.core.internal.advice.Status;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ShiftingPointsTest {
  private static final String WARNING = "The status depends on the baseline";

  private static AnalysisResults status(Fit fit, String settings) {
    AnalysisResults found = new AnalysisResults();
    Status.run(fit, AdviceSettings.read(Fixtures.json("'noise': false" + settings)), 1, found);
    return found;
  }

  private static double yearly(AnalysisResults found, String name, int year) {
    return found.files.rows("yearly-reference-points.csv").stream()
        .filter(row -> row.is("name", name) && row.is("year", year))
        .findFirst()
        .orElseThrow()
        .number("estimate");
  }

  private static double natural(int year) {
    return 0.2 + 0.01 * Math.max(0, year - 2006);
  }

  @Test
  void withTheSameRatesAtEveryAgeEachYearHasAClosedForm() {
    Spec spec =
        Fixtures.spec(
            Fixtures.SHORT, "'fishing': {'ages': 'all'}, 'population': {'processError': false}");
    DataSet data = Fixtures.data(spec);
    Map<Quantity, AgeTable> tables = new TreeMap<>(data.tables());
    Map.of(
            Quantity.STOCK_WEIGHT,
            2.0,
            Quantity.CATCH_WEIGHT,
            3.0,
            Quantity.MATURITY,
            0.5,
            Quantity.PROP_F,
            0.0,
            Quantity.PROP_M,
            0.0)
        .forEach(
            (quantity, value) ->
                tables.put(
                    quantity,
                    new AgeTable(new Span(1985, 2024), new Span(2, 11), (year, age) -> value)));
    tables.put(
        Quantity.NATURAL_MORTALITY,
        new AgeTable(new Span(1985, 2024), new Span(2, 11), (year, age) -> natural(year)));
    Fit fit = Fixtures.fit(spec, data.with(tables, data.surveys(), List.of()));
    AnalysisResults found =
        status(fit, ", 'biologyYears': '2020-2022', 'historicalYears': '2006-2008'");
    DoubleUnaryOperator f40 = m -> -Math.log(1 - (1 - Math.exp(-m)) / 0.4) - m;
    double recruits =
        fit.years().toList().stream()
            .mapToDouble(year -> fit.value("recruitment", year))
            .average()
            .orElseThrow();
    double unfished = fit.value("ssb", 2006);
    for (int year : fit.years()) {
      ModelAtPoint.assertClose(yearly(found, "F40%", year), f40.applyAsDouble(natural(year)));
      ModelAtPoint.assertClose(yearly(found, "F0.1", year), natural(year) * (Math.sqrt(10) - 1));
      ModelAtPoint.assertClose(
          yearly(found, "SSB40%", year), 0.4 * recruits / (1 - Math.exp(-natural(year))));
      ModelAtPoint.assertClose(yearly(found, "dynamic SSB0", year), unfished);
      unfished = unfished * Math.exp(-natural(year)) + fit.value("recruitment", year + 1);
    }
    List<Table.Row> rows =
        found.files.table("status-baselines.csv").orElseThrow().where("reference", "F40%");
    assertThat(rows)
        .extracting(row -> row.text("baseline") + " " + row.text("years"))
        .containsExactly("recent 2020-2022", "historical 2006-2008");
    ModelAtPoint.assertClose(rows.get(0).number("level"), f40.applyAsDouble(natural(2021)));
    ModelAtPoint.assertClose(
        rows.get(1).number("ratio"), fit.value("fbar", 2024) / f40.applyAsDouble(natural(2007)));
  }

  @Test
  void anMThatFollowsConditionChangesTheStatusAndAConstantOneDoesNot() {
    Fit changing =
        Fixtures.fit(
            Fixtures.spec(
                "'naturalMortality': {'type': 'index-scaled', 'covariate': 'condition'}"));
    assertThat(status(changing, "").warnings)
        .anyMatch(text -> text.startsWith(WARNING) && text.contains("SSB40%"));
    Fit constant = Fixtures.fit(Fixtures.spec());
    assertThat(status(constant, "").warnings).noneMatch(text -> text.startsWith(WARNING));

    AnalysisResults one = status(constant, ", 'biologyYears': '1999', 'selectivityYears': '1999'");
    ModelAtPoint.assertClose(new Advising(one).point("F40%"), yearly(one, "F40%", 1999));
  }

  @Test
  void aYearWithoutFishingHasNoPointsForF() {
    Spec spec = Fixtures.spec(Fixtures.SHORT, "'fleets': {'*': {'years': ['2006-2011', '2013+']}}");
    DataSet data = Fixtures.data(spec);
    Map<Quantity, AgeTable> tables = new TreeMap<>(data.tables());
    tables.computeIfPresent(
        Quantity.CATCH,
        (quantity, table) ->
            new AgeTable(
                table.years(),
                table.ages(),
                (year, age) -> year == 2012 ? Double.NaN : table.get(year, age)));
    Fit fit = Fixtures.fit(spec, data.with(tables, data.surveys(), List.of()));
    AnalysisResults found = status(fit, "");
    assertThat(yearly(found, "F40%", 2012)).isNaN();
    assertThat(yearly(found, "F40%", 2011)).isPositive();
    assertThat(yearly(found, "dynamic SSB0", 2012)).isGreaterThan(fit.value("ssb", 2012));
  }
}
