package hybrid.plugins.survey;

import hybrid.api.data.IndexValue;
import hybrid.api.data.SourceValues;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.data.Uncertainty;
import hybrid.api.math.Expr;
import hybrid.api.math.Tweedie;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The Tweedie errors of an index of totals, whose zeros are values like any other. */
final class TweedieError {
  private static final double USUAL_ZERO_CV = 1.5;

  private final AggregateIndex.Settings settings;
  private final Model model;
  private final @Nullable Uncertainty known;
  private final boolean fromData;
  private final Expr power;

  TweedieError(
      AggregateIndex.Settings settings,
      Survey survey,
      Model model,
      Parameters parameters,
      StockData data) {
    this.settings = settings;
    this.model = model;
    if (settings.zeros() == Zeros.CENSORED) {
      throw model.refuse("zeros", "Tweedie errors fit zeros as they are. Remove this setting.");
    }
    if (settings.biasCorrection()) {
      throw model.refuse(
          "biasCorrection",
          "under Tweedie errors the prediction is already the mean. Remove this setting.");
    }
    TotalError.Rule rule =
        TotalError.choice(settings.sd(), survey).second().orElse(TotalError.Rule.ESTIMATE);
    fromData = rule != TotalError.Rule.ESTIMATE;
    if (!fromData && settings.zeroCv() != null) {
      throw model.refuse(
          "zeroCv",
          "all values share one sd here, zeros too. Remove this setting, or take \"sd\" from the"
              + " data.");
    }
    known = rule == TotalError.Rule.KNOWN ? data.uncertainty(survey.name()) : null;
    Optional<Double> given = Optional.ofNullable(settings.tweediePower());
    if (given
        .filter(value -> value < Tweedie.LOWEST_POWER || value > Tweedie.HIGHEST_POWER)
        .isPresent()) {
      throw model.refuse(
          "tweediePower",
          given.orElseThrow()
              + " is not between "
              + Tweedie.LOWEST_POWER
              + " and "
              + Tweedie.HIGHEST_POWER
              + ". Choose a power in that range, or remove it to estimate one.");
    }
    power =
        given
            .map(Expr::of)
            .orElseGet(
                () ->
                    parameters
                        .proportion(Key.of("tweedieFraction"), 0.5)
                        .times(Tweedie.HIGHEST_POWER - Tweedie.LOWEST_POWER)
                        .plus(Tweedie.LOWEST_POWER));
    model.report(Key.of("tweediePower"), power);
    SourceValues totals = data.sourceValues(SourceValues.TOTALS, survey.name());
    List<Integer> unread =
        data.fittedYears().toList().stream()
            .filter(year -> totals.get(year, null) == 0 && !survey.years().contains(year))
            .toList();
    if (!unread.isEmpty()) {
      model.warn(
          "the zeros of "
              + Span.describe(unread)
              + " are not fitted, since a total of 0 marks a gap in an ASAP3 file. If the survey"
              + " caught nothing then, run \"hybrid convert\" and add them to the table indices.");
    }
  }

  /** Returns a value's distribution. Its CV is that of a lognormal with the survey's sd. */
  Tweedie of(IndexValue row, Expr logMean, WeightedError error) {
    boolean hasOwn =
        error.isVariance(row) || (known != null ? known.sd(row.year(), null) : row.cv()) > 0;
    if (!fromData || (hasOwn && (row.value() > 0 || settings.zeroCv() == null))) {
      return Tweedie.of(logMean.exp(), cv(error.sd(row)), power);
    }
    double cv = Objects.requireNonNullElse(settings.zeroCv(), USUAL_ZERO_CV);
    if (row.value() > 0) {
      // A simulation can put a positive value in the place of a zero, which had no CV.
      model.warn(
          "positive values without a CV take that of a zero, " + cv + ". Give them their own.");
    } else {
      model.note(
          "zeros " + (settings.zeroCv() == null ? "without a CV " : "") + "take a CV of " + cv);
    }
    return Tweedie.of(
        logMean.exp(),
        known != null || error.isVariance(row)
            ? Expr.of(cv)
            : cv(
                error.sd(
                    new IndexValue(
                        row.year(), row.age(), row.stratum(), row.value(), row.timing(), cv))),
        power);
  }

  private static Expr cv(Expr logSd) {
    return logSd.squared().exp().minus(1).sqrt();
  }
}
