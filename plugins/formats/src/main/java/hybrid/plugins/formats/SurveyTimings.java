package hybrid.plugins.formats;

import hybrid.api.data.IndexValue;
import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Completes a timing that is written once for a survey, or once for each of its years. */
final class SurveyTimings {
  private SurveyTimings() {}

  /** Returns the rows that have a value. A row without one can still give the timing. */
  static List<IndexValue> complete(
      String survey, List<IndexValue> rows, String place, Reading into) {
    Map<Integer, Set<Double>> byYear =
        rows.stream()
            .filter(row -> !Double.isNaN(row.timing()))
            .collect(
                Collectors.groupingBy(
                    IndexValue::year, Collectors.mapping(IndexValue::timing, Collectors.toSet())));
    Set<Double> all = byYear.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
    return rows.stream()
        .filter(row -> !Double.isNaN(row.value()))
        .map(
            row -> {
              if (all.isEmpty() || !Double.isNaN(row.timing())) {
                return row;
              }
              Set<Double> given = byYear.getOrDefault(row.year(), all);
              if (given.size() > 1) {
                throw new InputException(
                    place,
                    survey
                        + " has a value without a timing in "
                        + row.year()
                        + ", and different timings on its other rows. Give a timing on every row.");
              }
              into.notes.add(
                  Notes.warning(
                      place
                          + ": "
                          + survey
                          + " has a timing on some rows only. The others take that of their year,"
                          + " or else the survey's only one"));
              return new IndexValue(
                  row.year(),
                  row.age(),
                  row.stratum(),
                  row.value(),
                  given.iterator().next(),
                  row.cv());
            })
        .toList();
  }
}
