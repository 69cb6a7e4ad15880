package hybrid.plugins.survey;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.IndexValue;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.model.Model;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The sd of each value of a survey, where the table "uncertainty" may weight it or give its
 * variance.
 */
final class WeightedError {
  /** What the table's column of weights holds. */
  enum Given {
    WEIGHTS,
    VARIANCES
  }

  static final String MEANING =
      "How to read the column \"weight\" of the uncertainty table. With \"weights\" it divides the"
          + " variance, and with \"variances\" it is the variance of the log value. A value that"
          + " has no weight keeps \"sd\".";

  private final @Nullable Given given;
  private final ToDoubleFunction<IndexValue> weight;
  private final Survey fitted;
  private final @Nullable TotalError own;

  /**
   * Takes a survey with the rows that could be fitted, and makes its own sd only if a row needs it.
   */
  WeightedError(
      @Nullable Given given,
      Survey survey,
      Supplier<TotalError> error,
      Model model,
      StockData data) {
    this.given = given;
    weight =
        given == null
            ? row -> Double.NaN
            : row -> data.uncertainty(survey.name()).weight(row.year(), row.age());
    List<IndexValue> rows = survey.values();
    List<IndexValue> weightless =
        rows.stream().filter(row -> weight.applyAsDouble(row) == 0).toList();
    long unlisted = rows.stream().filter(row -> Double.isNaN(weight.applyAsDouble(row))).count();
    if (!weightless.isEmpty()) {
      if (given == Given.VARIANCES) {
        throw model.refuse(
            "known",
            "the table \"uncertainty\" gives \""
                + survey.name()
                + "\" a variance of 0 in "
                + weightless.get(0).year()
                + ". Give a positive one, or leave it empty.");
      }
      model.note(weightless.size() + " values with a weight of 0 are left out");
    }
    if (given != null && unlisted > 0) {
      if (unlisted == rows.size()) {
        throw model.refuse(
            "known",
            "the table \"uncertainty\" has no weight for any fitted value of the source \""
                + survey.name()
                + "\". Add them, or remove \"known\".");
      }
      model.note(unlisted + " values have no weight in the table, and take the survey's own sd");
    }
    fitted = survey.with(rows.stream().filter(row -> weight.applyAsDouble(row) != 0).toList());
    own = given == Given.VARIANCES && unlisted == 0 ? null : error.get();
  }

  /** Returns the survey without the values whose weight is 0. */
  Survey fitted() {
    return fitted;
  }

  Expr sd(IndexValue row) {
    double known = weight.applyAsDouble(row);
    if (Double.isNaN(known)) {
      return requireNonNull(own).sd(row);
    }
    return given == Given.VARIANCES
        ? Expr.of(Math.sqrt(known))
        : requireNonNull(own).sd(row).dividedBy(Math.sqrt(known));
  }

  /** Returns whether the table gives this value's variance. */
  boolean isVariance(IndexValue row) {
    return given == Given.VARIANCES && !Double.isNaN(weight.applyAsDouble(row));
  }
}
