package hybrid.plugins.survey;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.AgeTable;
import hybrid.api.data.IndexValue;
import hybrid.api.data.SourceValues;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.model.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A survey's totals and compositions, of which a year can have either or both. */
final class SurveySamples {
  private final Survey survey;
  private final StockData data;
  private final AgeTable.Cells inTotal;
  private final AgeTable.Cells inComposition;
  private final SortedMap<Integer, IndexValue> totals = new TreeMap<>();
  private final SortedMap<Integer, Map<Integer, Double>> compositions = new TreeMap<>();
  private final List<IndexValue> atAge = new ArrayList<>();

  /** Takes what one fish counts for in the total and in the composition. */
  SurveySamples(
      Survey survey, AgeTable.Cells inTotal, AgeTable.Cells inComposition, StockData data) {
    this.survey = survey;
    this.inTotal = inTotal;
    this.inComposition = inComposition;
    this.data = data;
  }

  /**
   * Returns a row for each age in each year with a total or a composition, from which q and
   * selectivity are declared.
   *
   * @param ages those that a survey of totals covers
   * @param asReported whether to look in the tables for years that the survey lacks
   */
  Survey read(List<Integer> ages, boolean asReported) {
    if (survey.ages().isEmpty()) {
      survey.values().stream().filter(row -> row.value() > 0).forEach(row -> addTotal(row, ages));
      return survey.with(atAge);
    }
    atAge.addAll(survey.values());
    if (asReported) {
      SourceValues reportedTotals = data.sourceValues(SourceValues.TOTALS, survey.name());
      SourceValues reportedAges = data.sourceValues(SourceValues.COMPOSITIONS, survey.name());
      for (int year :
          data.fittedYears().toList().stream()
              .filter(year -> !survey.years().contains(year))
              .toList()) {
        IndexValue row = unlisted(year, reportedTotals.get(year, null));
        if (row.value() > 0) {
          addTotal(row, survey.ages());
        } else if (reportedAges.years().contains(year)
            && data.uncertainty(survey.name()).sampleSize(year) != 0) {
          compositions.put(
              year,
              survey.ages().stream()
                  .collect(
                      Collectors.toMap(
                          age -> age, age -> reportedAges.amount(year, age, data.ages().last()))));
          survey
              .ages()
              .forEach(
                  age ->
                      atAge.add(
                          new IndexValue(
                              year, age, row.stratum(), Double.NaN, row.timing(), row.cv())));
        }
      }
    }
    return survey.with(atAge);
  }

  /** A year that the survey lacks takes the timing of the nearest that it has. */
  private IndexValue unlisted(int year, double total) {
    IndexValue nearest =
        survey.values().stream()
            .min(Comparator.comparingInt(row -> Math.abs(row.year() - year)))
            .orElseThrow();
    double sd = data.uncertainty(survey.name()).sd(year, null);
    return new IndexValue(
        year, null, nearest.stratum(), total, nearest.timing(), Math.sqrt(Math.expm1(sd * sd)));
  }

  /** The equal numbers at age that give the total serve only as starting values. */
  private void addTotal(IndexValue total, List<Integer> ages) {
    totals.put(total.year(), total);
    double each =
        total.value() / ages.stream().mapToDouble(age -> inTotal.get(total.year(), age)).sum();
    ages.forEach(
        age ->
            atAge.add(
                new IndexValue(
                    total.year(), age, total.stratum(), each, total.timing(), total.cv())));
  }

  /**
   * Sums the survey's own values at age.
   *
   * @param ages the selected ages, of which a year needs all
   * @param allAges whether the total holds the other ages too
   */
  void split(List<Integer> ages, boolean allAges, Model model) {
    List<Integer> skipped = new ArrayList<>();
    survey
        .byYear()
        .forEach(
            (year, all) -> {
              List<IndexValue> rows =
                  all.stream()
                      .filter(row -> row.age() != null && ages.contains(row.age()))
                      .toList();
              double sum =
                  (allAges ? all : rows)
                      .stream()
                          .filter(row -> row.age() != null)
                          .mapToDouble(
                              row -> row.value() * inTotal.get(year, requireNonNull(row.age())))
                          .sum();
              if (rows.size() == ages.size() && sum > 0) {
                if (rows.stream().map(IndexValue::cv).filter(cv -> !cv.isNaN()).distinct().count()
                    > 1) {
                  model.note(
                      "CVs differ between ages; where the sd comes from them, their mean is the"
                          + " total's");
                }
                totals.put(
                    year,
                    new IndexValue(
                        year,
                        null,
                        rows.get(0).stratum(),
                        sum,
                        rows.get(0).timing(),
                        rows.stream()
                            .mapToDouble(IndexValue::cv)
                            .filter(Double::isFinite)
                            .average()
                            .orElse(Double.NaN)));
                compositions.put(
                    year,
                    rows.stream()
                        .collect(
                            Collectors.toMap(
                                row -> requireNonNull(row.age()),
                                row ->
                                    row.value()
                                        * inComposition.get(year, requireNonNull(row.age())))));
              } else if (!totals.containsKey(year)) {
                skipped.add(year);
              }
            });
    if (!skipped.isEmpty()) {
      model.note("years with a gap or a total of zero are left out: " + Span.describe(skipped));
    }
    List<Integer> unpaired =
        years().stream().filter(year -> !survey.years().contains(year)).toList();
    if (!unpaired.isEmpty()) {
      model.note(
          Span.describe(unpaired)
              + " have only a total or a composition, from the tables "
              + SourceValues.TOTALS
              + " and "
              + SourceValues.COMPOSITIONS);
    }
  }

  /** Returns the years with a total or a composition. */
  List<Integer> years() {
    return Stream.concat(totals.keySet().stream(), compositions.keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  Optional<IndexValue> total(int year) {
    return Optional.ofNullable(totals.get(year));
  }

  /** Returns each year's amounts by age, in the unit of the composition. */
  SortedMap<Integer, Map<Integer, Double>> compositions() {
    return compositions;
  }

  double inTotal(int year, int age) {
    return inTotal.get(year, age);
  }

  double inComposition(int year, int age) {
    return inComposition.get(year, age);
  }
}
