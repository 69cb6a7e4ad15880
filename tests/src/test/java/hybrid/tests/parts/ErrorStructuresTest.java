package hybrid.tests.parts;

import static hybrid.tests.Fixtures.assertRefused;
import static hybrid.tests.Fixtures.spec;
import static hybrid.tests.ModelAtPoint.assertClose;
import static hybrid.tests.ModelAtPoint.dense;
import static hybrid.tests.ModelAtPoint.normal;
import static hybrid.tests.ModelAtPoint.over;
import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.FleetData;
import hybrid.api.data.Quantity;
import hybrid.api.math.Expr;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.simulation.Replicate;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each structure of errors against a dense covariance or a closed form, on the example stock with
 * made-up gaps.
 */
class ErrorStructuresTest {
  private static final String CATCH = "catch.numbers-at-age";
  private static final String ERRORS = CATCH + ".errors";

  @TempDir Path folder;

  private static String errors(String settings) {
    return "'catch': [{'type': 'numbers-at-age', 'errors': {" + settings + "}}]";
  }

  private static String lognormal(String settings) {
    return errors("'type': 'lognormal', " + settings);
  }

  /** Returns the example data without the catch of 2000 at some ages. */
  private static DataSet withGaps(Integer... ages) {
    DataSet data = Fixtures.data(spec());
    Map<Quantity, AgeTable> tables = new TreeMap<>(data.tables());
    AgeTable all = tables.get(Quantity.CATCH);
    tables.put(
        Quantity.CATCH,
        new AgeTable(
            all.years(),
            all.ages(),
            (year, age) ->
                year == 2000 && List.of(ages).contains(age) ? Double.NaN : all.get(year, age)));
    return data.with(tables, data.surveys(), data.landings());
  }

  private static double error(ModelAtPoint p, int age, int year) {
    return Math.log(p.table(Quantity.CATCH, age, year) / p.caught(age, year));
  }

  @Test
  void pairsMultiplyAcrossAGap() {
    ModelAtPoint p =
        new ModelAtPoint(
            spec(lognormal("'correlation': 'ar-by-age', 'pairAges': ['2-4', '5+']")), withGaps(5));
    int[] ages = {2, 3, 4, 6, 7, 8, 9, 10, 11};
    p.assertDensity(
        ERRORS + ".2000.",
        dense(
            over(0, 8, i -> error(p, ages[i], 2000)),
            (i, j) ->
                Math.pow(p.get(ERRORS + ".sd"), 2)
                    * IntStream.range(ages[Math.min(i, j)], ages[Math.max(i, j)])
                        .mapToDouble(age -> p.get(ERRORS + (age < 5 ? ".rho[2-4]" : ".rho[5+]")))
                        .reduce(1, (a, b) -> a * b)));
    assertThat(p.model.declared().missing).isEmpty();
  }

  @Test
  void unstructuredErrorsTakeTheSubMatrixOfTheAgesPresent() {
    ModelAtPoint p =
        new ModelAtPoint(spec(lognormal("'correlation': 'unstructured'")), withGaps(2, 5));
    int[] ages = {3, 4, 6, 7, 8, 9, 10, 11};
    ToDoubleBiFunction<Integer, Integer> factor =
        (row, column) ->
            column < row
                ? p.get(ERRORS + ".cholesky[" + row + "," + column + "]")
                : column.equals(row) ? 1 : 0;
    ToDoubleBiFunction<Integer, Integer> product =
        (a, b) ->
            Arrays.stream(over(2, 11, k -> factor.applyAsDouble(a, k) * factor.applyAsDouble(b, k)))
                .sum();
    p.assertDensity(
        ERRORS + ".2000.",
        dense(
            over(0, 7, i -> error(p, ages[i], 2000)),
            (i, j) ->
                Math.pow(p.get(ERRORS + ".sd"), 2)
                    * product.applyAsDouble(ages[i], ages[j])
                    / Math.sqrt(
                        product.applyAsDouble(ages[i], ages[i])
                            * product.applyAsDouble(ages[j], ages[j]))));
  }

