package hybrid.plugins.starters.sam;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The data behind one row of a configuration.
 *
 * @param name the source, as the uncertainty table calls it
 * @param prefix what the names of its likelihood's parameters begin with
 */
record Series(int row, String name, String prefix, AgeTable values, Span ages) {
  /** Whether a cell is fitted. */
  interface Cells {
    boolean test(int year, int age);
  }

  /** Returns a survey's series. An index without ages stands in the first column. */
  static Series of(int row, Survey survey, Span modelAges) {
    Span found =
        survey.ages().isEmpty()
            ? new Span(modelAges.first(), modelAges.first())
            : Span.covering(survey.ages());
    Map<List<Integer>, Double> cells = new HashMap<>();
    survey
        .values()
        .forEach(
            value ->
                cells.put(
                    List.of(value.year(), Objects.requireNonNullElse(value.age(), found.first())),
                    value.value()));
    AgeTable values =
        new AgeTable(
            Span.covering(survey.years()),
            found,
            (year, age) -> cells.getOrDefault(List.of(year, age), Double.NaN));
    return new Series(
        row,
        survey.name(),
        "surveys." + survey.name() + ".",
        values,
        new Span(
            Math.max(found.first(), modelAges.first()), Math.min(found.last(), modelAges.last())));
  }

  boolean has(int year, int age) {
    return ages.contains(age) && values.get(year, age) > 0;
  }

  /** Returns whether the age has a value that passes a test. */
  boolean any(int age, Cells test) {
    return values.years().toList().stream()
        .anyMatch(year -> has(year, age) && test.test(year, age));
  }

  boolean hasAge(int age) {
    return any(age, (year, each) -> true);
  }
}
