package hybrid.core.internal.data;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.AgeTable;
import hybrid.api.data.BrokenTables;
import hybrid.api.data.Fleet;
import hybrid.api.data.FleetData;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.settings.Range;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One fleet, a sum of fleets, or all the catch, as a model sees it. */
public final class ModelFleet implements Fleet {
  /** The name of all the catch, in a model without fleets. */
  public static final String ALL = "catch";

  private final ModelData data;
  private final @Nullable FleetData own;
  private final List<Range> active;
  private final List<Fleet> members;
  private final Map<Quantity, AgeTable> tables = new EnumMap<>(Quantity.class);
  private @Nullable List<Landing> landings;

  /**
   * Makes a fleet.
   *
   * @param own null for all the catch
   * @param active the years in which it fishes; none for all
   */
  ModelFleet(ModelData data, @Nullable FleetData own, List<Range> active, List<Fleet> members) {
    this.data = data;
    this.own = own;
    this.active = active;
    this.members = members;
  }

  @Override
  public String name() {
    return own == null ? ALL : own.name();
  }

  @Override
  public List<Fleet> members() {
    return members;
  }

  /** After the fitted years, a fleet goes on as it was in the last of them. */
  @Override
  public boolean isActive(int year) {
    return !members.isEmpty()
        ? members.stream().anyMatch(member -> member.isActive(year))
        : active.isEmpty()
            || active.stream()
                .anyMatch(range -> range.contains(Math.min(year, data.fittedYears().last())));
  }

  /** Returns the years from the first in which it fishes to the last. */
  public Span years() {
    return Span.covering(data.years().toList().stream().filter(this::isActive).toList());
  }

  @Override
  public boolean has(Quantity quantity) {
    return (own != null && own.tables().containsKey(quantity)) || data.has(quantity);
  }

  @Override
  public AgeTable numbers() {
    return table(Quantity.CATCH);
  }

  @Override
  public AgeTable weights() {
    return table(Quantity.CATCH_WEIGHT);
  }

  @Override
  public AgeTable table(Quantity quantity) {
    data.biology().readAsNumbers(owner(), quantity);
    standIn(quantity)
        .ifPresent(
            other ->
                data.biology()
                    .readAsNumbers(FleetData.QUANTITIES.contains(other) ? owner() : "", other));
    return whole(quantity);
  }

  @Override
  public Expr valueAt(Quantity quantity, int year, int age) {
    double given = whole(quantity).get(year, age);
    return data.biology()
        .at(owner(), quantity, year, age)
        .or(
            () ->
                standIn(quantity)
                    .map(
                        other ->
                            FleetData.QUANTITIES.contains(other)
                                ? valueAt(other, year, age)
                                : data.valueAt(other, year, age)))
        .orElseGet(() -> Expr.of(given));
  }

  /**
   * Returns the table that is used in place of one that the data lack, if a process may lie behind
   * it.
   */
  private Optional<Quantity> standIn(Quantity quantity) {
    return Biology.standIn(quantity)
        .filter(other -> !has(quantity) && !data.biology().quantities().isEmpty());
  }

  private AgeTable whole(Quantity quantity) {
    AgeTable table = tables.get(quantity);
    if (table == null) {
      table =
          quantity == Quantity.CATCH
              ? caught()
              : data.biology().filled(owner(), quantity).orElseGet(() -> completed(quantity));
      data.use(quantity);
      tables.put(quantity, table);
    }
    return table;
  }

  private AgeTable completed(Quantity quantity) {
    return own == null || !own.tables().containsKey(quantity)
        ? data.whole(quantity)
        : new Biology(quantity, data, name(), this::whole)
            .complete(own.tables().get(quantity), own.tables().get(Quantity.CATCH), this::isActive);
  }

  /** Returns this fleet's tables if they hold a quantity, and otherwise those of all the catch. */
  Map<Quantity, AgeTable> tablesHolding(Quantity quantity) {
    return own != null && own.tables().containsKey(quantity) ? own.tables() : data.raw().tables();
  }

