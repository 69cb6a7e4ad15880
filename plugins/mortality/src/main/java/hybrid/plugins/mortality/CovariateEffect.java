package hybrid.plugins.mortality;

import hybrid.api.data.InputException;
import hybrid.api.data.Quantity;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.model.Model;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** The base M and the covariate of an option in which M follows an index. */
final class CovariateEffect {
  static final String BASE =
      "The M before the covariate's effect. By default it is the data's table of M.";
  static final String COVARIATE =
      "The name of the covariate, which is a column of the covariates table.";
  static final String EFFECT_AGES = "Ages that share the size of the effect.";

  private final StockData data;
  private final String name;
  private final @Nullable Double constant;
  private final double[] fitted;

  CovariateEffect(@Nullable Double constant, String name, Model model, StockData data) {
    this.data = data;
    this.name = name;
    if (data.covariateNames().stream()
        .noneMatch(other -> Survey.canonical(other).equals(Survey.canonical(name)))) {
      throw model.refuse(
          "covariate",
          "the data have no covariate \""
              + name
              + "\". "
              + (data.covariateNames().isEmpty()
                  ? "Add a covariates table with that column."
                  : InputException.suggest(name, data.covariateNames())));
    }
    this.constant = constant;
    fitted =
        data.fittedYears().toList().stream()
            .mapToDouble(year -> data.covariate(name, year))
            .toArray();
    if (summary().getMin() == summary().getMax()) {
      throw model.refuse(
          "covariate",
          "\""
              + name
              + "\" is "
              + fitted[0]
              + " in all of "
              + data.fittedYears()
              + ", so its effect cannot be estimated. Choose one that varies.");
    }
  }

  Expr base(int year, int age) {
    return constant == null
        ? data.valueAt(Quantity.NATURAL_MORTALITY, year, age)
        : Expr.of(constant);
  }

  Expr value(int year) {
    return data.covariateAt(name, year);
  }

  /** Summarises the covariate over the fitted years. */
  DoubleSummaryStatistics summary() {
    return Arrays.stream(fitted).summaryStatistics();
  }

  double sampleSd() {
    double mean = summary().getAverage();
    return Math.sqrt(
        Arrays.stream(fitted).map(x -> (x - mean) * (x - mean)).sum() / (fitted.length - 1));
  }
}
