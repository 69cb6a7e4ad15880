package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Measure;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * One index of an ASAP3 file. With a composition, or of one age, it becomes numbers at age;
 * otherwise a total.
 *
 * @param ages its first to its last age
 * @param selected those of its ages whose selectivity is not fixed at zero
 * @param flat whether selectivity is fixed at one value over the selected ages
 */
record AsapIndex(
    String name,
    boolean totalIsBiomass,
    boolean agesAreBiomass,
    AgeTable weights,
    double timing,
    Span ages,
    List<Integer> selected,
    boolean flat,
    boolean withAges) {
  private record Row(int year, double total, double cv, List<Double> shares, double sampleSize) {
    boolean sampled() {
      return sampleSize > 0;
    }
  }

  /** Reads the index's table. */
  Survey read(AsapStream in, AsapTables tables, Reading into) {
    List<Row> rows = new ArrayList<>();
    for (int year : weights.years()) {
      in.whole("year " + year + " of " + name, year, year);
      Row row =
          new Row(
              year,
              in.amount(),
              in.amount(),
              weights.ages().toList().stream().map(age -> in.amount()).toList(),
              in.number());
      tables.addYear(name, year, row.total(), row.cv(), row.shares(), row.sampleSize());
      if (totalIsBiomass || (withAges && agesAreBiomass)) {
        weights
            .ages()
            .forEach(
                age ->
                    tables.add(AnyTables.INDEX_WEIGHTS, name, year, age, weights.get(year, age)));
      }
      if (row.total() > 0) {
        rows.add(row);
      }
    }
    if (rows.size() < weights.years().size()) {
      List<Integer> gaps = new ArrayList<>(weights.years().toList());
      gaps.removeAll(rows.stream().map(Row::year).toList());
      into.notes.add(name + " is zero or missing in " + Span.describe(gaps) + ", which are gaps");
    }
    boolean composed =
        withAges && rows.stream().anyMatch(row -> row.sampled() && !split(row, ages).isEmpty());
    if (composed && ages.size() > 1) {
      return byAge(rows, ages, into);
    }
    if (selected.size() == 1) {
      if (ages.size() > 1) {
        into.notes.add(
            name
                + " has its selectivity fixed at 0 for all but age "
                + selected.get(0)
                + ", so it is an index of that age");
      }
      return byAge(rows, Span.covering(selected), into);
    }
    return aggregate(rows, into);
  }

  private Survey byAge(List<Row> rows, Span span, Reading into) {
    List<IndexValue> values = new ArrayList<>();
    List<Integer> lost = new ArrayList<>();
    for (Row row : rows) {
      List<IndexValue> split = row.sampled() || span.size() == 1 ? split(row, span) : List.of();
      values.addAll(split);
      if (split.isEmpty()) {
        lost.add(row.year());
      }
    }
    if (!lost.isEmpty()) {
      warn(
          into,
          "has a sample size of 0 or no usable age composition in "
              + Span.describe(lost)
              + ", so those years are gaps; their totals are fitted only where the spec says"
              + " \"asReported\"");
    }
    List<Integer> held =
        weights.ages().toList().stream()
            .filter(
                age ->
                    span.size() > 1
                        && rows.stream()
                            .anyMatch(row -> row.sampled() && row.shares().get(age - 1) > 0))
            .toList();
    List<Integer> outside = held.stream().filter(age -> !span.contains(age)).toList();
    if (!outside.isEmpty()) {
      into.notes.add(
          name
              + " covers ages "
              + span
              + " in the file, so its values at ages "
              + Span.describe(outside)
              + " are left out");
    }
    List<Integer> unselected =
        held.stream().filter(age -> span.contains(age) && !selected.contains(age)).toList();
    if (!unselected.isEmpty()) {
      warn(
          into,
          "has its selectivity fixed at 0 for ages "
              + Span.describe(unselected)
              + ", but has values there, which are read");
    }
    return new Survey(name, values, null);
  }

  /** Returns the numbers at age that give a year's total; none if they cannot be had. */
  private List<IndexValue> split(Row row, Span span) {
    IntToDoubleFunction share =
        age -> {
          double given = row.shares().get(age - 1);
          return span.size() == 1
              ? 1
              : given == 0 ? 0 : given / (agesAreBiomass ? weights.get(row.year(), age) : 1);
        };
    double sum =
        span.toList().stream()
            .filter(age -> share.applyAsDouble(age) != 0)
            .mapToDouble(
                age ->
                    share.applyAsDouble(age) * (totalIsBiomass ? weights.get(row.year(), age) : 1))
            .sum();
    return sum > 0 && Double.isFinite(sum)
        ? span.toList().stream()
            .map(
                age ->
                    new IndexValue(
                        row.year(),
                        age,
                        "",
                        share.applyAsDouble(age) * row.total() / sum,
                        timing,
                        row.cv()))
            .toList()
        : List.of();
  }

  private Survey aggregate(List<Row> rows, Reading into) {
    if (withAges) {
      into.notes.add(
          name + " has no age composition with a sample size over 0, so only its totals are read");
    }
    if (selected.size() < weights.ages().size()) {
      warnIfUnselective(
          into,
          "is compared with all ages, although it covers ages "
              + Span.describe(selected)
              + " in the file");
    } else if (!flat) {
      warnIfUnselective(
          into, "is compared with all ages alike, although it has a selectivity in the file");
    }
    if (totalIsBiomass && !weights.equals(into.tables.get(Quantity.STOCK_WEIGHT))) {
      warnIfUnselective(
          into,
          "is compared with biomass at the weights for SSB, although it has its own weights in the"
              + " file");
    }
    return new Survey(
        name,
        rows.stream()
            .map(row -> new IndexValue(row.year(), null, "", row.total(), timing, row.cv()))
            .toList(),
        totalIsBiomass ? Measure.BIOMASS : Measure.NUMBERS);
  }

  private void warn(Reading into, String text) {
    into.notes.add(Notes.warning(name + " " + text));
  }

  private void warnIfUnselective(Reading into, String text) {
    into.notes.add(Notes.warning(Notes.withoutSelectivity(name) + text));
  }
}
