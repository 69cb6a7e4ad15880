package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hybrid.api.data.Cell;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Stock;
import hybrid.api.settings.Option;
import hybrid.api.slots.SurveyModel;
import hybrid.core.internal.authoring.OptionChecker;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs every model option of the catalog, with each setting changed in turn, through the test kit
 * and the analyses. {@code -Dhybrid.cases=REGEX} selects cases by name.
 */
@Tag("slow")
final class EveryOptionTest {
  /**
   * The chance that a correct option fails the residual tests. It does not change as options join,
   * and keeps the chance of any false alarm under 1% for up to 500 cases.
   */
  private static final double LEVEL = 0.01 / 500;

  private static final Set<String> PARTS = Set.of("variation", "errors", "selectivity", "biology");
  private static final int MOST_DRAWS = 3;
  private static final Pattern SELECTED = Pattern.compile(System.getProperty("hybrid.cases", ""));

  @TempDir static Path folder;
  private static TrialStocks stocks;

  @BeforeAll
  static void makeStocks() throws IOException {
    stocks = new TrialStocks(folder);
  }

  @TestFactory
  Stream<DynamicTest> everyOptionWorksInEveryAnalysis() {
    return tests("", OptionCase.all(Fixtures.CATALOG), stocks.all());
  }

  @TestFactory
  Stream<DynamicTest> everyFishingAndCatchOptionWorksWithFleets() {
    return tests(
        "fleets/",
        OptionCase.all(Fixtures.CATALOG)
            .filter(
                each ->
                    each.isDefault()
                        && Set.of(Slot.FISHING, Slot.CATCH).contains(each.option().slot())),
        List.of(stocks.fleets));
  }

  @TestFactory
  Stream<DynamicTest> everyPartWorksWhereverItIsAccepted() {
    Places places = new Places(Fixtures.CATALOG, List.of(stocks.small));
    return OptionCase.all(Fixtures.CATALOG)
        .filter(
            each ->
                each.isDefault()
                    && PARTS.contains(each.option().slot().key())
                    && SELECTED.matcher("hosts/" + each).find())
        .flatMap(
            each ->
                places.hosts(each).entrySet().stream()
                    .map(
                        host -> test("hosts/" + each + "/" + host.getKey(), each, host::getValue)));
  }

  private static Stream<DynamicTest> tests(
      String prefix, Stream<OptionCase> cases, List<Spec> bases) {
    Places places = new Places(Fixtures.CATALOG, bases);
    return cases
        .filter(each -> SELECTED.matcher(prefix + each).find())
        .map(each -> test(prefix + each, each, () -> places.find(each)));
  }

  private static DynamicTest test(String name, OptionCase each, Supplier<DeclaredModel> model) {
    return DynamicTest.dynamicTest(name, () -> verify(name, each, model.get()));
  }

  private static void verify(String name, OptionCase each, DeclaredModel model) {
    try {
      OptionChecker.verify(each.option(), model.catalog(), model.spec());
      OwnSimulation simulation = peeled(model, name.hashCode());
      simulation.assertProjects();
      simulation.assertResiduals(LEVEL);
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(
          name
              + ": "
              + e.getMessage()
              + "\nin "
              + model.spec().json().without("name", "description", "units"),
          e);
    }
  }

  /**
   * Fits, peels and hindcasts. An option may reject a fit for a reason that it declares, as a
   * hockey stick does whose corner lies on an SSB. Only then are other data drawn.
   */
  private static OwnSimulation peeled(DeclaredModel model, long seed) {
    for (int draw = 0; ; draw++) {
      try {
        OwnSimulation simulation = new OwnSimulation(model, seed + draw);
        simulation.assertPeelsAndHindcasts();
        return simulation;
      } catch (AssertionError e) {
        if (draw + 1 == MOST_DRAWS
            || model.declared().rejections.values().stream().noneMatch(e.getMessage()::contains)) {
          throw e;
        }
      }
    }
  }

  /**
   * Its errors follow those of the real data, where they should follow the values that are drawn.
   */
  @Option(type = "forgetful", summary = "An index whose errors are conditional on a constant.")
  static final class Forgetful implements SurveyModel {
    private final Model model;
    private final Survey survey;

    @Inject
    Forgetful(Model model, Survey survey) {
      this.model = model;
      this.survey = survey;
    }

    @Override
    public void observe(Stock stock) {
      Expr previous = Expr.of(0);
      for (IndexValue row : survey.values()) {
        if (row.value() > 0) {
          model.observe(
              Observation.log(Cell.index(survey, row), row.value()),
              Normal.of(previous.times(0.5), Expr.of(0.3)));
          previous = Expr.of(Math.log(row.value()));
        }
      }
    }
  }

  @Test
  void theResidualsShowAFaultThatTheKitMisses() {
    Catalog catalog = Fixtures.CATALOG.with(Forgetful.class);
    OptionCase wrong =
        OptionCase.all(catalog)
            .filter(each -> each.option().implementation() == Forgetful.class)
            .findFirst()
            .orElseThrow();
    DeclaredModel model = new Places(catalog, List.of(stocks.small)).find(wrong);
    assertThatThrownBy(() -> verify(wrong.toString(), wrong, model))
        .hasMessageContainingAll("not standard normal", "autumn index: variance");
  }
}
