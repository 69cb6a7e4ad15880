package hybrid.api.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Several fleets' data as one fleet's. A fleet catches nothing outside the years of its catch table
 * and landings, or at ages that its table lacks. A gap within them is a gap in the sum, unless a
 * sum of fleets covers it. Weights and proportions are means, weighted by the numbers caught.
 */
final class FleetSums {
  private final List<FleetData> fleets;
  private final IdentityHashMap<FleetData, List<Integer>> aged = new IdentityHashMap<>();

  /** The fleets that make up the catch of each year that has numbers at age. */
  private final Map<Integer, List<FleetData>> caught = new TreeMap<>();

  private final Set<Integer> yearsWithLandings = new HashSet<>();

  /** Takes the fleets, and any landings that are known for the whole fishery. */
  FleetSums(List<FleetData> fleets, List<Landing> whole) {
    this.fleets = fleets;
    fleets.forEach(
        fleet ->
            aged.put(
                fleet,
                Optional.ofNullable(fleet.tables().get(Quantity.CATCH))
                    .map(AgeTable::yearsWithData)
                    .orElse(List.of())));
    fleets.stream()
        .flatMap(fleet -> agedYears(fleet).stream())
        .distinct()
        .forEach(year -> caught.put(year, counted(year, this::agedYears)));
    Stream.concat(whole.stream(), fleets.stream().flatMap(fleet -> fleet.landings().stream()))
        .filter(
            row ->
                !Double.isNaN(row.value())
                    || !Double.isNaN(row.lower())
                    || !Double.isNaN(row.upper()))
        .forEach(row -> yearsWithLandings.add(row.year()));
  }

  Optional<AgeTable> table(Quantity quantity) {
    List<AgeTable> parts = parts(quantity);
    if (parts.isEmpty() || fleets.size() == 1) {
      return parts.stream().findFirst();
    }
    List<AgeTable> extent =
        quantity == Quantity.CATCH_WEIGHT && !parts(Quantity.CATCH).isEmpty()
            ? parts(Quantity.CATCH)
            : parts;
    Span years = covering(extent, AgeTable::years);
    List<List<FleetData>> counted =
        years.toList().stream().map(year -> counted(year, this::agedYears)).toList();
    return Optional.of(
        new AgeTable(
            years,
            covering(extent, AgeTable::ages),
            (year, age) ->
                quantity == Quantity.CATCH
                    ? total(counted.get(year - years.first()), year, age)
                    : mean(quantity, counted.get(year - years.first()), year, age)));
  }

  private List<AgeTable> parts(Quantity quantity) {
    return fleets.stream()
        .map(fleet -> fleet.tables().get(quantity))
        .filter(Objects::nonNull)
        .toList();
  }

  List<Landing> landings() {
    List<Landing> sums = new ArrayList<>();
    for (int year :
        fleets.stream().flatMap(fleet -> landed(fleet).stream()).distinct().sorted().toList()) {
      List<Landing> rows =
          counted(year, FleetSums::landed).stream()
              .map(
                  fleet ->
                      fleet.landings().stream()
                          .filter(row -> row.year() == year)
                          .findFirst()
                          .orElse(new Landing(year, Double.NaN, Double.NaN, Double.NaN)))
              .toList();
      Landing sum =
          new Landing(
              year,
              rows.stream().mapToDouble(Landing::value).sum(),
              rows.stream().mapToDouble(Landing::lower).sum(),
              rows.stream().mapToDouble(Landing::upper).sum());
      if (!Double.isNaN(sum.value()) || !Double.isNaN(sum.upper())) {
        sums.add(sum);
      }
    }
    return sums;
  }

  private static double total(List<FleetData> counted, int year, int age) {
    return counted.stream()
        .filter(fleet -> !lacksAge(fleet, age))
        .mapToDouble(fleet -> cell(fleet, Quantity.CATCH, year, age))
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  /**
   * A gap for a fleet that caught fish is a gap in the mean. Without known shares, the nearest
   * year's apply, and failing those the fleets count alike.
   */
  private double mean(Quantity quantity, List<FleetData> counted, int year, int age) {
    OptionalDouble own = weighted(quantity, counted, year, year, age);
    if (own.isPresent()) {
      return own.getAsDouble();
    }
    // The catch weights of a year with any catch can be in the likelihood, which must not change.
    boolean mayBeFitted =
        quantity == Quantity.CATCH_WEIGHT
            && (caught.containsKey(year) || yearsWithLandings.contains(year));
    return caught.entrySet().stream()
        .filter(other -> !mayBeFitted)
        .sorted(Comparator.comparingInt(other -> Math.abs(other.getKey() - year)))
        .map(
            other ->
                weighted(
                        quantity,
                        withValue(other.getValue(), quantity, year, age),
                        other.getKey(),
                        year,
                        age)
                    .orElse(Double.NaN))
        .filter(Double::isFinite)
        .findFirst()
        .orElseGet(
            () ->
                fleets.stream()
                    .mapToDouble(fleet -> cell(fleet, quantity, year, age))
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN));
  }