  /** Returns the name under which its tables are modelled: empty for all the catch. */
  public String owner() {
    return own == null ? "" : own.name();
  }

  private AgeTable caught() {
    AgeTable table = own == null ? data.use(Quantity.CATCH) : own.tables().get(Quantity.CATCH);
    AgeCut cut = data.cut();
    return new AgeTable(
        data.observedYears(),
        cut.ages(),
        (year, age) -> table == null || !isActive(year) ? Double.NaN : cut.sum(table, year, age));
  }

  @Override
  public List<Landing> landings() {
    if (landings == null) {
      BrokenTables.require(data.raw(), "landings");
      landings = given().isEmpty() ? sumsOfProducts() : reported();
    }
    return landings;
  }

  /** Returns the yearly totals that the data hold. */
  public List<Landing> given() {
    return own == null ? data.raw().landings() : own.landings();
  }

  boolean usedLandings() {
    return landings != null;
  }

  /** The years of a sum that holds this fleet count too. */
  @Override
  public List<Integer> yearsWithData() {
    TreeSet<Integer> years = new TreeSet<>(ownYears());
    data.catchSources().stream()
        .filter(sum -> sum.members.contains(this))
        .forEach(sum -> years.addAll(sum.ownYears()));
    // Stand-ins for later catches must begin no block, and bring no parameter.
    int last = data.later.map(LaterObservations::lastCatchYear).orElse(Integer.MAX_VALUE);
    return years.headSet(last, true).stream().filter(this::isActive).toList();
  }

  public boolean hasOwnData() {
    return !ownYears().isEmpty();
  }

  private List<Integer> ownYears() {
    return Stream.concat(
            data.hasAges() ? numbers().yearsWithData().stream() : Stream.empty(),
            given().stream().map(Landing::year).filter(data.fittedYears()::contains))
        .toList();
  }

  /** Returns the fleet's data at the model's own years and ages. */
  FleetData asModelled() {
    Map<Quantity, AgeTable> kept = new EnumMap<>(tables);
    kept.keySet().retainAll(requireNonNull(own).tables().keySet());
    kept.computeIfPresent(Quantity.CATCH, (quantity, table) -> withClosures(table));
    data.biology().of(name()).forEach((quantity, table) -> kept.put(quantity, table.values()));
    return own.with(
        kept, given().stream().filter(row -> data.fittedYears().contains(row.year())).toList());
  }

  /** Returns a catch table with zeros in the years in which the fleet does not fish. */
  AgeTable withClosures(AgeTable table) {
    return new AgeTable(
        table.years(), table.ages(), (year, age) -> isActive(year) ? table.get(year, age) : 0);
  }

  private List<Landing> reported() {
    List<Integer> outside =
        given().stream()
            .map(Landing::year)
            .filter(year -> !data.fittedYears().contains(year))
            .toList();
    if (!outside.isEmpty()) {
      data.note(
          "landings of " + Span.describe(outside) + " are outside the model's years and left out");
    }
    return given().stream()
        .filter(row -> data.observedYears().contains(row.year()) && isActive(row.year()))
        .toList();
  }

  private List<Landing> sumsOfProducts() {
    if (!data.hasAges()) {
      return List.of();
    }
    List<Landing> sums = new ArrayList<>();
    List<Integer> incomplete = new ArrayList<>();
    Span held =
        Optional.ofNullable((own == null ? data.raw().tables() : own.tables()).get(Quantity.CATCH))
            .map(AgeTable::ages)
            .orElse(data.ages());
    for (int year : numbers().yearsWithData()) {
      double sum = 0;
      for (int age : data.ages()) {
        sum +=
            held.contains(age)
                ? numbers().get(year, age) * whole(Quantity.CATCH_WEIGHT).get(year, age)
                : 0;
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

  /** Returns whether this is all the catch of a model without fleets. */
  public boolean isAll() {
    return own == null;
  }
}
