package hybrid.plugins.survey;

import hybrid.api.data.IndexValue;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.YearlySd;
import hybrid.api.settings.Either;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The sd of a survey's log total. */
final class TotalError {
  enum Rule {
    CV,
    CV_PLUS_EXTRA,
    ESTIMATE,
    KNOWN
  }

  static final String MEANING =
      "The sd of the log total. By default it is \"cv\" if the data have CVs, and otherwise"
          + " \"estimate\". \"known\" takes each year's sd from the uncertainty table.";

  private final Model model;
  private final Survey survey;
  private final boolean fromCv;
  private final Expr parameter;
  private final @Nullable IntFunction<Expr> known;

  TotalError(
      @Nullable Either<Double, Rule> setting,
      Survey survey,
      Model model,
      Parameters parameters,
      StockData data) {
    this.model = model;
    this.survey = survey;
    Either<Double, Rule> choice = choice(setting, survey);
    fromCv = choice.second().filter(rule -> rule != Rule.ESTIMATE).isPresent();
    known =
        choice.second().equals(Optional.of(Rule.KNOWN))
            ? YearlySd.known("sd", survey.name(), model, data)
            : null;
    parameter =
        choice
            .first()
            .map(Expr::of)
            .orElseGet(
                () ->
                    switch (choice.second().orElseThrow()) {
                      case CV, KNOWN -> Expr.of(0);
                      case CV_PLUS_EXTRA -> parameters.positive("tau", 0.1);
                      case ESTIMATE -> parameters.positive("sd", 0.3);
                    });
  }

  /** Returns the setting, or what stands in for it. */
  static Either<Double, Rule> choice(@Nullable Either<Double, Rule> setting, Survey survey) {
    Rule byDefault =
        survey.values().stream().anyMatch(row -> !Double.isNaN(row.cv())) ? Rule.CV : Rule.ESTIMATE;
    return setting == null ? new Either<>(Optional.empty(), Optional.of(byDefault)) : setting;
  }

  Expr sd(IndexValue row) {
    if (known != null) {
      return known.apply(row.year());
    }
    if (!fromCv) {
      return parameter;
    }
    double cv = row.cv();
    if (row.value() == 0 && !(cv > 0)) {
      model.note("a censored zero without a CV takes the mean CV of the survey");
      cv =
          survey.values().stream()
              .mapToDouble(IndexValue::cv)
              .filter(each -> each > 0)
              .average()
              .orElse(Double.NaN);
    }
    if (!(cv + parameter.start() > 0)) {
      throw model.refuse(
          "sd",
          survey.name()
              + " has no positive CV in "
              + row.year()
              + (row.stratum().isEmpty() ? "" : ", stratum " + row.stratum())
              + ". Add it to the data, or set \"sd\" to \"estimate\" or a number.");
    }
    return parameter.plus(cv).squared().plus(1).log().sqrt();
  }
}