  private static List<FleetData> withValue(
      List<FleetData> some, Quantity quantity, int year, int age) {
    return some.stream()
        .filter(
            fleet ->
                !fleet.tables().containsKey(quantity)
                    || Double.isFinite(cell(fleet, quantity, year, age)))
        .toList();
  }

  /** Returns a year's mean, weighted by the catch of the same or another year if that is known. */
  private static OptionalDouble weighted(
      Quantity quantity, List<FleetData> counted, int catchYear, int year, int age) {
    ToDoubleFunction<FleetData> share =
        fleet ->
            lacksAge(fleet, age) || cell(fleet, Quantity.CATCH, catchYear, age) == 0
                ? 0
                : cell(fleet, Quantity.CATCH, catchYear, age) * part(quantity, fleet, year, age);
    double numbers = counted.stream().mapToDouble(share).reduce(0, Double::sum);
    List<FleetData> catching =
        counted.stream().filter(fleet -> share.applyAsDouble(fleet) > 0).toList();
    return numbers > 0 && catching.stream().allMatch(fleet -> fleet.tables().containsKey(quantity))
        ? OptionalDouble.of(
            catching.stream()
                    .mapToDouble(
                        fleet -> share.applyAsDouble(fleet) * cell(fleet, quantity, year, age))
                    .sum()
                / numbers)
        : OptionalDouble.empty();
  }

  /** Returns the part of a fleet's catch that a table describes. */
  private static double part(Quantity quantity, FleetData fleet, int year, int age) {
    AgeTable landed = fleet.tables().get(Quantity.LANDED_FRACTION);
    return landed == null
        ? 1
        : quantity == Quantity.LANDINGS_WEIGHT
            ? landed.get(year, age)
            : quantity == Quantity.DISCARD_WEIGHT ? 1 - landed.get(year, age) : 1;
  }

  /** Returns the fleets that make up a year's catch, each counted once. */
  private List<FleetData> counted(int year, Function<FleetData, List<Integer>> seen) {
    Set<String> covered = new HashSet<>();
    List<FleetData> counted = new ArrayList<>();
    for (FleetData sum : fleets) {
      if (!sum.sumOf().isEmpty()
          && seen.apply(sum).contains(year)
          && Collections.disjoint(covered, sum.sumOf())) {
        covered.addAll(sum.sumOf());
        counted.add(sum);
      }
    }
    fleets.stream()
        .filter(fleet -> fleet.sumOf().isEmpty() && !covered.contains(fleet.name()))
        .filter(
            fleet ->
                Span.covering(
                        Stream.concat(
                                Stream.ofNullable(fleet.tables().get(Quantity.CATCH))
                                    .flatMap(
                                        table ->
                                            Stream.of(table.years().first(), table.years().last())),
                                landed(fleet).stream())
                            .toList())
                    .contains(year))
        .forEach(counted::add);
    return counted;
  }

  private List<Integer> agedYears(FleetData fleet) {
    return aged.getOrDefault(fleet, List.of());
  }

  private static List<Integer> landed(FleetData fleet) {
    return fleet.landings().stream().map(Landing::year).toList();
  }

  private static boolean lacksAge(FleetData fleet, int age) {
    AgeTable table = fleet.tables().get(Quantity.CATCH);
    return table != null && !table.ages().contains(age);
  }

  private static double cell(FleetData fleet, Quantity quantity, int year, int age) {
    AgeTable table = fleet.tables().get(quantity);
    return table == null ? Double.NaN : table.get(year, age);
  }

  private static Span covering(List<AgeTable> tables, Function<AgeTable, Span> span) {
    return Span.covering(
        tables.stream().map(span).flatMap(each -> Stream.of(each.first(), each.last())).toList());
  }
}
