package hybrid.plugins.survey;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Cell;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeSeries;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;

/** A survey's values by year and age, with their predictions. */
final class SurveySeries implements AgeSeries {
  private final Survey survey;
  private final List<Integer> ages;
  private final Function<IndexValue, Expr> predict;
  private final Map<List<Integer>, IndexValue> rows = new HashMap<>();
  private final Map<IndexValue, Expr> predicted = new HashMap<>();

  SurveySeries(Survey survey, Function<IndexValue, Expr> predict) {
    this.survey = survey;
    this.predict = predict;
    ages = survey.ages();
    survey.values().forEach(row -> rows.put(List.of(row.year(), requireNonNull(row.age())), row));
  }

  @Override
  public String source() {
    return survey.name();
  }

  @Override
  public List<Integer> years() {
    return survey.years();
  }

  @Override
  public List<Integer> spannedYears() {
    return years().isEmpty() ? years() : Span.covering(years()).toList();
  }

  @Override
  public List<Integer> ages() {
    return ages;
  }

  @Override
  public double observed(int year, int age) {
    return rows.containsKey(List.of(year, age)) ? row(year, age).value() : Double.NaN;
  }

  @Override
  public Expr logPredicted(int year, int age) {
    return predicted.computeIfAbsent(row(year, age), predict);
  }

  @Override
  public Cell cell(int year, int age) {
    return Cell.index(survey, row(year, age));
  }

  /** A gap takes the timing of its year's other values, or else of the last year with any. */
  private IndexValue row(int year, int age) {
    IndexValue row = rows.get(List.of(year, age));
    if (row != null) {
      return row;
    }
    SortedMap<Integer, List<IndexValue>> upToYear = survey.byYear().headMap(year + 1);
    IndexValue other = requireNonNull(upToYear.get(upToYear.lastKey())).get(0);
    return new IndexValue(year, age, other.stratum(), Double.NaN, other.timing(), Double.NaN);
  }
}
