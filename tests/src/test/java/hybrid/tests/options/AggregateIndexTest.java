package hybrid.tests.options;

import hybrid.api.data.Quantity;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AggregateIndexTest {
  @Test
  void addsTheExtraCv() {
    ModelAtPoint p =
        new ModelAtPoint(Fixtures.crab("'surveys': {'trawl': {'sd': 'cv-plus-extra'}}"));
    p.assertDensity(
        "surveys.trawl.1975.",
        ModelAtPoint.normal(
            Math.log(38054 / p.get("population.biomass[1975]")),
            Math.sqrt(Math.log1p(Math.pow(0.5005 + p.get("surveys.trawl.tau"), 2)))));
  }

  @Test
  void numbersAreSummedOverAges() {
    ModelAtPoint p =
        new ModelAtPoint("'surveys': {'eggs': {'of': 'numbers', 'q': 0.001, 'sd': 0.3}}");
    p.assertDensity(
        "surveys.eggs.2010.",
        ModelAtPoint.normal(
            Math.log(
                p.index("eggs", 2010)[0]
                    / 0.001
                    / StatUtils.sum(ModelAtPoint.over(2, 11, age -> p.at("N", age, 2010)))),
            0.3));
  }

  @Test
  void eachMeasureRecoversTheTruth() {
    for (String measure : List.of("ssb", "biomass", "numbers")) {
      Fixtures.assertRecovers(
          "'surveys': {'eggs': {'of': '" + measure + "'}}",
          Map.of("surveys.eggs.q", 0.02, "surveys.eggs.sd", 0.3));
    }
  }

  @Test
  void raisesARangeOfAgesToAPower() {
    ModelAtPoint p =
        new ModelAtPoint(
            "'surveys': {'eggs': {'of': 'biomass', 'ages': '4-7', 'power': 'estimate'}}");
    assertFollows(
        p,
        Math.pow(
            sum(4, 7, age -> p.at("N", age, 2010) * p.table(Quantity.STOCK_WEIGHT, age, 2010)),
            p.get("surveys.eggs.power")));
  }

  @Test
  void followsTheFishery() {
    ModelAtPoint caught = new ModelAtPoint("'surveys': {'eggs': {'of': 'catch'}}");
    assertFollows(caught, caught.get("population.catch[2010]"));
    ModelAtPoint fbar = new ModelAtPoint("'surveys': {'eggs': {'of': 'fbar'}}");
    assertFollows(fbar, sum(5, 9, age -> fbar.at("F", age, 2010)) / 5);
    ModelAtPoint p = new ModelAtPoint("'surveys': {'eggs': {'of': 'fishable-biomass'}}");
    assertFollows(
        p,
        sum(
                2,
                11,
                age ->
                    p.at("F", age, 2010)
                        * p.survivors(age, 2010, 0.5)
                        * p.table(Quantity.CATCH_WEIGHT, age, 2010))
            / sum(2, 11, age -> p.at("F", age, 2010)));
  }

  @Test
  void landingsLeaveOutTheDiscards(@TempDir Path folder) throws IOException {
    Fixtures.copy(Fixtures.COD, folder);
    Files.copy(folder.resolve("maturity.csv"), folder.resolve("landed-fraction.csv"));
    ModelAtPoint p = new ModelAtPoint(data(folder) + ", 'surveys': {'eggs': {'of': 'landings'}}");
    assertFollows(
        p,
        sum(
            2,
            11,
            age ->
                p.caught(age, 2010)
                    * p.table(Quantity.MATURITY, age, 2010)
                    * p.table(Quantity.CATCH_WEIGHT, age, 2010)));
  }

  @Test
  void aWeightDividesTheVarianceOrIsTheVariance(@TempDir Path folder) throws IOException {
    Fixtures.copy(Fixtures.COD, folder);
    Fixtures.write(folder.resolve("uncertainty.csv"), "source,year,weight\neggs,2010,4\n");
    for (String known : List.of("weights", "variances")) {
      ModelAtPoint p =
          new ModelAtPoint(
              data(folder) + ", 'surveys': {'eggs': {'sd': 0.3, 'known': '" + known + "'}}");
      p.assertDensity(
          "surveys.eggs.2010.",
          ModelAtPoint.normal(
              Math.log(
                  p.index("eggs", 2010)[0]
                      / p.get("surveys.eggs.q")
                      / p.get("population.ssb[2010]")),
              known.equals("weights") ? 0.15 : 2));
    }
  }

  @Test
  void refusesWhatThePopulationLacks() {
    for (String of : List.of("catch", "landings", "fishable-biomass", "fbar")) {
      Fixtures.assertRefused(
          Fixtures.crab("'surveys': {'trawl': {'of': '" + of + "'}}"), "this population has no");
    }
    Fixtures.assertRefused(
        Fixtures.spec("'surveys': {'eggs': {'ages': '3-5'}}"), "only biomass and numbers");
  }

  private static String data(Path folder) {
    return "'data': '" + folder.toString().replace('\\', '/') + "'";
  }

  private static double sum(int first, int last, IntToDoubleFunction value) {
    return StatUtils.sum(ModelAtPoint.over(first, last, value));
  }

  private static void assertFollows(ModelAtPoint p, double total) {
    p.assertDensity(
        "surveys.eggs.2010.",
        ModelAtPoint.normal(
            Math.log(p.index("eggs", 2010)[0] / p.get("surveys.eggs.q") / total),
            p.get("surveys.eggs.sd")));
  }

  @Test
  void followsTheFisheryOfAStockWithoutAges() {
    String production =
        "'population': {'type': 'surplus-production'}, 'recruitment': null, 'fishing': null,"
            + " 'naturalMortality': null, 'catch': [{'type': 'landings'}], 'surveys': {'autumn':"
            + " null, 'autumn-old': null, 'spring': null}";
    for (String of : List.of("catch", "fbar")) {
      ModelAtPoint p =
          new ModelAtPoint(Fixtures.spec(production, "'surveys': {'eggs': {'of': '" + of + "'}}"));
      assertFollows(p, p.get("population." + of + "[2010]"));
    }
    Fixtures.assertRefused(
        Fixtures.spec(production, "'surveys': {'eggs': {'of': 'landings'}}"), "no landings apart");
  }
}
