package hybrid.plugins.survey;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Cell;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Survey;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a survey's zeros mean. */
enum Zeros {
  IGNORE,
  CENSORED;

  static final String MEANING =
      "Whether a zero is left out, or means a value under the detection limit.";
  static final String LIMIT =
      "The smallest value that the survey could see, in its units. Censored zeros need it.";

  /** Returns the rows to fit, and tells the user of the others. */
  Survey fitted(Survey survey, @Nullable Double limit, Model model) {
    if (this == CENSORED && limit == null) {
      throw model.refuse(
          "zeros",
          "censored zeros need a \"detectionLimit\" in the survey's units. The smallest positive"
              + " value of "
              + survey.name()
              + " is "
              + survey.values().stream()
                  .mapToDouble(IndexValue::value)
                  .filter(value -> value > 0)
                  .min()
                  .orElse(Double.NaN)
              + ".");
    }
    if (this == CENSORED) {
      long under =
          survey.values().stream()
              .filter(row -> row.value() > 0 && row.value() < requireNonNull(limit))
              .count();
      if (under > 0) {
        model.note(
            under + " positive values lie under the detection limit, and are fitted as they are");
      }
      return survey;
    }
    List<IndexValue> positive = survey.values().stream().filter(row -> row.value() > 0).toList();
    if (positive.size() == survey.values().size()) {
      return survey;
    }
    model.note(survey.values().size() - positive.size() + " zeros are left out");
    return survey.with(positive);
  }

  Observation observation(Survey survey, IndexValue row, @Nullable Double limit) {
    Cell cell = Cell.index(survey, row);
    return this == CENSORED
        ? Observation.logCensored(cell, row.value(), requireNonNull(limit))
        : Observation.log(cell, row.value());
  }
}
