package hybrid.api.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Several fleets' data as one fleet's. A fleet catches nothing before its first data, after its
 * last, or at ages that its table lacks. A gap within them is a gap in the sum, unless a sum of
 * fleets covers it. Weights and proportions are means, weighted by the numbers caught.
 */
final class FleetSums {
  private final List<FleetData> fleets;
  private final IdentityHashMap<FleetData, List<Integer>> aged = new IdentityHashMap<>();

  FleetSums(List<FleetData> fleets) {
    this.fleets = fleets;
    fleets.forEach(
        fleet ->
            aged.put(
                fleet,
                Optional.ofNullable(fleet.tables().get(Quantity.CATCH))
                    .map(AgeTable::yearsWithData)
                    .orElse(List.of())));
  }

  Optional<AgeTable> table(Quantity quantity) {
    List<AgeTable> parts =
        fleets.stream()
            .map(fleet -> fleet.tables().get(quantity))
            .filter(Objects::nonNull)
            .toList();
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new AgeTable(
                covering(parts, AgeTable::years),
                covering(parts, AgeTable::ages),
                (year, age) ->
                    quantity == Quantity.CATCH ? total(year, age) : mean(quantity, year, age)));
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

  private double total(int year, int age) {
    List<FleetData> counted = counted(year, this::agedYears);
    return counted.isEmpty()
        ? Double.NaN
        : counted.stream().mapToDouble(fleet -> caught(fleet, year, age)).sum();
  }

  private double mean(Quantity quantity, int year, int age) {
    double weighted = 0;
    double numbers = 0;
    DoubleSummaryStatistics plain = new DoubleSummaryStatistics();
    for (FleetData fleet : fleets) {
      AgeTable table = fleet.tables().get(quantity);
      double value = table == null ? Double.NaN : table.get(year, age);
      if (!Double.isNaN(value)) {
        double share = caught(fleet, year, age) * part(quantity, fleet, year, age);
        weighted += share > 0 ? share * value : 0;
        numbers += share > 0 ? share : 0;
        plain.accept(value);
      }
    }
    return numbers > 0
        ? weighted / numbers
        : plain.getCount() > 0 ? plain.getAverage() : Double.NaN;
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
                        Stream.concat(agedYears(fleet).stream(), landed(fleet).stream()).toList())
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

  private static double caught(FleetData fleet, int year, int age) {
    AgeTable table = fleet.tables().get(Quantity.CATCH);
    return table == null ? Double.NaN : table.ages().contains(age) ? table.get(year, age) : 0;
  }

  private static Span covering(List<AgeTable> tables, Function<AgeTable, Span> span) {
    return Span.covering(
        tables.stream().map(span).flatMap(each -> Stream.of(each.first(), each.last())).toList());
  }
}
