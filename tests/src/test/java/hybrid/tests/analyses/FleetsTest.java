package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.FleetData;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.model.Key;
import hybrid.core.internal.data.DataJson;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.diagnostics.Residuals;
import hybrid.core.internal.diagnostics.Retrospective;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.simulation.Replicate;
import hybrid.core.internal.simulation.Source;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The example stock's catch, split by made-up shares. */
public class FleetsTest {
  private static final String FLEETS = "'fleets': {'*': {}}";

  /** Returns the example data with the catch split in two. A share is that of the trawl. */
  public static DataSet split(AgeTable.Cells share) {
    DataSet data = Fixtures.data(Fixtures.spec());
    AgeTable all = data.tables().get(Quantity.CATCH);
    return data.with(data.tables(), data.surveys(), List.of())
        .withSummedFleets(
            List.of(
                fleet("trawl", all, (year, age) -> share.get(year, age) * all.get(year, age)),
                fleet(
                    "nets",
                    all,
                    (year, age) ->
                        share.get(year, age) == 1
                            ? Double.NaN
                            : (1 - share.get(year, age)) * all.get(year, age))));
  }

  private static FleetData fleet(String name, AgeTable like, AgeTable.Cells cells) {
    return new FleetData(
        name,
        Map.of(Quantity.CATCH, new AgeTable(like.years(), like.ages(), cells)),
        List.of(),
        List.of());
  }

  @Test
  void twoFleetsWithOneSelectivityGiveTheStockOfTheirSum() {
    String model =
        "'population': {'processError': false}, 'fishing': {'type': 'logistic'}, 'recruitment':"
            + " {'type': 'ar1'}";
    Spec exact = Fixtures.spec(model).withFixed("catch.numbers-at-age.sd", 1e-7);
    for (String survey : List.of("autumn", "autumn-old", "spring", "eggs")) {
      exact = exact.withFixed("surveys." + survey + ".sd", 1e-7);
    }
    Fit real = Fixtures.fit(Fixtures.spec(model));
    Layout layout = Layout.of(Fixtures.assemble(exact), List.of());
    DataSet clean =
        Replicate.draw(
                layout, layout.starts(real.valuesByName()), Replicate.NO_YEARS, new Random(1))
            .data();
    AgeTable all = clean.tables().get(Quantity.CATCH);
    DataSet two =
        clean.withSummedFleets(
            List.of(
                fleet("trawl", all, (year, age) -> 0.7 * all.get(year, age)),
                fleet("nets", all, (year, age) -> 0.3 * all.get(year, age))));
    String surveys =
        Stream.of("autumn", "autumn-old", "spring", "eggs")
            .map(name -> "'surveys." + name + ".sd': {'fixed': 0.002}")
            .collect(Collectors.joining(", "));
    Fit summed =
        Fixtures.fit(
            Fixtures.spec(
                model,
                "'parameters': {'catch.numbers-at-age.sd': {'fixed': 0.002}, " + surveys + "}"),
            two);
    Fit apart =
        Fixtures.fit(
            Fixtures.spec(
                model,
                FLEETS,
                "'parameters': {'fleets.trawl.catch.numbers-at-age.sd': {'fixed': 0.002},"
                    + " 'fleets.nets.catch.numbers-at-age.sd': {'sameAs':"
                    + " 'fleets.trawl.catch.numbers-at-age.sd'}, 'fleets.nets.fishing.a50':"
                    + " {'sameAs': 'fleets.trawl.fishing.a50'}, 'fleets.nets.fishing.b': {'sameAs':"
                    + " 'fleets.trawl.fishing.b'}, "
                    + surveys
                    + "}"),
            two);
    for (int year : real.years()) {
      for (String quantity : List.of("ssb", "fbar", "catch")) {
        assertThat(apart.value(quantity, year))
            .isCloseTo(summed.value(quantity, year), withinPercentage(0.05))
            .isCloseTo(real.value(quantity, year), withinPercentage(0.05));
      }
    }
    Advising one = Advising.of(summed, "'noise': false");
    Advising both = Advising.of(apart, "'noise': false");
    assertThat(both.point("F40%")).isCloseTo(one.point("F40%"), withinPercentage(0.05));
    assertThat(
            both.found().files.rows("fleet-catch-options.csv").stream()
                .filter(
                    row ->
                        row.is("scenario", "F40%")
                            && row.is("year", 2026)
                            && row.is("fleet", "nets"))
                .findFirst()
                .orElseThrow()
                .number("catch"))
        .isCloseTo(0.3 * one.option("F40%", 2026).number("catch"), withinPercentage(0.1));
  }

