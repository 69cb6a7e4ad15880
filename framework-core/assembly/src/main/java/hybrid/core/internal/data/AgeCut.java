package hybrid.core.internal.data;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.settings.Range;
import hybrid.core.internal.spec.Spec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cuts tables and surveys to a model's ages. Older ages are summed into the last. */
record AgeCut(Span ages, Span dataAges, Consumer<String> notes) {
  /** Returns the cut that a spec asks for, or nothing if the data have no ages. */
  static Optional<AgeCut> of(Spec spec, DataSet data, Consumer<String> notes) {
    Span found =
        Stream.of(Quantity.CATCH, Quantity.STOCK_WEIGHT)
            .map(data.tables()::get)
            .filter(Objects::nonNull)
            .map(AgeTable::ages)
            .findFirst()
            .orElseGet(
                () ->
                    Span.covering(
                        data.surveys().stream()
                            .flatMap(survey -> survey.ages().stream())
                            .toList()));
    Range asked = spec.range("ages").orElse(null);
    if (asked == null) {
      return found.size() == 0 ? Optional.empty() : Optional.of(new AgeCut(found, found, notes));
    }
    Span ages = new Span(asked.first(), asked.isOpen() ? found.last() : asked.last());
    // Recruits may be surveyed at an age that is younger than any in the catch.
    boolean weighed =
        data.tables().containsKey(Quantity.STOCK_WEIGHT)
            && requireNonNull(data.tables().get(Quantity.STOCK_WEIGHT))
                .ages()
                .contains(ages.first());
    if (!(found.contains(ages.first()) || (weighed && ages.first() < found.first()))
        || !found.contains(ages.last())) {
      throw spec.json()
          .get("ages")
          .refuse(
              "ages "
                  + asked
                  + " are not all in the data, which have "
                  + (found.size() == 0
                      ? "no ages. Remove the key."
                      : "ages " + found + ". Choose a range within those."));
    }
    if (ages.first() < found.first()) {
      notes.accept("the catch has no ages under " + found.first() + ", so it has gaps there");
    }
    if (ages.first() > found.first()) {
      notes.accept("ages under " + ages.first() + " are left out");
    }
    if (ages.last() < found.last()) {
      notes.accept(
          "ages "
              + new Span(ages.last(), found.last())
              + " are summed into age "
              + ages.last()
              + "; its biology is their mean, weighted by the catch");
    }
    return Optional.of(new AgeCut(ages, found, notes));
  }

  double sum(AgeTable table, int year, int age) {
    double sum = 0;
    for (int each = age; each <= (age == ages.last() ? dataAges.last() : age); each++) {
      sum += table.get(year, each);
    }
    return sum;
  }

  /**
   * Returns a biological value; in a cut plus group, the mean weighted by the catch, or equally
   * without one.
   */
  double mean(AgeTable table, @Nullable AgeTable caught, int year, int age) {
    if (age < ages.last() || age == dataAges.last()) {
      return table.get(year, age);
    }
    int catchYear = caught == null ? year : Math.min(year, caught.years().last());
    boolean weighted = caught != null && sum(caught, catchYear, age) > 0;
    double total = 0;
    double weights = 0;
    for (int each = age; each <= dataAges.last(); each++) {
      double weight = weighted ? requireNonNull(caught).get(catchYear, each) : 1;
      total += weight == 0 ? 0 : weight * table.get(year, each);
      weights += weight;
    }
    return total / weights;
  }

  Survey apply(Survey survey) {
    List<Integer> found = survey.ages();
    if (found.stream().allMatch(ages::contains)) {
      return survey;
    }
    List<Integer> old = found.stream().filter(age -> age >= ages.last()).toList();
    List<IndexValue> kept = new ArrayList<>();
    Map<List<Object>, List<IndexValue>> oldest = new LinkedHashMap<>();
    for (IndexValue row : survey.values()) {
      Integer age = row.age();
      if (age != null && age >= ages.last()) {
        oldest
            .computeIfAbsent(List.of(row.year(), row.stratum()), key -> new ArrayList<>())
            .add(row);
      } else if (age == null || age >= ages.first()) {
        kept.add(row);
      }
    }
    List<Integer> incomplete = new ArrayList<>();
    for (List<IndexValue> rows : oldest.values()) {
      IndexValue first = rows.get(0);
      if (rows.size() < old.size()) {
        incomplete.add(first.year());
      } else {
        kept.add(
            new IndexValue(
                first.year(),
                ages.last(),
                first.stratum(),
                rows.stream().mapToDouble(IndexValue::value).sum(),
                first.timing(),
                rows.size() == 1 ? first.cv() : Double.NaN));
      }
    }
    if (found.get(0) < ages.first()) {
      notes.accept(
          "survey "
              + survey.name()
              + ": ages under "
              + ages.first()
              + " are outside the model and left out");
    }
    if (found.get(found.size() - 1) > ages.last()) {
      notes.accept(
          "survey "
              + survey.name()
              + ": ages "
              + Span.describe(old)
              + " are summed into age "
              + ages.last()
              + (incomplete.isEmpty()
                  ? ""
                  : "; a gap leaves that sum out in " + Span.describe(incomplete)));
    }
    return survey.with(kept);
  }
}
