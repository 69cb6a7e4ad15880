package hybrid.tests.truth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.model.Stock;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.SurveyModel;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.loop.truth.TrueRun;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.analyses.FleetsTest;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Every kind of data goes on, and an assessment of it finds the true stock. */
class LaterSourcesTest {
  private static Fit assertAssessed(TrueRun run) {
    Fit fit = Truths.assess(run);
    int year = run.year() - 1;
    Estimate found = fit.series(run.truth().stock(), year).orElseThrow();
    assertThat(fit.converged()).isTrue();
    assertThat(run.lostObservations()).isZero();
    assertThat(Math.log(found.value() / run.value(run.truth().stock(), year)))
        .isCloseTo(0, within(3 * found.logSe()));
    return fit;
  }

  private static Set<String> observed(Fit fit, int year) {
    return fit.declared().observations.stream()
        .filter(each -> each.cell().year() == year)
        .map(each -> each.source() + " " + each.cell().age() + " " + each.observation().scale())
        .collect(Collectors.toSet());
  }

  @Test
  void surplusProductionGoesOnWithASurveyEveryOtherYear() {
    Random random = new Random(1);
    List<IndexValue> index = new ArrayList<>();
    List<Landing> landings = new ArrayList<>();
    double biomass = 10_000;
    for (int year = 1971; year <= 2020; year++) {
      double f = 0.03 + 0.45 * Math.exp(-Math.pow((year - 1992) / 9.0, 2));
      double next = biomass * Math.exp(0.5 * (1 - biomass / 10_000) - f);
      if (year < 2005 || year % 2 == 1) {
        index.add(
            new IndexValue(
                year,
                null,
                "",
                0.3 * biomass * Math.exp(0.1 * random.nextGaussian()),
                0,
                Double.NaN));
      }
      landings.add(
          new Landing(
              year,
              f * Math.sqrt(next * biomass) * Math.exp(0.05 * random.nextGaussian()),
              Double.NaN,
              Double.NaN));
      biomass = next * Math.exp(0.05 * random.nextGaussian());
    }
    Fit fit =
        Fixtures.fit(
            new Spec(
                Fixtures.json(
                    "'population': {'type': 'surplus-production'}, 'catch': [{'type': 'landings',"
                        + " 'sd': 0.05}], 'surveys': {'*': {'type': 'aggregate-index'}}")),
            new DataSet(
                Map.of(),
                List.of(new Survey("trawl", index, null)),
                landings,
                Map.of(),
                List.of(),
                List.of(),
                Map.of()));
    TrueRun run = Truths.fished(Truths.of(fit, "", "", 6), 0, 0.2);
    assertAssessed(run);
    assertThat(Truths.survey(Truths.all(run), "trawl").years()).endsWith(2019, 2021, 2023, 2025);
    assertThat(run.truth().notes().get(0)).contains("trawl every 2 years", "landings each year");
    Truths.assertRefused(
        fit, "'naturalMortality': {'factor': 2}", "surplus-production", "mortalityFactor");
    Truths.assertRefused(
        fit, "'recruitment': {'factor': 2}", "surplus-production", "recruitmentFactor");
  }

  @Test
  void eachFleetReportsItsOwnCatch() {
    Fit fit =
        Fixtures.fit(
            Fixtures.spec("'fishing': {'type': 'logistic'}, 'fleets': {'*': {}}"),
            FleetsTest.split((year, age) -> 0.7 + 0.1 * Math.sin(year * age)));
    assertAssessed(Truths.fished(Truths.of(fit, "", "", 5), 0, 0.3));
    TrueRun exact = Truths.fished(Truths.of(fit, "'noise': false", "", 2), 0, 0.3);
    DataSet data = Truths.all(exact);
    assertThat(Truths.caught(data, 2026))
        .isCloseTo(exact.value("catch", 2026), withinPercentage(1e-4));
    assertThat(
            data.fleets().get(0).tables().get(Quantity.CATCH).get(2026, 5)
                / data.tables().get(Quantity.CATCH).get(2026, 5))
        .isCloseTo(0.7, within(0.05));
  }

  @Test
  void tagsAreReleasedAndFoundAsInTheLastYear() {
    List<List<String>> rows = new ArrayList<>();
    for (int year = 2010; year <= 2024; year++) {
      for (int age = 3; age <= 6; age++) {
        rows.add(
            List.of(
                "" + (year - 2),
                "" + year,
                "" + (year - 2 - age),
                "200000",
                "3000",
                "" + (2 + year * age % 7),
                "1"));
      }
    }
    Fit fit =
        Fixtures.fit(
            Fixtures.spec("'likelihoods': [{'type': 'tag-recaptures'}]"),
            Truths.BASE
                .data()
                .withOtherTables(
                    Map.of(
                        "tags",
                        new DataTable(
                            "tags",
                            List.of(
                                "ReleaseY", "RecaptureY", "Yearclass", "Nscan", "R", "r", "Type"),
                            rows))));
    TrueRun run = Truths.fished(Truths.of(fit, "", "", 5), 0, 0.3);
    assertAssessed(run);
    List<List<String>> written = run.data(2027, 2027).otherTables().get("tags").rows();
    assertThat(written).hasSize(rows.size() + 12).startsWith(rows.get(0));
    assertThat(written.get(written.size() - 1))
        .startsWith("2025", "2027", "2019", "200000", "3000")
        .endsWith("1");
    assertThat(written.stream().skip(rows.size()).map(row -> row.get(5)).distinct())
        .hasSizeGreaterThan(4);
  }

