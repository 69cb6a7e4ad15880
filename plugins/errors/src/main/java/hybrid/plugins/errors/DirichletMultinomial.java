package hybrid.plugins.errors;

import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.Composition;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.SampleSize;
import hybrid.api.settings.Either;
import hybrid.api.settings.Known;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Errors;
import jakarta.inject.Inject;
import java.util.SortedMap;
import org.pf4j.Extension;

/** Proportions at age that vary more than a sample of fish would (Thorson et al. 2017). */
@Extension
@Option(
    type = "dirichlet-multinomial",
    summary =
        "The proportions at age are Dirichlet-multinomial, so the fit estimates their effective"
            + " sample size.",
    equation =
        """
        n p ~ DirichletMultinomial(n, c P)
        effectiveSampleSize = n (1 + c) / (n + c)

        Here p holds a year's observed proportions at age, P holds the predicted ones, and n is
        the setting `sampleSize`. The smaller the concentration c is, the more the proportions
        vary beyond those of a random sample of n fish. It follows from the parameter `theta`: c
        is theta n if `form` is "linear", and theta if it is "saturating". The effective sample
        size is that of a random sample that would vary as much.\
        """)
final class DirichletMultinomial implements Errors {
  enum Form {
    LINEAR,
    SATURATING
  }

  record Settings(
      @Setting(
              value =
                  "The number of fish aged each year, which the effective sample size cannot"
                      + " exceed. \"known\" takes each year's from the uncertainty table.",
              positive = true,
              example = "100")
          Either<Double, Known> sampleSize,
      @Setting(
              value =
                  "Whether the effective sample size grows in line with the sample size, or levels"
                      + " off at 1 + theta.",
              byDefault = "linear")
          Form form,
      @Setting(value = Composition.MIN_AGES, byDefault = "1", positive = true, example = "2")
          int minAges) {}

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final StockData data;

  @Inject
  DirichletMultinomial(Settings settings, Model model, Parameters parameters, StockData data) {
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    this.data = data;
  }

  @Override
  public boolean setsScale() {
    return false;
  }

  @Override
  public void observe(AgeSeries series) {
    SortedMap<Integer, Double> sizes =
        SampleSize.byYear(
            settings.sampleSize(),
            series.source(),
            Composition.completeYears(model, series, settings.minAges()),
            model,
            data);
    if (sizes.isEmpty()) {
      return;
    }
    boolean linear = settings.form() == Form.LINEAR;
    Expr theta =
        parameters.positive(
            "theta",
            linear ? 1 : sizes.values().stream().mapToDouble(size -> size).average().orElseThrow());
    parameters.explainInfinity(
        theta,
        "The proportions vary no more than a multinomial sample of this size. Use \"multinomial\""
            + " errors, or a larger sample size.");
    sizes.forEach(
        (year, size) ->
            Composition.dirichletMultinomial(
                model, series, year, size, linear ? theta.times(size) : theta));
  }
}
