package hybrid.core.internal.data;

import hybrid.api.data.AgeTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Makes a biological table whole over a model's years and ages, or refuses it. */
final class Biology {
  /** The tables that stand in where another has no value. */
  private static final Map<Quantity, Quantity> STAND_INS =
      Map.of(
          Quantity.CATCH_WEIGHT,
          Quantity.STOCK_WEIGHT,
          Quantity.LANDINGS_WEIGHT,
          Quantity.CATCH_WEIGHT,
          Quantity.DISCARD_WEIGHT,
          Quantity.CATCH_WEIGHT);

  private final Quantity quantity;
  private final ModelData data;
  private final String name;
  private final Function<Quantity, AgeTable> others;

  /**
   * Prepares one table.
   *
   * @param owner the fleet that it belongs to, or empty
   * @param others the same owner's other tables
   */
  Biology(Quantity quantity, ModelData data, String owner, Function<Quantity, AgeTable> others) {
    this.quantity = quantity;
    this.data = data;
    this.others = others;
    name = quantity.tableName() + (owner.isEmpty() ? "" : " of " + owner);
  }

  /**
   * Returns the whole table.
   *
   * @param needed the years in which a gap matters
   */
  AgeTable complete(@Nullable AgeTable table, @Nullable AgeTable caught, IntPredicate needed) {
    List<Integer> present = table == null ? List.of() : table.yearsWithData();
    if (table == null || present.isEmpty()) {
      return absent();
    }
    AgeCut cut = data.cut();
    int last = present.get(present.size() - 1);
    if (last < data.fittedYears().last() && needed.test(last + 1)) {
      data.note(
          name
              + " ends in "
              + last
              + ", and that row is repeated for "
              + new Span(last + 1, data.fittedYears().last()));
    }
    Set<Integer> filled = new TreeSet<>();
    Quantity standIn = STAND_INS.get(quantity);
    AgeTable whole =
        new AgeTable(
            data.years(),
            cut.ages(),
            (year, age) -> {
              double value = cut.mean(table, caught, Math.min(year, last), age);
              if (!Double.isNaN(value)) {
                return value;
              }
              if (needed.test(year)) {
                if (standIn == null && quantity != Quantity.LANDED_FRACTION) {
                  throw new InputException(
                      data.place() + ", table " + name,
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
              }
              return standIn != null
                  ? others.apply(standIn).get(year, age)
                  : quantity == Quantity.LANDED_FRACTION ? 1 : 0;
            });
    if (!filled.isEmpty()) {
      String gaps = name + " has gaps in " + Span.describe(filled) + ", where ";
      data.note(
          standIn != null
              ? gaps + "the " + plural(standIn) + " are used"
              : hidesDiscards(table, caught, filled)
                  ? Notes.warning(
                      gaps
                          + "the whole catch counts as landed, so the reported discards are too low"
                          + " and the landings too high. Fill the gaps")
                  : gaps + "the whole catch counts as landed");
    }
    return whole;
  }

  /** Returns the table that is used in place of one that the data lack. */
  static Optional<Quantity> standIn(Quantity quantity) {
    return Optional.ofNullable(STAND_INS.get(quantity));
  }

  /** Returns whether a fleet that discards has no landed fraction where it may have caught fish. */
  private static boolean hidesDiscards(
      AgeTable landed, @Nullable AgeTable caught, Set<Integer> gaps) {
    List<Integer> ages = landed.ages().toList();
    return landed.years().toList().stream()
            .anyMatch(year -> ages.stream().anyMatch(age -> landed.get(year, age) < 1))
        && gaps.stream()
            .anyMatch(
                year ->
                    ages.stream()
                        .anyMatch(
                            age ->
                                Double.isNaN(landed.get(year, age))
                                    && (caught == null || caught.get(year, age) != 0)));
  }

  private AgeTable absent() {
    Quantity standIn = STAND_INS.get(quantity);
    if (standIn != null) {
      data.note(
          "there is no "
              + quantity.tableName()
              + " table, so the "
              + plural(standIn)
              + " are used as "
              + plural(quantity));
      return others.apply(standIn);
    }
    if (quantity == Quantity.PROP_F
        || quantity == Quantity.PROP_M
        || quantity == Quantity.LANDED_FRACTION) {
      int value = quantity == Quantity.LANDED_FRACTION ? 1 : 0;
      data.note("there is no " + quantity.tableName() + " table, so it is " + value);
      return new AgeTable(data.years(), data.ages(), (year, age) -> value);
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

  private static String plural(Quantity weight) {
    return weight.tableName().replace('-', ' ') + "s";
  }
}
