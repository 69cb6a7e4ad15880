package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.model.Key;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.diagnostics.Peel;
import hybrid.core.internal.diagnostics.Retrospective;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssumptionsTest {
  private static final Spec SPEC = Fixtures.spec(Fixtures.SHORT);
  private static final Fit FIT = Fixtures.fit(SPEC);
  private static final String EXACT = "'noise': false, 'scenarios': {'s': {'fbar': 0.3}}";

  private static Advising exact(Fit fit, String more) {
    return Advising.of(fit, EXACT + more);
  }

  private static double atAge(Fit fit, String name, int year, int age) {
    return fit.evaluate(
            List.of(fit.declared().reported(Key.of(name).atAge(age).inYear(year)).orElseThrow()))
        .value(0);
  }

  /**
   * Returns the biomass of 2025 by hand, from numbers of 2024, the fit's mortality and the weights
   * of 2024.
   */
  private static double nextBiomass(Fit fit, IntToDoubleFunction numbers, double recruits) {
    AgeTable weights = fit.assembly().data().table(Quantity.STOCK_WEIGHT);
    Span ages = fit.assembly().data().ages();
    double biomass = recruits * weights.get(2024, ages.first());
    for (int age : ages) {
      biomass +=
          numbers.applyAsDouble(age)
              * Math.exp(-atAge(fit, "F", 2024, age) - atAge(fit, "M", 2024, age))
              * weights.get(2024, Math.min(age + 1, ages.last()));
    }
    return biomass;
  }

  @Test
  void rhoDividesTheLastFittedYearsStockAndLeavesItsCatchAndTheStatus() {
    Advising plain = exact(FIT, "");
    Advising adjusted = exact(FIT, ", 'rhoAdjust': 0.25");
    for (int year = 2024; year <= 2027; year++) {
      ModelAtPoint.assertClose(
          adjusted.option("s", year).number("ssb"), plain.option("s", year).number("ssb") / 1.25);
    }
    ModelAtPoint.assertClose(adjusted.option("s", 2024).number("catch"), FIT.value("catch", 2024));
    for (String file : List.of("status.csv", "reference-points.csv")) {
      assertThat(adjusted.found().files.files().get(file))
          .isEqualTo(plain.found().files.files().get(file));
    }
  }

  @Test
  void inALastYearWithoutCatchTheIntermediateCatchComesFromTheAdjustedStock() {
    DataSet data = Fixtures.data(SPEC);
    Map<Quantity, AgeTable> tables = new TreeMap<>(data.tables());
    tables.computeIfPresent(
        Quantity.CATCH,
        (quantity, table) -> new AgeTable(new Span(1985, 2023), table.ages(), table::get));
    Fit fit = Fixtures.fit(SPEC, data.with(tables, data.surveys(), List.of()));
    assertThat(fit.assembly().lastCatchYear()).isEqualTo(2023);
    Table.Row plain = exact(fit, "").option("s", 2024);
    Table.Row adjusted = exact(fit, ", 'rhoAdjust': 0.25").option("s", 2024);
    ModelAtPoint.assertClose(adjusted.number("biomass"), fit.value("biomass", 2024) / 1.25);
    ModelAtPoint.assertClose(adjusted.number("catch"), plain.number("catch") / 1.25);
  }

  @Test
  void eachAgeTakesItsOwnRhoFromPeelsThatAreRunForIt() {
    AnalysisResults retro = new AnalysisResults();
    new Retrospective(1, 0).run(FIT, 1, Fixtures.CONTEXT, retro);
    Peel peel = Peel.of(FIT.assembly(), 1);
    Fit peeled = Fixtures.fit(peel.spec(), peel.data());
    Table rho = retro.files.table("mohn-at-age.csv").orElseThrow();
    IntToDoubleFunction factor = age -> 1 + rho.where("age", age).get(0).number("rho");
    for (int age : FIT.assembly().data().ages()) {
      assertThat(factor.applyAsDouble(age))
          .isCloseTo(atAge(peeled, "N", 2023, age) / atAge(FIT, "N", 2023, age), within(1e-4));
    }
    IntToDoubleFunction numbers = age -> atAge(FIT, "N", 2024, age) / factor.applyAsDouble(age);
    ModelAtPoint.assertClose(
        exact(FIT, ", 'biologyYears': '2024', 'rhoAdjust': 'age', 'rhoPeels': 1")
            .option("s", 2025)
            .number("biomass"),
        nextBiomass(FIT, numbers, numbers.applyAsDouble(2)));
    ModelAtPoint.assertClose(
        exact(FIT, ", 'rhoAdjust': 'ssb', 'rhoPeels': 1").option("s", 2024).number("ssb"),
        retro
            .files
            .table("mohn.csv")
            .orElseThrow()
            .where("quantity", "ssb")
            .get(0)
            .number("adjusted"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'recruitment': {'type': 'mean', 'variation': 'ar1'}",
        "'population': {'processError': false}"
      })
  void recruitmentIsGivenAndTheLastEstimatesAreReplaced(String variant) {
    Fit fit = Fixtures.fit(Fixtures.spec(Fixtures.SHORT, variant));
    Advising given =
        exact(
            fit,
            ", 'biologyYears': '2024', 'rhoAdjust': 0.25, 'recruitment': {'2023': 7000, '2024':"
                + " 9000, '2025': {'geometricMean': '2010-2011'}, '2027': 5}");
    double mean = Math.sqrt(fit.value("recruitment", 2010) * fit.value("recruitment", 2011));
    ModelAtPoint.assertClose(
        given.option("s", 2025).number("biomass"),
        nextBiomass(
            fit,
            age ->
                age == 2
                    ? 9000
                    : atAge(fit, "N", 2024, age)
                        * (age == 3 ? 7000 / fit.value("recruitment", 2023) : 1 / 1.25),
            mean));
    ModelAtPoint.assertClose(given.option("s", 2027).number("recruitment"), 5);
    Table listed = given.found().files.table("assumptions.csv").orElseThrow();
    assertThat(listed.where("assumption", "Mohn's rho").get(0).number("value")).isEqualTo(0.25);
    assertThat(listed.where("assumption", "Recruitment (2023)").get(0).number("value"))
        .isEqualTo(7000);
    assertThat(given.found().warnings)
        .anyMatch(text -> text.contains("replaces the estimated recruitment of 2023"));
  }

  @Test
  void biologyAndSelectivityComeFromTheirOwnYears() {
    double caught = 0;
    Span ages = FIT.assembly().data().ages();
    for (int age : ages) {
      double numbers = age == ages.first() ? FIT.value("recruitment", 2024) : 0;
      for (int before : ages) {
        numbers +=
            Math.min(before + 1, ages.last()) == age
                ? atAge(FIT, "N", 2024, before)
                    * Math.exp(-atAge(FIT, "F", 2024, before) - atAge(FIT, "M", 2024, before))
                : 0;
      }
      double f = 0.3 * atAge(FIT, "F", 2008, age) / FIT.value("fbar", 2008);
      double z = f + atAge(FIT, "M", 2015, age);
      caught +=
          numbers
              * f
              / z
              * (1 - Math.exp(-z))
              * FIT.assembly().data().fleets().get(0).table(Quantity.CATCH_WEIGHT).get(2015, age);
    }
    ModelAtPoint.assertClose(
        exact(FIT, ", 'biologyYears': '2015', 'selectivityYears': '2008'")
            .option("s", 2025)
            .number("catch"),
        caught);
  }

  @ParameterizedTest
  @ValueSource(strings = {"'share': 0.2", "'factor': 1.25"})
  void unreportedCatchIsAddedToAQuotaButNotToTheFittedCatch(String form) {
    Advising found =
        Advising.of(
            FIT,
            "'noise': false, 'unreported': {"
                + form
                + "}, 'scenarios': {'s': {'reportedCatch': 8000}}");
    assertThat(found.option("s", 2025).number("catch")).isCloseTo(10000, within(0.01));
    assertThat(found.option("s", 2025).number("reportedCatch")).isCloseTo(8000, within(0.01));
    ModelAtPoint.assertClose(
        found.option("s", 2024).number("reportedCatch"), FIT.value("catch", 2024));
  }

  private static Advising drawing(Fit fit, String... sources) {
    return Advising.of(
        fit,
        "'replicates': 200, 'scenarios': {'s': {'fbar': 0.3}}, 'uncertainty': {"
            + Stream.of(
                    "parameters",
                    "startingNumbers",
                    "recruitment",
                    "survival",
                    "otherProcesses",
                    "selectivity")
                .map(source -> "'" + source + "': " + List.of(sources).contains(source))
                .collect(Collectors.joining(", "))
            + "}");
  }

  private static boolean varies(Advising found, String quantity, int year) {
    return found.option("s", year).number(quantity + "Upper")
            / found.option("s", year).number(quantity + "Lower")
        > 1 + 1e-9;
  }

  @Test
  void eachSourceOfUncertaintyMovesOnlyWhatItShould() {
    ModelAtPoint.assertClose(
        drawing(FIT).option("s", 2027).number("ssbUpper"),
        exact(FIT, "").option("s", 2027).number("ssb"));
    Map.of(
            "startingNumbers",
            List.of(true, true, true, true),
            "recruitment",
            List.of(false, false, true, true),
            "survival",
            List.of(false, false, false, true),
            "selectivity",
            List.of(false, false, false, true),
            "otherProcesses",
            List.of(false, false, false, false))
        .forEach(
            (source, expected) -> {
              Advising found = drawing(FIT, source);
              assertThat(
                      List.of(
                          varies(found, "biomass", 2024),
                          varies(found, "recruitment", 2024),
                          varies(found, "recruitment", 2025),
                          varies(found, "biomass", 2026)))
                  .as(source)
                  .isEqualTo(expected);
            });
    Fit exactSurvival =
        Fixtures.fit(
            Fixtures.spec(
                Fixtures.SHORT,
                "'population': {'processError': false}, 'naturalMortality': {'type':"
                    + " 'index-scaled', 'covariate': 'condition'}"));
    for (String source : List.of("parameters", "otherProcesses")) {
      Advising found = drawing(exactSurvival, source);
      assertThat(List.of(varies(found, "biomass", 2024), varies(found, "biomass", 2026)))
          .as(source)
          .containsExactly(false, true);
    }
    ModelAtPoint.assertClose(
        drawing(exactSurvival, "startingNumbers").option("s", 2024).number("biomassUpper"),
        Advising.of(exactSurvival, "'replicates': 200, 'scenarios': {'s': 'status-quo'}")
            .option("s", 2024)
            .number("biomassUpper"));
  }

  @Test
  void aSourceThatIsOffLeavesTheOthersTheirRandomNumbers() {
    assertThat(drawing(FIT, "recruitment").option("s", 2027).number("recruitmentUpper"))
        .isEqualTo(
            drawing(FIT, "recruitment", "survival", "selectivity")
                .option("s", 2027)
                .number("recruitmentUpper"));
  }

  @Test
  void aStockWithoutAgesIsAdjustedOrRefusedByName() {
    Fit crab = Fixtures.fit(Fixtures.crab(""));
    int last = crab.years().last();
    ModelAtPoint.assertClose(
        Advising.of(crab, "'noise': false, 'rhoAdjust': 1")
            .option("rate 0.1", last + 2)
            .number("biomass"),
        crab.value("biomass", last) / 2);
    for (String key :
        List.of(
            "'rhoAdjust': 'age'",
            "'recruitment': {'" + last + "': 5}",
            "'selectivityYears': '" + last + "'",
            "'biologyYears': '" + last + "'")) {
      assertThatThrownBy(() -> Advising.of(crab, "'noise': false, " + key))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(key.substring(1, 10));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'rhoAdjust': -1 | over -1", "'rhoAdjust': {'2-5': 0.1, '5+': 0.2} | two ranges",
            "'rhoAdjust': {'40': 0.1} | not within",
        "'recruitment': {'2010': 5} | last age", "'recruitment': {'2025': 0} | positive",
            "'recruitment': {'soon': 5} | not a range",
        "'unreported': {'share': 20} | under 1", "'unreported': {} | either"
      })
  void badAssumptionsAreRefused(String setting, String message) {
    assertThatThrownBy(() -> exact(FIT, ", " + setting))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
