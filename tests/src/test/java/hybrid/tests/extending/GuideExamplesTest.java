package hybrid.tests.extending;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.WorkContext;
import hybrid.tests.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The guide's distribution and population are built by their own projects, which run the test kit,
 * and find a truth that was simulated without them.
 */
@Tag("slow")
class GuideExamplesTest {
  private static final Path POPULATION = Fixtures.ROOT.resolve("examples/population");
  private static final double SCALE = 0.15;
  private static final double Q = 0.01;

  @TempDir Path folder;

  @Test
  void thePopulationFindsItsParameters() throws Exception {
    Fit fit = fit(ExamplePlugin.population(), Spec.read(POPULATION.resolve("spec.json")));
    assertFinds(fit, "population.recruits", 2000);
    assertFinds(fit, "population.sd", 0.1);
    assertFinds(fit, "surveys.trawl.q", 0.5);
  }

  @Test
  void thePopulationFollowsTheTruthMoreCloselyThanItsSurveyDoes() throws Exception {
    Spec spec = Spec.read(POPULATION.resolve("spec.json")).withFixed("surveys.trawl.q", 0.5);
    Fit fit = fit(ExamplePlugin.population(), spec);
    List<Table.Row> truth = Table.parse(Files.readString(POPULATION.resolve("truth.csv"))).rows();
    for (String quantity : List.of("biomass", "fbar")) {
      double meanSquare =
          truth.stream()
              .mapToDouble(
                  row -> fit.value(quantity, (int) row.number("year")) / row.number(quantity))
              .map(ratio -> Math.pow(Math.log(ratio), 2))
              .average()
              .orElseThrow();
      // The survey's CV is 0.1.
      assertThat(Math.sqrt(meanSquare)).as(quantity).isLessThan(0.1);
    }
  }

  @Test
  void thePopulationIsProjectedUnderTheFThatIsSet() throws Exception {
    Path scenarios =
        Fixtures.write(
            folder.resolve("scenarios.json"),
            "{\"years\": 3, \"scenarios\": {\"hard\": {\"fbar\": 0.5}}}");
    Path out = folder.resolve("out");
    Fixtures.hybrid(
            "project",
            POPULATION.resolve("spec.json"),
            "--scenarios",
            scenarios,
            "--plugins",
            ExamplePlugin.population(),
            "--out",
            out)
        .ok();
    Table.Row advice = Fixtures.stored(out).rows("advice.csv").get(0);
    double biomass = advice.number("ssb") / (1 + advice.number("ssbChange") / 100);
    // Baranov's equation, with F = 0.5 and the spec's loss of 0.2.
    assertThat(advice.number("catch") / biomass)
        .isCloseTo(0.5 / 0.7 * (1 - Math.exp(-0.7)), within(1e-4));
  }

  @Test
  void theDistributionFindsTheScaleOfLogisticErrors() throws Exception {
    simulateAges();
    Path spec =
        Fixtures.write(
            folder.resolve("spec.json"),
            """
            {
              "data": "data",
              "population": {"type": "age-structured", "processError": false, "plusGroup": false},
              "recruitment": {"type": "mean"},
              "fishing": {"type": "mvn-random-walk", "ages": "all"},
              "naturalMortality": {"type": "fixed", "value": 0.2},
              "catch": [{"type": "numbers-at-age"}],
              "surveys": {
                "trawl": {"type": "index-at-age", "qAges": "all", "errors": "log-logistic"}
              }
            }
            """);
    Fit fit = fit(ExamplePlugin.distribution(), Spec.read(spec));
    assertFinds(fit, "surveys.trawl.errors.scale", SCALE);
    assertFinds(fit, "surveys.trawl.q", Q);
  }

  /** Writes 60 years of 5 ages. The difference of the logs of two exponentials is logistic. */
  private void simulateAges() {
    Random random = new Random(1);
    StringBuilder catches = new StringBuilder("year,age,value\n");
    StringBuilder ones = new StringBuilder("year,age,value\n");
    StringBuilder indices = new StringBuilder("survey,timing,year,age,value\n");
    double[] numbers = {0, 1000, 600, 350, 200, 120, 0};
    for (int year = 1965; year <= 2024; year++) {
      double f = 0.4 + 0.2 * Math.sin(year / 4.0);
      double z = f + 0.2;
      for (int age = 5; age >= 1; age--) {
        String cell = year + "," + age + ",";
        double caught = numbers[age] * f / z * (1 - Math.exp(-z));
        double error = SCALE * Math.log(random.nextExponential() / random.nextExponential());
        catches.append(cell + caught * Math.exp(0.1 * random.nextGaussian()) + "\n");
        indices.append("trawl,0," + cell + Q * numbers[age] * Math.exp(error) + "\n");
        ones.append(cell + "1\n");
        numbers[age + 1] = numbers[age] * Math.exp(-z);
      }
      numbers[1] = 1000 * Math.exp(0.4 * random.nextGaussian());
    }
    Fixtures.write(folder.resolve("data/catch.csv"), catches.toString());
    Fixtures.write(folder.resolve("data/indices.csv"), indices.toString());
    Fixtures.write(folder.resolve("data/stock-weight.csv"), ones.toString());
    Fixtures.write(folder.resolve("data/maturity.csv"), ones.toString());
  }

  private static Fit fit(Path plugins, Spec spec) {
    Catalog catalog = Catalog.load(List.of(plugins));
    Fit fit = WorkContext.quiet(catalog, 1).fitter().fit(spec, new DataLoader(catalog).load(spec));
    assertThat(fit.converged()).isTrue();
    return fit;
  }

  private static void assertFinds(Fit fit, String name, double truth) {
    Table.Row row = Fixtures.parameter(fit, name);
    double logSe = row.number("se") / row.number("estimate");
    assertThat(Math.log(row.number("estimate") / truth)).as(name).isCloseTo(0, within(3 * logSe));
    assertThat(logSe).as(name + " is well determined").isLessThan(0.3);
  }
}
