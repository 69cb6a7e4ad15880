package hybrid.plugins.catches;

import hybrid.api.data.Fleet;
import hybrid.api.data.StockData;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Composition;
import hybrid.api.model.Model;
import hybrid.api.model.SampleSize;
import hybrid.api.settings.Either;
import hybrid.api.settings.Known;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.CatchModel;
import jakarta.inject.Inject;
import java.util.List;
import org.pf4j.Extension;

/** Proportions at age as a sample of fish. */
@Extension
@Option(
    type = "multinomial",
    summary = "The catch's age composition is multinomial. A year with a gap is left out.",
    equation =
        """
        n p[.,y] ~ Multinomial(n, C[.,y] / sum over ages of C)

        Here p holds the observed proportions at age in the catch, and n is the setting
        `sampleSize`. The proportions are fitted as if n fish had been drawn at random from the
        predicted catch, so a larger n gives them more weight.\
        """)
final class Multinomial implements CatchModel {
  record Settings(
      @Setting(value = SampleSize.MEANING, positive = true, example = "100")
          Either<Double, Known> sampleSize) {}

  private final Settings settings;
  private final Model model;
  private final Fleet fleet;
  private final StockData data;

  @Inject
  Multinomial(Settings settings, Model model, StockData data, Fleet fleet) {
    this.data = data;
    this.settings = settings;
    this.model = model;
    this.fleet = fleet;
  }

  @Override
  public boolean setsScale() {
    return false;
  }

  @Override
  public void observe(AgeStructure stock) {
    List<Integer> years =
        CatchRows.complete(fleet, stock, model).stream().map(CatchRows.Row::year).toList();
    Composition.multinomial(
        model,
        new CatchSeries(fleet, stock),
        SampleSize.byYear(settings.sampleSize(), fleet.name(), years, model, data));
  }
}
