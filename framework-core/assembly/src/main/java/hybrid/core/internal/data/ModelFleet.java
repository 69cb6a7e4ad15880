package hybrid.core.internal.data;

import hybrid.api.data.AgeTable;
import hybrid.api.data.BrokenTables;
import hybrid.api.data.Fleet;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** All the catch, as one fleet. */
final class ModelFleet implements Fleet {
  private final ModelData data;
  private @Nullable AgeTable numbers;
  private @Nullable List<Landing> landings;

  ModelFleet(ModelData data) {
    this.data = data;
  }

  @Override
  public String name() {
    return "catch";
  }

  @Override
  public AgeTable numbers() {
    if (numbers == null) {
      AgeTable table = data.use(Quantity.CATCH);
      AgeCut cut = data.cut();
      numbers =
          new AgeTable(
              data.fittedYears(),
              cut.ages(),
              (year, age) -> table == null ? Double.NaN : cut.sum(table, year, age));
    }
    return numbers;
  }

  @Override
  public AgeTable weights() {
    return data.table(Quantity.CATCH_WEIGHT);
  }

  @Override
  public List<Landing> landings() {
    if (landings == null) {
      BrokenTables.require(data.raw(), "landings");
      landings = data.raw().landings().isEmpty() ? sumsOfProducts() : reported();
    }
    return landings;
  }

  boolean usedLandings() {
    return landings != null;
  }

  @Override
  public List<Integer> yearsWithData() {
    TreeSet<Integer> years = new TreeSet<>(numbers().yearsWithData());
    data.raw().landings().stream()
        .map(Landing::year)
        .filter(data.fittedYears()::contains)
        .forEach(years::add);
    return List.copyOf(years);
  }

  private List<Landing> reported() {
    List<Integer> outside =
        data.raw().landings().stream()
            .map(Landing::year)
            .filter(year -> !data.fittedYears().contains(year))
            .toList();
    if (!outside.isEmpty()) {
      data.note(
          "landings of " + Span.describe(outside) + " are outside the model's years and left out");
    }
    return data.raw().landings().stream()
        .filter(row -> data.fittedYears().contains(row.year()))
        .toList();
  }

  private List<Landing> sumsOfProducts() {
    List<Landing> sums = new ArrayList<>();
    List<Integer> incomplete = new ArrayList<>();
    for (int year : numbers().yearsWithData()) {
      double sum = 0;
      for (int age : data.ages()) {
        sum += numbers().get(year, age) * weights().get(year, age);
      }
      if (Double.isNaN(sum)) {
        incomplete.add(year);
      } else {
        sums.add(new Landing(year, sum, Double.NaN, Double.NaN));
      }
    }
    data.note(
        "there is no landings table, so landings are catch numbers times catch weights"
            + (incomplete.isEmpty() ? "" : "; a gap leaves out " + Span.describe(incomplete)));
    return sums;
  }
}
