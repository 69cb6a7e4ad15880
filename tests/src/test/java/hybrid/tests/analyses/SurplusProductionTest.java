package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Landing;
import hybrid.api.data.Notes;
import hybrid.api.data.Survey;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class SurplusProductionTest {
  private static final double R = 0.5;
  private static final double K = 10_000;

  /** A simulated Schaefer stock that is fished down and rebuilt, made without the plugin. */
  private static DataSet simulated() {
    Random random = new Random(1);
    List<IndexValue> index = new ArrayList<>();
    List<Landing> landings = new ArrayList<>();
    double biomass = K;
    for (int year = 1971; year <= 2020; year++) {
      double f = 0.03 + 0.45 * Math.exp(-Math.pow((year - 1992) / 9.0, 2));
      double next = biomass * Math.exp(R * (1 - biomass / K) - f);
      index.add(
          new IndexValue(
              year,
              null,
              "",
              0.3 * biomass * Math.exp(0.1 * random.nextGaussian()),
              0,
              Double.NaN));
      landings.add(
          new Landing(
              year,
              f
                  * (next - biomass)
                  / Math.log(next / biomass)
                  * Math.exp(0.05 * random.nextGaussian()),
              Double.NaN,
              Double.NaN));
      biomass = next * Math.exp(0.05 * random.nextGaussian());
    }
    return new DataSet(
        Map.of(),
        List.of(new Survey("trawl", index, null)),
        landings,
        Map.of(),
        List.of(),
        List.of(),
        Map.of());
  }

  private static Fit fit(String curve) {
    return Fixtures.fit(
        new Spec(
            Fixtures.json(
                "'population': {'type': 'surplus-production', 'curve': '"
                    + curve
                    + "'}, 'catch': [{'type': 'landings'}], 'surveys': {'*': {'type':"
                    + " 'aggregate-index'}}")),
        simulated());
  }

  private static double estimate(Fit fit, String name) {
    return Fixtures.parameter(fit, "population." + name).number("estimate");
  }

  @Test
  void schaeferIsRecoveredAndSettlesAtHalfOfK() {
    Fit fit = fit("schaefer");
    assertThat(estimate(fit, "r"))
        .isCloseTo(R, within(3 * Fixtures.parameter(fit, "population.r").number("se")));
    assertThat(estimate(fit, "K"))
        .isCloseTo(K, within(3 * Fixtures.parameter(fit, "population.K").number("se")));
    Advising found =
        Advising.of(
            fit,
            "'noise': false, 'years': 200, 'scenarios': {'msy': {'fbar': 'FMSY'}, 'greed':"
                + " {'catch': 5000}}");
    assertThat(found.option("msy", 2220).number("biomass"))
        .isCloseTo(estimate(fit, "K") / 2, withinPercentage(1e-4));
    assertThat(found.option("msy", 2220).number("catch"))
        .isCloseTo(estimate(fit, "r") * estimate(fit, "K") / 4, withinPercentage(1e-4));
    assertThat(found.option("greed", 2024).number("biomass")).isLessThan(0.1 * K);
    assertThat(found.option("greed", 2024).number("pTargetMissed")).isOne();
    assertThat(found.option("greed", 2024).number("catch"))
        .isLessThan(1.2 * found.option("greed", 2024).number("biomass"));
    ModelAtPoint.assertClose(
        found.status("BMSY").number("ratio"), fit.value("biomass", 2020) / found.point("BMSY"));
  }

  @Test
  void aRhoAdjustedStockGrowsFromItsLowerBiomass() {
    Fit fit = fit("schaefer");
    Advising found =
        Advising.of(fit, "'noise': false, 'rhoAdjust': 0.5, 'scenarios': {'s': 'no-fishing'}");
    double start = fit.value("biomass", 2020) / 1.5;
    ModelAtPoint.assertClose(
        found.option("s", 2021).number("biomass"),
        start
            * Math.exp(
                estimate(fit, "r") * (1 - start / estimate(fit, "K")) - fit.value("fbar", 2020)));
    assertThat(
            found
                .found()
                .files
                .table("yearly-reference-points.csv")
                .orElseThrow()
                .where("name", "FMSY"))
        .hasSize(50)
        .allSatisfy(
            row -> ModelAtPoint.assertClose(row.number("estimate"), estimate(fit, "r") / 2));
  }

  @Test
  void theUnfishedBiomassKeepsTheDeviationsInGrowth() {
    Fit fit = fit("schaefer");
    DoubleUnaryOperator growth = biomass -> estimate(fit, "r") * (1 - biomass / estimate(fit, "K"));
    List<Table.Row> rows =
        Advising.of(fit, "'noise': false")
            .found()
            .files
            .table("yearly-reference-points.csv")
            .orElseThrow()
            .where("name", "dynamic SSB0");
    assertThat(rows).hasSize(50);
    double unfished = fit.value("biomass", 1971);
    for (Table.Row row : rows) {
      ModelAtPoint.assertClose(row.number("estimate"), unfished);
      int year = row.integer("year");
      double fished = fit.value("biomass", year);
      double deviation =
          Math.log(fit.value("biomass", year + 1) / fished)
              - growth.applyAsDouble(fished)
              + fit.value("fbar", year);
      unfished *= Math.exp(growth.applyAsDouble(unfished) + deviation);
    }
  }

  @Test
  void zeroLandingsAreWarnedOfUntilTheFisheryIsClosed() {
    DataSet open = simulated();
    DataSet data =
        open.with(
            open.tables(),
            open.surveys(),
            open.landings().stream()
                .map(row -> row.year() == 2012 ? new Landing(2012, 0, Double.NaN, Double.NaN) : row)
                .toList());
    Spec spec = fit("schaefer").spec();
    assertThat(Notes.warnings(Fixtures.fit(spec, data).declared().notes))
        .anyMatch(text -> text.contains("2012 are zero"));
    Fit closed =
        Fixtures.fit(
            spec.with("fleets", Fixtures.json("'*': {'years': ['1971-2011', '2013+']}")), data);
    assertThat(closed.value("catch", 2012)).isZero();
    assertThat(Notes.warnings(closed.declared().notes)).isEmpty();
  }

  @Test
  void theOtherCurvesHaveTheirOwnMsy() {
    Fit fox = fit("fox");
    assertThat(Advising.of(fox, "'noise': false").point("BMSY"))
        .isCloseTo(estimate(fox, "K") / Math.E, withinPercentage(1e-4));
    Fit general = fit("pella-tomlinson");
    assertThat(Advising.of(general, "'noise': false").point("FMSY"))
        .isCloseTo(
            estimate(general, "r") / (1 + estimate(general, "shape")), withinPercentage(1e-4));
    assertThat(general.nll()).isLessThanOrEqualTo(fox.nll());
  }

  @Test
  void decisionsOnRiskAndRebuildingApplyToBiomass() {
    Advising found =
        Advising.of(
            fit("schaefer"),
            "'replicates': 400, 'limit': 'BMSY', 'scenarios': {'risk': {'risk': 0.1},"
                + " 'rebuild': {'rebuild': {'target': 'BMSY', 'year': 2023, 'probability': 0.8}}}");
    assertThat(found.advice("risk").text("stock")).isEqualTo("biomass");
    assertThat(found.advice("risk").integer("ssbYear")).isEqualTo(2022);
    assertThat(found.advice("risk").number("pUnderLimit")).isCloseTo(0.1, within(0.003));
    assertThat(found.option("rebuild", 2023).number("pUnderLimit")).isCloseTo(0.2, within(0.003));
  }

  @Test
  void longTermFmsyWithoutNoiseIsThatOfTheEquilibrium() {
    LongTermTest.assertEquilibriumWithoutNoise(fit("schaefer"));
  }
}
