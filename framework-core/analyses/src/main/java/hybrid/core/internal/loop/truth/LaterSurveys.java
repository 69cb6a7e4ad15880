package hybrid.core.internal.loop.truth;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Survey;
import hybrid.core.internal.fit.Fit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Each stratum of a survey goes on at its recent ages, with its latest timing and CVs. */
final class LaterSurveys implements LaterSource {
  private record Series(Calendar.Plan plan, List<IndexValue> real, List<IndexValue> later) {}

  private final Calendar calendar;
  private final Factors factors;
  private final Map<Survey, List<Series>> surveys = new LinkedHashMap<>();

  LaterSurveys(Fit fit, DataSet real, Calendar calendar, Factors factors) {
    this.calendar = calendar;
    this.factors = factors;
    for (Survey survey : real.surveys()) {
      List<Series> series =
          survey.strata().stream().map(stratum -> series(survey, stratum)).toList();
      if (series.isEmpty()) {
        List<IndexValue> given =
            fit.data().surveys().get(surveys.size()).values().stream()
                .filter(row -> row.year() <= calendar.lastFitted)
                .toList();
        series = List.of(unfitted(survey.name(), given));
      }
      if (factors.surveys().contains(survey.name())
          && series.stream().allMatch(each -> each.later.isEmpty())) {
        throw Future.refuse(
            "catchability",
            "the survey "
                + survey.name()
                + " has ended, so its catchability cannot change. Remove it.");
      }
      surveys.put(survey.with(List.of()), series);
    }
  }

  private Series unfitted(String name, List<IndexValue> rows) {
    if (!rows.isEmpty()) {
      calendar.note(
          "the operating model does not fit the survey " + name + ", so it gets no later values");
    }
    return new Series(
        new Calendar.Plan(new Cadence(calendar.lastFitted, 1), List.of()), rows, List.of());
  }

  private Series series(Survey survey, String stratum) {
    List<IndexValue> rows =
        survey.values().stream().filter(row -> row.stratum().equals(stratum)).toList();
    String name = (survey.name() + " " + stratum).strip();
    List<Integer> fitted =
        calendar.fittedYears(
            survey.name(),
            cell ->
                cell.kind() == Cell.Kind.INDEX
                    && (cell.stratum().equals(stratum)
                        || !survey.strata().contains(cell.stratum())));
    if (fitted.isEmpty()) {
      return unfitted(name, rows);
    }
    // A year of zeros is a year of the survey, and so is one whose total stands in another table.
    List<Integer> years =
        Stream.concat(fitted.stream(), rows.stream().map(IndexValue::year)).toList();
    Calendar.Plan plan = calendar.plan("the survey " + name, survey.name(), Cell.Kind.INDEX, years);
    List<Integer> own = rows.stream().map(IndexValue::year).distinct().toList();
    int recent = own.get(Math.max(0, own.size() - Cadence.RECENT));
    Map<Optional<Integer>, IndexValue> latest = new LinkedHashMap<>();
    rows.stream()
        .filter(row -> row.year() >= recent)
        .forEach(row -> latest.put(Optional.ofNullable(row.age()), row));
    double timing = rows.get(rows.size() - 1).timing();
    List<IndexValue> later = new ArrayList<>();
    for (IndexValue last : latest.values()) {
      IndexValue like =
          rows.stream()
              .filter(row -> Objects.equals(row.age(), last.age()) && row.value() > 0)
              .reduce((first, second) -> second)
              .orElse(last);
      plan.years()
          .forEach(
              year ->
                  later.add(
                      new IndexValue(year, like.age(), stratum, like.value(), timing, like.cv())));
    }
    return new Series(plan, rows, later);
  }

  @Override
  public DataSet withStandIns(DataSet data) {
    List<Survey> planned =
        data.surveys().stream()
            .map(
                survey ->
                    survey.with(
                        Stream.concat(
                                survey.values().stream(),
                                requireNonNull(surveys.get(survey.with(List.of()))).stream()
                                    .flatMap(series -> series.later.stream()))
                            .toList()))
            .toList();
    return data.with(data.tables(), planned, data.landings());
  }

  @Override
  public DataSet write(DataSet data, AtHand known) {
    List<Survey> written = new ArrayList<>();
    surveys.forEach(
        (survey, strata) -> {
          List<IndexValue> rows = new ArrayList<>();
          for (Series series : strata) {
            int last =
                calendar.lastAtHand(series.plan, known.lastCatchYear(), known.lastSurveyYear());
            series.real.stream().filter(row -> row.year() <= last).forEach(rows::add);
            for (IndexValue row : series.later) {
              double value =
                  row.year() <= last
                      ? known.value(Cell.index(survey, row), row.value())
                      : Double.NaN;
              if (!Double.isNaN(value)) {
                rows.add(row.withValue(value * factors.catchability(survey.name(), row.year())));
              }
            }
          }
          written.add(survey.with(rows));
        });
    return data.with(data.tables(), written, data.landings());
  }
}
