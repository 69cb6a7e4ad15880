package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Measure;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The indices of an ASAP3 file. One with a composition becomes numbers at age; one without, a
 * total.
 */
final class AsapIndices {
  private static final int BIOMASS = 1;

  private record Index(
      String name, int totalUnits, int ageUnits, AgeTable weights, double timing, Span ages) {}

  private AsapIndices() {}

  static void read(
      AsapStream in,
      Span years,
      Span ages,
      int count,
      List<AgeTable> weights,
      List<String> names,
      Reading into) {
    int[] totalUnits = in.wholes(count, "unit of an index", 1, 2);
    int[] ageUnits = in.wholes(count, "unit of an age composition", 0, 2);
    int[] pointers = in.wholes(count, "pointer to a weight matrix", 1, weights.size());
    double[] months = in.amounts(count);
    in.skip(2L * count);
    int[] firstAges = in.wholes(count, "first age of an index", 1, ages.last());
    int[] lastAges = in.wholes(count, "last age of an index", 1, ages.last());
    int[] withAges = in.wholes(count, "switch for an age composition", 0, 1);
    int[] used = in.wholes(count, "switch for an index", 0, 1);
    in.skip(4L * count * (ages.size() + 6));
    for (int i = 0; i < count; i++) {
      String name = names.isEmpty() || names.get(i).isEmpty() ? "index" + (i + 1) : names.get(i);
      double timing =
          Double.isNaN(months[i])
              ? 0.5
              : Numbers.fraction(Math.max(0, months[i] - 1) / 12, in::place);
      if (Double.isNaN(months[i])) {
        into.notes.add(name + " is an average over the year, and is taken at mid-year");
      }
      Index index =
          new Index(
              name,
              totalUnits[i],
              ageUnits[i],
              weights.get(pointers[i] - 1),
              timing,
              new Span(firstAges[i], lastAges[i]));
      Survey survey =
          survey(in, index, years, ages, withAges[i] == 1 || index.ages().size() == 1, into);
      if (used[i] == 1) {
        into.addSurvey(survey, in.place());
      } else {
        into.notes.add(name + " is switched off in the file, and not read");
      }
    }
  }

  private static Survey survey(
      AsapStream in, Index index, Span years, Span ages, boolean byAge, Reading into) {
    List<IndexValue> values = new ArrayList<>();
    List<Integer> withoutAges = new ArrayList<>();
    for (int year : years) {
      in.whole("year " + year + " of " + index.name(), year, year);
      double total = in.amount();
      double cv = in.amount();
      double[] row = in.amounts(ages.size());
      in.skip(1);
      if (total > 0 && !byAge) {
        values.add(new IndexValue(year, null, "", total, index.timing(), cv));
      } else if (total > 0) {
        IntToDoubleFunction share =
            age ->
                index.ages().size() == 1
                    ? 1
                    : row[age - 1] == 0
                        ? 0
                        : row[age - 1]
                            / (index.ageUnits() == BIOMASS ? index.weights().get(year, age) : 1);
        double sum =
            index.ages().toList().stream()
                .mapToDouble(
                    age ->
                        share.applyAsDouble(age)
                            * (index.totalUnits() == BIOMASS ? index.weights().get(year, age) : 1))
                .sum();
        if (sum > 0 && Double.isFinite(sum)) {
          index
              .ages()
              .forEach(
                  age ->
                      values.add(
                          new IndexValue(
                              year,
                              age,
                              "",
                              share.applyAsDouble(age) * total / sum,
                              index.timing(),
                              cv)));
        } else {
          withoutAges.add(year);
        }
      }
    }
    if (!withoutAges.isEmpty()) {
      into.notes.add(
          index.name()
              + " has a total and no usable age composition in "
              + Span.describe(withoutAges)
              + ", which are left out");
    }
    if (!byAge && index.ages().size() < ages.size()) {
      into.notes.add(
          index.name()
              + " covers ages "
              + index.ages()
              + " in the file; as an aggregate index it is compared with all ages");
    }
    return new Survey(
        index.name(),
        values,
        byAge ? null : index.totalUnits() == BIOMASS ? Measure.BIOMASS : Measure.NUMBERS);
  }
}
