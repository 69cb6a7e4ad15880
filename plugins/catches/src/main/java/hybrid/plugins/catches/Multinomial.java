package hybrid.plugins.catches;

import hybrid.api.data.Fleet;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Composition;
import hybrid.api.model.Model;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.CatchModel;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** Proportions at age as a sample of fish. */
@Extension
@Option(
    type = "multinomial",
    summary = "The catch's age composition is multinomial. A year with a gap is left out.",
    equation = "sampleSize * observed proportions ~ Multinomial(sampleSize, C[a,y] / sum of C)")
final class Multinomial implements CatchModel {
  record Settings(
      @Setting(value = "The effective number of fish aged each year.", positive = true)
          int sampleSize) {}

  private final Settings settings;
  private final Model model;
  private final Fleet fleet;

  @Inject
  Multinomial(Settings settings, Model model, Fleet fleet) {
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
    for (CatchRows.Row row : CatchRows.complete(fleet, stock, model)) {
      Composition.multinomial(
          model,
          settings.sampleSize(),
          row.cells(),
          row.observed(),
          row.logPredicted(),
          row.predictedTotal());
    }
  }
}