  @Test
  void aKnownVarianceComesBeforeAnExtraSdAndThatBeforeALink() throws IOException {
    ModelAtPoint p =
        new ModelAtPoint(
            spec(
                MadeUpTables.withUncertainty(folder, "catch,2000,2,,0.09,\n"),
                lognormal(
                    "'known': 'variances', 'extraSd': {'young': [{'years': '2000+', 'ages':"
                        + " '2-3'}]}, 'varianceLink': ['2-6']")));
    double sd = p.get(ERRORS + ".sd");
    IntToDoubleFunction linked =
        age ->
            Math.sqrt(
                Math.log1p(sd * Math.pow(p.caught(age, 2000), p.get(ERRORS + ".power[2-6]") - 2)));
    p.assertDensity(
        ERRORS + ".2000.",
        Arrays.stream(
                over(
                    2,
                    11,
                    age ->
                        normal(
                            error(p, age, 2000),
                            age == 2
                                ? 0.3
                                : age == 3
                                    ? sd * p.get(ERRORS + ".extraSd[young]")
                                    : age <= 6 ? linked.applyAsDouble(age) : sd)))
            .sum());
  }

  @Test
  void heavyTailsMixEachInnovationAndCarryAGap() {
    ModelAtPoint p =
        new ModelAtPoint(spec(lognormal("'correlation': 'ar1', 'heavyTails': 0.1")), withGaps(5));
    double sd = p.get(ERRORS + ".sd");
    double rho = p.get(ERRORS + ".rho");
    double[] e =
        over(
            2,
            11,
            age ->
                age == 5
                    ? p.get(ERRORS + ".missing[5,2000]") - Math.log(p.caught(5, 2000))
                    : error(p, age, 2000));
    p.assertDensity(
        ERRORS + ".*2000.",
        Arrays.stream(
                over(
                    0,
                    9,
                    i -> {
                      double scale = i == 0 ? sd : sd * Math.sqrt(1 - rho * rho);
                      double z = (e[i] - (i == 0 ? 0 : rho * e[i - 1])) / scale;
                      return Math.log(
                          (0.9 * Math.exp(normal(z, 1)) + 0.1 * new TDistribution(3).density(z))
                              / scale);
                    }))
            .sum());
  }