  @Test
  void weightsThatAreObservedWithErrorGoOn() {
    Spec spec =
        Fixtures.spec(
                "'years': '2005-2024', 'ages': '2-6', 'population': {'fbarAges': '4-5'}, 'fishing':"
                    + " {'ages': ['2', '3', '4+']}, 'surveys': {'autumn-old': null}, 'biology':"
                    + " {'stockWeight': {'type': 'cohort-field', 'extraYears': 2}}")
            .withFixed("biology.stockWeight.processSd", 0.6)
            .withFixed("biology.stockWeight.phiYear", 3)
            .withFixed("biology.stockWeight.phiCohort", 5)
            .withFixed("biology.stockWeight.sd", 0.1);
    Fit fit = Fixtures.fit(spec);
    TrueRun run = Truths.fished(Truths.of(fit, "", "", 5), 0, 0.3);
    assertThat(observed(assertAssessed(run), 2029)).isEqualTo(observed(fit, 2024));
    AgeTable weights = Truths.all(run).tables().get(Quantity.STOCK_WEIGHT);
    assertThat(weights.get(2029, 4)).isNotEqualTo(weights.get(2028, 4));
  }

  @Test
  void totalsAndCompositionsKeepTheirSampleSizes() {
    Fit fit =
        Fixtures.fit(
            new Spec(
                    Inheritance.read(Fixtures.ROOT.resolve("tests/wham/survival-independent.json")))
                .withData(Fixtures.shared("data/other-formats/ex1_SNEMAYT.dat")));
    TrueRun run = Truths.fished(Truths.of(fit, "", "", 5), 0, 0.3);
    assertThat(observed(assertAssessed(run), run.year()))
        .isEqualTo(observed(fit, fit.years().last()));
  }

  /** An index that cannot be carried on, in one of three ways. */
  @Option(type = "faulty", summary = "An index of SSB with a fault.")
  static final class Faulty implements SurveyModel {
    enum Fault {
      FITTED_ONLY,
      YEARLY_PARAMETER,
      STANDARDISED
    }

    record Settings(@Setting("What is wrong.") Fault fault) {}

    private final Fault fault;
    private final Model model;
    private final Parameters parameters;
    private final Survey survey;
    private final StockData data;

    @Inject
    Faulty(Settings settings, Model model, Parameters parameters, Survey survey, StockData data) {
      fault = settings.fault();
      this.model = model;
      this.parameters = parameters;
      this.survey = survey;
      this.data = data;
    }

    @Override
    public void observe(Stock stock) {
      Map<String, Expr> logQ = new HashMap<>();
      double centre =
          fault == Fault.STANDARDISED
              ? survey.values().stream()
                  .mapToDouble(row -> Math.log(row.value()))
                  .average()
                  .orElseThrow()
              : 0;
      for (IndexValue row : survey.values()) {
        if (fault != Fault.FITTED_ONLY || data.fittedYears().contains(row.year())) {
          Expr q =
              logQ.computeIfAbsent(
                  fault == Fault.YEARLY_PARAMETER ? "" + row.year() / 5 : "",
                  group -> parameters.real(Key.of("logQ").in(group), -5));
          model.observe(
              Observation.log(Cell.index(survey, row), row.value()),
              Normal.of(
                  stock.atAge().orElseThrow().logSsb(row.year()).plus(q).plus(centre),
                  Expr.of(0.3)));
        }
      }
    }
  }

  @Test
  void aPluginThatCannotGoOnIsRefusedByName() {
    Fitter fitter = new Fitter(Fixtures.CATALOG.with(Faulty.class), 1);
    Map.of(
            "fitted-only",
            "in the fitted years only",
            "yearly-parameter",
            "logQ[405]",
            "standardised",
            "changes when later years")
        .forEach(
            (fault, message) -> {
              Spec spec =
                  Fixtures.spec(
                      "'surveys': {'eggs': {'type': 'faulty', 'of': null, 'fault': '"
                          + fault
                          + "'}}");
              Truths.assertRefused(
                  fitter.fit(spec, Fixtures.data(spec)), "", "surveys.eggs", message);
            });
  }
}