  @Test
  void aSimulatedStockWithALateFleetIsRecoveredAndItsResidualsAreStandardNormal() {
    Spec spec =
        Fixtures.spec(
            "'recruitment': {'type': 'ar1'}, 'fishing': {'type': 'logistic'}, 'fleets': {'trawl':"
                + " {}, 'nets': {'years': '2000+'}}");
    Map<String, Double> truth =
        Map.of(
            "fleets.trawl.fishing.a50",
            3.0,
            "fleets.nets.fishing.a50",
            6.0,
            "fleets.nets.catch.numbers-at-age.sd",
            0.2);
    Spec known =
        spec.withFixed("fleets.trawl.fishing.sd", 0.12)
            .withFixed("fleets.nets.fishing.sd", 0.12)
            .withFixed("recruitment.sd", 0.4)
            .withFixed("population.sd", 0.1);
    for (Map.Entry<String, Double> each : truth.entrySet()) {
      known = known.withFixed(each.getKey(), each.getValue());
    }
    Source source =
        Source.of(
            known, split((year, age) -> year < 2000 ? 1 : 0.6), false, Fixtures.CONTEXT.fitter());
    Replicate replicate = source.draw(true, new Random(1));
    assertThat(replicate.data().tables().get(Quantity.CATCH).yearsWithData()).hasSize(40);
    Fit fit = Fixtures.fit(spec, replicate.data());
    truth.forEach(
        (name, value) ->
            assertThat(Fixtures.parameter(fit, name).number("estimate"))
                .isCloseTo(value, within(3 * Fixtures.parameter(fit, name).number("se"))));
    Estimate ssb = fit.series("ssb", 2024).orElseThrow();
    assertThat(
            Math.log(
                ssb.value()
                    / replicate.reported(source.layout().assembly.declared()).get(ssb.name())))
        .isCloseTo(0, within(3 * ssb.logSe()));
    assertThat(
            fit.estimates(key -> key.equals(Key.of("catch").in("nets").inYear(1999)))
                .get(0)
                .value())
        .isZero();

    AnalysisResults found = new AnalysisResults();
    Residuals.run(fit, 1, Fixtures.CONTEXT, found);
    new Retrospective(2, 0).run(fit, 1, Fixtures.CONTEXT, found);
    assertThat(found.warnings).isEmpty();
    assertThat(
            found.files.rows("residual-tests.csv").stream()
                .filter(row -> row.is("source", "trawl") || row.is("source", "nets")))
        .hasSize(12)
        .allMatch(row -> row.number("p") > 0.001);
  }

  @Test
  void aClosedFleetTakesNothingInAProjectionAndF40StillLeadsToSsb40() {
    Fit fit =
        Fixtures.fit(
            Fixtures.spec(
                "'fishing': {'type': 'logistic'}, 'fleets': {'trawl': {}, 'nets': {'years':"
                    + " '1985-2022'}}"),
            split((year, age) -> year > 2022 ? 1 : 1 - age / 14.0));
    Advising found =
        Advising.of(
            fit,
            "'years': 120, 'noise': false, 'recruitmentYears': '1985+', 'scenarios': {'f': {'fbar':"
                + " 'F40%'}}");
    assertThat(
            found.found().files.rows("fleet-catch-options.csv").stream()
                .filter(row -> row.is("fleet", "nets")))
        .isNotEmpty()
        .allMatch(row -> row.is("catch", 0));
    assertThat(found.option("f", 2144).number("ssb"))
        .isCloseTo(found.point("SSB40%"), withinPercentage(1e-4));
  }

  @Test
  void noCatchIsLeftOutInSilence() {
    DataSet data = split((year, age) -> year < 2000 ? 1 : 0.5);
    assertThatThrownBy(() -> Fixtures.fit(Fixtures.spec("'fleets': {'trawl': {}}"), data))
        .hasMessageContaining("\"nets\" has no entry");
    assertThatThrownBy(
            () -> Fixtures.fit(Fixtures.spec("'fleets': {'*': {'years': '2000+'}}"), data))
        .hasMessageContaining("has catch in 1985-1999");
    Fixtures.assertRefused(
        Fixtures.spec("'fleets': {'trawl': {}}"), "do not split the catch by fleet");
    assertThat(
            ModelBuilder.assemble(
                    Fixtures.CATALOG, Fixtures.spec(FLEETS), data, ModelBuilder.Purpose.FIT)
                .declared()
                .notes)
        .anyMatch(note -> note.contains("nets has no fitted catch in 1985-1999"));
  }

  @Test
  void aSumOfFleetsServesTheYearsBeforeTheSplitAndIsDroppedWithoutThem() {
    // Fleets with the very same errors would have a likelihood without a bound.
    DataSet halves =
        split((year, age) -> year < 1995 ? Double.NaN : 0.5 + 0.15 * Math.sin(31.0 * year * age));
    AgeTable all = Fixtures.data(Fixtures.spec()).tables().get(Quantity.CATCH);
    DataSet data =
        halves.withSummedFleets(
            Stream.concat(
                    halves.fleets().stream(),
                    Stream.of(
                        fleet(
                            "both",
                            all,
                            (year, age) -> year < 1995 ? all.get(year, age) : Double.NaN)))
                .toList());
    String spec =
        "'fishing': {'type': 'logistic'}, 'fleets': {'*': {}, 'both': {'sumOf': ['trawl',"
            + " 'nets']}}";
    Fit fit = Fixtures.fit(Fixtures.spec(spec), data);
    assertThat(fit.value("catch", 1990))
        .isCloseTo(
            Fixtures.fit(Fixtures.spec("'fishing': {'type': 'logistic'}")).value("catch", 1990),
            withinPercentage(10));
    assertThat(fit.declared().notes).noneMatch(Notes::isWarning);
    assertThat(Fixtures.fit(Fixtures.spec(spec, "'years': '2005-2024'"), data).declared().notes)
        .anyMatch(note -> note.contains("both has no catch of its own"));
  }

  @Test
  void fleetsAreShippedWhole() {
    DataSet data = split((year, age) -> 0.5);
    assertThat(DataJson.read(DataJson.write(data)).fleets()).isEqualTo(data.fleets());
  }
}