  @Test
  void aSimulationThatKeepsTheStatesDrawsTheMissingCells() {
    ModelAtPoint p =
        new ModelAtPoint(
            spec(lognormal("'correlation': 'ar1', 'varianceLink': ['2-6']")), withGaps(5, 8));
    assertThat(p.model.declared().missing).hasSize(1);
    Expr gap = p.model.declared().missing.iterator().next();
    Layout layout = Layout.of(p.model, List.of());
    Replicate drawn =
        Replicate.draw(layout, layout.starts(Map.of()), Replicate.NO_YEARS, new Random(1));
    assertThat(drawn.truth().of(gap)).isNotEqualTo(gap.start());
    assertThat(drawn.data().tables().get(Quantity.CATCH).get(2000, 5)).isNaN();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 5, 11})
  void logRatiosAndTheTotalHaveTheDensityOfTheCompletedYear(int gap) {
    ModelAtPoint p =
        new ModelAtPoint(
            spec(errors("'type': 'total-and-log-ratios', 'correlation': 'ar1'")), withGaps(gap));
    IntToDoubleFunction seen = age -> p.table(Quantity.CATCH, age, 2000);
    IntToDoubleFunction ratio = age -> Math.exp(p.get(ERRORS + ".missingRatio[" + age + ",2000]"));
    double[] full =
        over(
            2,
            11,
            age ->
                age != gap
                    ? seen.applyAsDouble(age)
                    : gap == 11
                        ? seen.applyAsDouble(2) / ratio.applyAsDouble(2)
                        : seen.applyAsDouble(11) * ratio.applyAsDouble(age));
    double[] caught = over(2, 11, age -> p.caught(age, 2000));
    p.assertDensity(
        ERRORS + ".*2000.",
        dense(
                over(0, 8, i -> Math.log(full[i] / full[9] * caught[9] / caught[i])),
                (i, j) ->
                    Math.pow(p.get(ERRORS + ".sd"), 2)
                        * Math.pow(p.get(ERRORS + ".rho"), Math.abs(i - j)))
            + normal(
                Math.log(Arrays.stream(full).sum() / Arrays.stream(caught).sum()),
                p.get(ERRORS + ".totalSd")));

    // The way back from the observations gives the data.
    Map<Cell, Expr> derived = p.model.declared().derived;
    assertClose(
        derived.get(new Cell(Cell.Kind.CATCH, "catch", 2000, 7, "")).start(),
        seen.applyAsDouble(7));
  }

  @Test
  void theTrueCatchIsTheReportedOneTimesItsMultiplier() {
    ModelAtPoint p =
        new ModelAtPoint(
            "'catch': [{'type': 'numbers-at-age', 'ages': '3+', 'multipliers': {'old': [{'years':"
                + " '2000-2005', 'ages': '5+'}]}}]");
    IntToDoubleFunction multiplier = age -> age < 5 ? 1 : p.get(CATCH + ".multiplier[old]");
    p.assertDensity(
        CATCH + ".2000.",
        Arrays.stream(
                over(
                    3,
                    11,
                    age ->
                        normal(
                            error(p, age, 2000) + Math.log(multiplier.applyAsDouble(age)),
                            p.get(CATCH + ".sd"))))
            .sum());
    IntToDoubleFunction weight =
        age -> p.caught(age, 2000) * p.table(Quantity.CATCH_WEIGHT, age, 2000);
    assertClose(
        p.of(p.model.declared().reportedShares.get(2000)),
        Arrays.stream(over(2, 11, age -> weight.applyAsDouble(age) / multiplier.applyAsDouble(age)))
                .sum()
            / Arrays.stream(over(2, 11, weight)).sum());
    assertClose(p.of(p.model.declared().reportedShares.get(2006)), 1);
  }

  @Test
  void aSumOfFleetsWeighsItsMembersCovariancesByTheirShares() {
    DataSet data = Fixtures.data(spec());
    AgeTable all = data.tables().get(Quantity.CATCH);
    BiFunction<String, List<String>, FleetData> fleet =
        (name, members) ->
            new FleetData(
                name,
                Map.of(
                    Quantity.CATCH,
                    new AgeTable(
                        all.years(),
                        all.ages(),
                        (year, age) ->
                            year > 2000 == members.isEmpty() ? all.get(year, age) : Double.NaN)),
                List.of(),
                members);
    ModelAtPoint p =
        new ModelAtPoint(
            spec(
                "'fleets': {'nets': {}, 'trawl': {"
                    + lognormal("'correlation': 'ar1'")
                    + "}, 'both': {'sumOf': ['nets', 'trawl'], "
                    + errors("'type': 'sum-of-fleets'")
                    + "}}"),
            data.with(data.tables(), data.surveys(), List.of())
                .withSummedFleets(
                    List.of(
                        fleet.apply("both", List.of("nets", "trawl")),
                        fleet.apply("nets", List.of()),
                        fleet.apply("trawl", List.of()))));
    double[] nets =
        over(2, 11, age -> p.get("population.F[nets," + age + ",2000]") / p.at("F", age, 2000));
    String trawl = "fleets.trawl." + ERRORS;
    p.assertDensity(
        "fleets.both.*2000.",
        dense(
            over(2, 11, age -> Math.log(all.get(2000, age) / p.caught(age, 2000))),
            (i, j) ->
                (i.equals(j) ? Math.pow(nets[i] * p.get("fleets.nets." + CATCH + ".sd"), 2) : 0)
                    + (1 - nets[i])
                        * (1 - nets[j])
                        * Math.pow(p.get(trawl + ".sd"), 2)
                        * Math.pow(p.get(trawl + ".rho"), Math.abs(i - j))));
  }

  @Test
  void aTotalCatchTakesItsVarianceFromTheSdsAtAge() {
    ModelAtPoint p =
        new ModelAtPoint("'surveys': {'eggs': {'type': 'catch-total', 'of': 'catch'}}");
    int year =
        p.model.data().surveys().stream()
            .filter(each -> each.name().equals("eggs"))
            .findFirst()
            .orElseThrow()
            .years()
            .get(0);
    double[] weights =
        over(2, 11, age -> p.caught(age, year) * p.table(Quantity.CATCH_WEIGHT, age, year));
    double total = Arrays.stream(weights).sum();
    p.assertDensity(
        "surveys.eggs." + year + ".",
        normal(
            Math.log(p.index("eggs", year)[0] / total),
            p.get(CATCH + ".sd")
                * Math.sqrt(Arrays.stream(weights).map(x -> x * x).sum())
                / total));
  }

  @Test
  void settingsThatCannotWorkAreRefused() {
    assertRefused(spec(lognormal("'pairAges': 'each'")), "pairAges", "ar-by-age");
    assertRefused(spec(lognormal("'heavyTails': 5")), "heavyTails", "from 0 to 1");
    assertRefused(
        spec(lognormal("'extraSd': {'a': [{'ages': 2}], 'b': [{'years': 2000}]}")),
        "both hold age 2 in 2000");
    assertRefused(spec(errors("'type': 'sum-of-fleets'")), "not a sum of fleets");
    assertRefused(
        spec(
            errors("'type': 'total-and-log-ratios'"),
            "'surveys': {'eggs': {'type': 'catch-total', 'of': 'catch'}}"),
        "has none");
  }
}
