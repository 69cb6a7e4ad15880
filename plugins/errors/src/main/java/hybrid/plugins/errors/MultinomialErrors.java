package hybrid.plugins.errors;

import hybrid.api.data.StockData;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.Composition;
import hybrid.api.model.Model;
import hybrid.api.model.SampleSize;
import hybrid.api.settings.Either;
import hybrid.api.settings.Known;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Errors;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** Proportions at age as a sample of fish. */
@Extension
@Option(
    type = "multinomial",
    summary =
        "The proportions at age are multinomial. A year with a gap or with only zeros is left out.",
    equation =
        """
        n p ~ Multinomial(n, P)

        Here p holds a year's observed proportions at age, P holds the predicted ones, and n is
        the setting `sampleSize`. The proportions are fitted as if n fish had been drawn at
        random, so a larger n gives them more weight.\
        """)
final class MultinomialErrors implements Errors {
  record Settings(
      @Setting(value = SampleSize.MEANING, positive = true, example = "100")
          Either<Double, Known> sampleSize,
      @Setting(value = Composition.MIN_AGES, byDefault = "1", positive = true, example = "2")
          int minAges) {}

  private final Settings settings;
  private final Model model;
  private final StockData data;

  @Inject
  MultinomialErrors(Settings settings, Model model, StockData data) {
    this.settings = settings;
    this.model = model;
    this.data = data;
  }

  @Override
  public boolean setsScale() {
    return false;
  }

  @Override
  public void observe(AgeSeries series) {
    Composition.multinomial(
        model,
        series,
        SampleSize.byYear(
            settings.sampleSize(),
            series.source(),
            Composition.completeYears(model, series, settings.minAges()),
            model,
            data));
  }
}
