package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hybrid.api.data.InputException;
import hybrid.api.data.Measure;
import hybrid.api.data.StockData;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Stock;
import hybrid.api.settings.Option;
import hybrid.api.slots.Population;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class IgnoredAssumptionsTest {
  /** A population that was written before a projection could assume anything of it. */
  @Option(type = "heedless", summary = "Log biomass follows a random walk.")
  static final class Heedless implements Population, Stock {
    private final Map<Integer, Expr> logBiomass = new HashMap<>();
    private final Model model;
    private final StockData data;

    @Inject
    Heedless(Model model, StockData data) {
      this.model = model;
      this.data = data;
    }

    @Override
    public Stock declare() {
      for (int year : data.years()) {
        Expr last = logBiomass.get(year - 1);
        Expr state =
            model.state(
                Key.of("logBiomass").inYear(year),
                last == null ? Diffuse.flat() : Normal.of(last, Expr.of(0.3)),
                6);
        logBiomass.put(year, state);
        model.report(Key.of("biomass").inYear(year), state.exp());
        model.report(Key.of("recruitment").inYear(year), state.exp().times(0.2));
      }
      return this;
    }

    @Override
    public List<String> strata() {
      return List.of("");
    }

    @Override
    public Expr logTotal(Measure measure, int year, double timing, List<String> strata) {
      return logBiomass.get(year);
    }

    @Override
    public Optional<AgeStructure> atAge() {
      return Optional.empty();
    }
  }

  @Test
  void aPopulationThatIgnoresAnAssumptionIsRefused() {
    Spec spec = Fixtures.crab("'population': {'type': 'heedless'}");
    Fit fit = new Fitter(Fixtures.CATALOG.with(Heedless.class), 1).fit(spec, Fixtures.data(spec));
    assertThat(
            Advising.of(fit, "'replicates': 20, 'uncertainty': {'survival': false}")
                .found()
                .files
                .rows("catch-options.csv"))
        .isNotEmpty();
    Map.of(
            "'rhoAdjust': 0.2",
            "logBiomass",
            "'uncertainty': {'startingNumbers': false}",
            "logBiomass",
            "'recruitmentYears': '2000+'",
            "logRecruits")
        .forEach(
            (key, method) ->
                assertThatThrownBy(() -> Advising.of(fit, "'replicates': 20, " + key))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("heedless", "Management." + method));
  }
}
