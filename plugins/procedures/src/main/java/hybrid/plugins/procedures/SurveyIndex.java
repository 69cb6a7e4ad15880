package hybrid.plugins.procedures;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.InputException;
import hybrid.api.data.Measure;
import hybrid.api.data.Quantity;
import hybrid.api.data.Survey;
import hybrid.api.loop.Situation;
import hybrid.api.settings.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A survey as an aggregate index. One at age becomes its biomass at the stock weights, in the years
 * that have all the chosen ages.
 */
record SurveyIndex(Survey survey) {
  static SurveyIndex of(DataSet data, String name, @Nullable Range ages) {
    Survey survey =
        data.surveys().stream()
            .filter(each -> Survey.canonical(each.name()).equals(Survey.canonical(name)))
            .findFirst()
            .orElseThrow(
                () ->
                    refuse(
                        "survey",
                        "the data have no survey \""
                            + name
                            + "\". "
                            + InputException.suggest(
                                name, data.surveys().stream().map(Survey::name).toList())));
    if (survey.values().isEmpty()) {
      throw refuse(
          "survey",
          "\""
              + name
              + "\" has no values, as happens if the operating model does not fit it. Choose"
              + " another survey.");
    }
    if (survey.ages().isEmpty() && ages == null) {
      return new SurveyIndex(survey);
    }
    List<Integer> chosen =
        survey.ages().stream().filter(age -> ages == null || ages.contains(age)).toList();
    if (chosen.isEmpty()) {
      throw refuse(
          "ages",
          "the survey \""
              + name
              + "\" has no ages in "
              + ages
              + ". Choose among "
              + survey.ages()
              + ", or remove this key.");
    }
    AgeTable weights = data.tables().get(Quantity.STOCK_WEIGHT);
    if (weights == null) {
      throw refuse(
          "survey",
          "\""
              + name
              + "\" is at age, and the data have no stock weights to sum it with. Choose an"
              + " aggregate index.");
    }
    List<IndexValue> totals = new ArrayList<>();
    survey
        .byYear()
        .forEach(
            (year, all) -> {
              List<IndexValue> rows =
                  all.stream()
                      .filter(row -> row.age() != null && chosen.contains(row.age()))
                      .toList();
              double total =
                  rows.stream()
                      .mapToDouble(
                          row -> row.value() * weight(weights, year, requireNonNull(row.age())))
                      .sum();
              if (rows.size() == chosen.size() * survey.strata().size() && Double.isFinite(total)) {
                totals.add(new IndexValue(year, null, "", total, rows.get(0).timing(), Double.NaN));
              }
            });
    if (totals.isEmpty()) {
      throw refuse(
          "ages",
          "no year of \""
              + name
              + "\" has a value and a stock weight for each of the ages "
              + chosen
              + ". Choose fewer ages.");
    }
    return new SurveyIndex(new Survey(survey.name(), totals, Measure.BIOMASS));
  }

  /** A survey often has one more year than the weights, which then takes the last of them. */
  private static double weight(AgeTable weights, int year, int age) {
    return weights.get(Math.min(year, weights.years().last()), age);
  }

  /** Returns the sum over strata, in each year that has them all. */
  private SortedMap<Integer, Double> totals() {
    int strata = survey.strata().size();
    SortedMap<Integer, Double> totals = new TreeMap<>();
    survey
        .byYear()
        .forEach(
            (year, rows) -> {
              if (rows.size() == strata) {
                totals.put(year, rows.stream().mapToDouble(IndexValue::value).sum());
              }
            });
    return totals;
  }

  /** Returns the index in so many years up to the last survey year. */
  SortedMap<Integer, Double> recent(Situation now, int years) {
    return totals().tailMap(now.lastSurveyYear() - years + 1);
  }

  double meanOver(Range years) {
    SortedMap<Integer, Double> index = totals();
    index.keySet().removeIf(year -> !years.contains(year));
    if (!(mean(index) > 0)) {
      throw refuse(
          "target",
          "\""
              + survey.name()
              + "\" has no positive index in "
              + years
              + ". Choose other years, or give a number.");
    }
    return mean(index);
  }

  /** Returns NaN if there are no values. */
  static double mean(SortedMap<Integer, Double> index) {
    return index.values().stream().mapToDouble(Double::doubleValue).average().orElse(Double.NaN);
  }

  private static InputException refuse(String key, String problem) {
    return new InputException("the procedure, at " + key, problem);
  }
}
