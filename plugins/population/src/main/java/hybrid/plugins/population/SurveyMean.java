package hybrid.plugins.population;

import hybrid.api.data.IndexValue;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.model.Model;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Estimator;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.pf4j.Extension;

/** The empirical estimator of Perretti et al. (2017), and its inverse-variance form. */
@Extension
@Option(
    type = "survey-mean",
    summary = "Biomass is the mean of a year's surveys, averaged over recent years.",
    equation =
        """
        biomass[y] = sum of w I / sum of w

        I is one survey's value in one year, and w is its weight. The sums run over all values
        in the last `window` years, up to and including y.

        If `weights` is "equal", w is 1 over the number of surveys in that year, so that every
        year with a survey counts the same. If it is "inverse-variance", w is 1 / (cv I)^2,
        where cv is the value's coefficient of variation in the data. A survey with strata
        counts as their sum, in the years that have all of them.\
        """)
final class SurveyMean implements Estimator {
  enum Weights {
    EQUAL,
    INVERSE_VARIANCE
  }

  record Settings(
      @Setting(
              value = "The number of years to average, ending with the estimate's own.",
              byDefault = "1",
              positive = true,
              example = "3")
          int window,
      @Setting(value = "How the values are weighted.", byDefault = "equal") Weights weights) {}

  private record Total(double value, double variance) {
    static Total of(List<IndexValue> strata) {
      double value = 0;
      double variance = 0;
      for (IndexValue row : strata) {
        value += row.value();
        variance += row.value() == 0 ? 0 : Math.pow(row.cv() * row.value(), 2);
      }
      return new Total(value, variance);
    }
  }

  private final Settings settings;
  private final Model model;
  private final StockData data;

  @Inject
  SurveyMean(Settings settings, Model model, StockData data) {
    this.settings = settings;
    this.model = model;
    this.data = data;
  }

  @Override
  public List<Value> estimate() {
    NavigableMap<Integer, List<Total>> totals = new TreeMap<>();
    data.surveys().forEach(survey -> addTotals(survey, totals));
    data.surveys().forEach(survey -> SurveyScale.define(model, List.of(survey), survey.strata()));
    List<Value> values = new ArrayList<>();
    for (int year : data.fittedYears()) {
      double weights = 0;
      double sum = 0;
      double variance = 0;
      for (List<Total> ofYear :
          totals.subMap(year - settings.window(), false, year, true).values()) {
        for (Total total : ofYear) {
          double weight =
              settings.weights() == Weights.EQUAL ? 1.0 / ofYear.size() : 1 / total.variance();
          weights += weight;
          sum += weight * total.value();
          variance += weight * weight * total.variance();
        }
      }
      if (weights > 0) {
        values.add(
            new Value(
                "biomass", year, sum / weights, Math.sqrt(Math.log1p(variance / (sum * sum)))));
      }
    }
    return values;
  }

  private void addTotals(Survey survey, Map<Integer, List<Total>> totals) {
    if (!survey.ages().isEmpty()) {
      throw model.refuse(
          "",
          "the survey "
              + survey.name()
              + " is by age, and this estimator averages totals. Name only aggregate surveys under"
              + " \"surveys\".");
    }
    int strata = survey.strata().size();
    List<Integer> skipped = new ArrayList<>();
    survey
        .byYear()
        .forEach(
            (year, rows) -> {
              Total total = Total.of(rows);
              boolean weighted = settings.weights() == Weights.INVERSE_VARIANCE;
              if (rows.size() < strata || (weighted && total.value() == 0)) {
                skipped.add(year);
              } else if (weighted && !(total.variance() > 0)) {
                throw model.refuse(
                    "weights",
                    "the survey "
                        + survey.name()
                        + " has no positive CV in "
                        + year
                        + ". Add it, or use \"equal\".");
              } else {
                totals.computeIfAbsent(year, key -> new ArrayList<>()).add(total);
              }
            });
    if (!skipped.isEmpty()) {
      model.note(
          survey.name()
              + " is left out in "
              + Span.describe(skipped)
              + ", where it lacks a stratum or is a zero without variance");
    }
  }
}
