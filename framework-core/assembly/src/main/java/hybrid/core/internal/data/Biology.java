package hybrid.core.internal.data;

import hybrid.api.data.AgeTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Makes a biological table whole over a model's years and ages, or refuses it. */
final class Biology {
  private Biology() {}

  static AgeTable complete(Quantity quantity, ModelData data) {
    AgeTable table = data.use(quantity);
    List<Integer> present = table == null ? List.of() : table.yearsWithData();
    if (table == null || present.isEmpty()) {
      return absent(quantity, data);
    }
    AgeCut cut = data.cut();
    int last = present.get(present.size() - 1);
    if (last < data.fittedYears().last()) {
      data.note(
          quantity.tableName()
              + " ends in "
              + last
              + ", and that row is repeated for "
              + new Span(last + 1, data.fittedYears().last()));
    }
    AgeTable caught = data.raw().tables().get(Quantity.CATCH);
    Set<Integer> filled = new TreeSet<>();
    AgeTable whole =
        new AgeTable(
            data.years(),
            cut.ages(),
            (year, age) -> {
              double value = cut.mean(table, caught, Math.min(year, last), age);
              if (!Double.isNaN(value)) {
                return value;
              }
              if (quantity != Quantity.CATCH_WEIGHT) {
                throw new InputException(
                    data.place() + ", table " + quantity.tableName(),
                    "there is no value for age "
                        + age
                        + " in "
                        + year
                        + ". The model needs one for ages "
                        + cut.ages()
                        + " in "
                        + data.fittedYears()
                        + ". Fill the gap, or narrow \"years\" or \"ages\" in the spec.");
              }
              filled.add(year);
              return data.table(Quantity.STOCK_WEIGHT).get(year, age);
            });
    if (!filled.isEmpty()) {
      data.note(
          "catch-weight has gaps in " + Span.describe(filled) + ", where the stock weights serve");
    }
    return whole;
  }

  private static AgeTable absent(Quantity quantity, ModelData data) {
    if (quantity == Quantity.CATCH_WEIGHT) {
      data.note("there is no catch-weight table, so the stock weights serve");
      return data.table(Quantity.STOCK_WEIGHT);
    }
    if (quantity == Quantity.PROP_F || quantity == Quantity.PROP_M) {
      data.note("there is no " + quantity.tableName() + " table, so it is 0");
      return new AgeTable(data.years(), data.ages(), (year, age) -> 0);
    }
    throw new InputException(
        data.place(),
        "the model needs a "
            + quantity.tableName()
            + " table, and the data have none. Add one"
            + (quantity == Quantity.NATURAL_MORTALITY
                ? ", or give M as a number in the spec."
                : "."));
  }
}
