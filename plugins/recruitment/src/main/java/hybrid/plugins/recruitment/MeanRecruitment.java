package hybrid.plugins.recruitment;

import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Centre;
import hybrid.api.settings.Either;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Part;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Recruitment;
import hybrid.api.slots.Variation;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** Recruitment that does not depend on the stock. */
@Extension
@Option(
    type = "mean",
    summary = "Log recruitment varies about a mean, which may differ between periods.",
    equation =
        """
        log R[y] = mean[period] + e,  e ~ Normal(0, sd)

        The parameter `mean` is the mean of log recruitment. There is one for each period of
        years in the setting `periods`. The deviation e is each year's departure from that
        expectation, and its standard deviation is the parameter `sd`. The first year is
        diffuse.\
        """)
final class MeanRecruitment implements Recruitment {
  record Settings(
      @Setting(value = RecruitmentNoise.VARIATION, example = "ar1")
          @Nullable Either<Part<Variation>, List<Part<Variation>>> variation,
      @Setting(value = RecruitmentNoise.HEAVY_TAILS, byDefault = "0", example = "0.1")
          double heavyTails,
      @Setting(value = RecruitmentNoise.CENTRE, byDefault = "median") Centre centre,
      @Setting(
              value =
                  "Periods of years that each have their own mean. The last one with data holds in"
                      + " the future.",
              byDefault = "all",
              example = "[\"1900-2004\", \"2005+\"]")
          Grouping periods) {}

  private final Parameters parameters;
  private final Grouping periods;
  private final RecruitmentNoise noise;

  /** The years that bear on a mean: the first does not, since it is diffuse. */
  private final Span years;

  private IntFunction<Expr> means = year -> Expr.of(0);

  @Inject
  MeanRecruitment(Settings settings, Model model, Parameters parameters, StockData data) {
    this.parameters = parameters;
    periods = settings.periods();
    Span fitted = data.fittedYears();
    years = new Span(Math.min(fitted.first() + 1, fitted.last()), fitted.last());
    noise =
        new RecruitmentNoise(
            new RecruitmentNoise.Settings(
                settings.variation(), settings.heavyTails(), settings.centre()),
            model,
            parameters,
            data);
  }

  @Override
  public Distribution logRecruits(int year, StockHistory past) {
    if (past.isEmpty()) {
      means =
          periods.share(
              years,
              period -> parameters.real(Key.of("mean").in(period), past.typicalLogRecruits()));
      return Diffuse.flat();
    }
    return noise.about(year, means.apply(Math.min(year, years.last())));
  }

  @Override
  public Optional<Distribution> about(Expr logMean) {
    return noise.unshifted(logMean);
  }

  @Override
  public Optional<Span> currentPeriod() {
    String last = periods.label(years.last());
    return years.toList().stream()
        .filter(year -> periods.label(year).equals(last))
        .findFirst()
        .filter(first -> first > years.first())
        .map(first -> new Span(first, years.last()));
  }
}
