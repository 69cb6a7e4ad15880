package hybrid.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Quantity;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.fit.Warnings;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FittingTest {
  @Test
  void laplaceIsExactOnALinearGaussianModel() {
    Fit fit = Fixtures.fit(Fixtures.crab("'parameters': {'population.sd': {'fixed': 0.6}}"));
    List<IndexValue> rows = fit.data().surveys().get(0).values();
    // With a flat prior on the level, the likelihood is that of the differences from the first
    // value.
    IntToDoubleFunction error = i -> Math.log1p(Math.pow(rows.get(i).cv(), 2));
    ModelAtPoint.assertClose(
        -fit.nll(),
        ModelAtPoint.dense(
            ModelAtPoint.over(
                1, rows.size() - 1, i -> Math.log(rows.get(i).value() / rows.get(0).value())),
            (i, j) ->
                0.36 * (rows.get(Math.min(i, j) + 1).year() - rows.get(0).year())
                    + error.applyAsDouble(0)
                    + (i.equals(j) ? error.applyAsDouble(i + 1) : 0)));
  }

  @Test
  void reproducesThePublishedCrabTable() throws IOException {
    Fit fit = Fixtures.fit(Fixtures.crab(""));
    assertThat(Fixtures.parameter(fit, "population.sd").number("estimate"))
        .isCloseTo(0.4331, within(0.002));
    List<Table.Row> published =
        Table.parse(Files.readString(Fixtures.ROOT.resolve("examples/data/pibkc/published.csv")))
            .rows();
    assertThat(published).hasSizeGreaterThan(40);
    for (Table.Row row : published) {
      Estimate found = fit.series("biomass", row.integer("year")).orElseThrow();
      Map.of("estimate", 0.0, "lower80", -1.2815516, "upper80", 1.2815516)
          .forEach(
              (column, z) ->
                  assertThat(found.value() * Math.exp(z * found.logSe()))
                      .isCloseTo(row.number(column), withinPercentage(1.5)));
    }
  }

  @Test
  void theTrueStructureFindsTheIndependentTruth() throws IOException {
    Fit fit = Fixtures.fit(Spec.read(Fixtures.CONFIGS.resolve("true-structure.json")));
    for (Table.Row row :
        Table.parse(Files.readString(Fixtures.COD.resolve("truth/series.csv"))).rows()) {
      Estimate ssb = fit.series("ssb", row.integer("year")).orElseThrow();
      assertThat(Math.log(ssb.value() / row.number("ssb"))).isCloseTo(0, within(3.3 * ssb.logSe()));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e9})
  void findsItsStartsInAnyUnits(double unit) {
    Spec spec =
        Fixtures.spec(
            Fixtures.SHORT,
            "'recruitment': {'type': 'beverton-holt'}, 'parameters': {'recruitment.sd': {'fixed':"
                + " 0.35}}");
    DataSet data = Fixtures.data(spec);
    Map<Quantity, AgeTable> tables = new TreeMap<>(data.tables());
    tables.compute(
        Quantity.CATCH,
        (key, table) ->
            new AgeTable(table.years(), table.ages(), (year, age) -> unit * table.get(year, age)));
    assertThat(
            Fixtures.fit(spec, data.with(tables, data.surveys(), List.of())).value("ssb", 2024)
                / unit)
        .isCloseTo(Fixtures.fit(spec).value("ssb", 2024), withinPercentage(0.01));
  }

  @Test
  void resultsDoNotDependOnThreads() {
    assertThat(
            new Fitter(Fixtures.CATALOG, 1)
                .fit(Fixtures.spec(), Fixtures.data(Fixtures.spec()))
                .series())
        .isEqualTo(
            new Fitter(Fixtures.CATALOG, 3)
                .fit(Fixtures.spec(), Fixtures.data(Fixtures.spec()))
                .series());
  }

  @Test
  void namesABoundaryAndStillConverges() {
    Fit fit = Fixtures.fit(Fixtures.crab("'surveys': {'trawl': {'sd': 'cv-plus-extra'}}"));
    assertThat(Warnings.of(fit))
        .singleElement()
        .asString()
        .contains("surveys.trawl.tau ran to zero");
    assertThat(fit.series().get(0).logSe())
        .isCloseTo(Fixtures.fit(Fixtures.crab("")).series().get(0).logSe(), withinPercentage(0.1));
  }

  @Test
  void aFlatDirectionIsNamedAndMarked(@TempDir Path folder) {
    Path spec =
        Fixtures.write(
            folder.resolve("flat.json"),
            Fixtures.spec(
                Fixtures.SHORT,
                "'fishing': {'type': 'double-logistic'}, 'parameters': {'fishing.a50Falling':"
                    + " {'fixed': 900}}"));
    Fixtures.Exit exit = Fixtures.hybrid("fit", spec, "--out", folder.resolve("out"));
    assertThat(exit.code()).isEqualTo(3);
    assertThat(exit.err()).contains("fishing.b2", "flat");
    assertThat(Fixtures.stored(folder.resolve("out")).rows("estimates.csv"))
        .isNotEmpty()
        .allMatch(row -> row.is("converged", false) && row.is("logSe", ""));
  }

  @Test
  void aStateThatRunsAwayIsNeverCalledConverged() {
    Spec spec =
        Fixtures.spec(
            "'years': '2012-2024', 'population': {'processError': false}, 'surveys': {'autumn-old':"
                + " null, 'autumn': null, 'eggs': null}, 'catch': [{'type': 'multinomial',"
                + " 'sampleSize': 50}, {'type': 'landings'}], 'fishing': {'type': 'logistic'}");
    DataSet data = Fixtures.data(spec);
    Map<Quantity, AgeTable> tables = new TreeMap<>(data.tables());
    tables.compute(
        Quantity.CATCH,
        (key, table) ->
            new AgeTable(
                table.years(),
                table.ages(),
                (year, age) -> year == 2012 && age == 11 ? 0 : table.get(year, age)));
    Fit fit =
        Fixtures.CONTEXT.fitter().fit(spec, data.with(tables, data.surveys(), data.landings()));
    assertThat(fit.converged()).isFalse();
    assertThat(Warnings.cause(fit)).contains("population.logN[11,2012]");
  }
}
