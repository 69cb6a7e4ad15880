package hybrid.plugins.formats;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.AgeTable;
import hybrid.api.data.FleetData;
import hybrid.api.data.Landing;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The catch and discards of an ASAP3 file: proportions at age, scaled to total weights. */
final class AsapCatch {
  /** The catch or the discards of one fleet. The last column of the rows is the total weight. */
  private record Part(int fleet, boolean discards, AgeTable rows, AgeTable weights) {
    String name() {
      return "the " + (discards ? "discards" : "catch") + " of fleet " + (fleet + 1);
    }

    double given(int year) {
      return rows.get(year, rows.ages().last());
    }

    double total(int year) {
      return given(year) > 0 ? given(year) : 0;
    }

    boolean hasAges(int year) {
      return weights.ages().toList().stream().anyMatch(age -> rows.get(year, age) > 0);
    }

    double products(int year) {
      return weights.ages().toList().stream()
          .mapToDouble(
              age -> rows.get(year, age) == 0 ? 0 : rows.get(year, age) * weights.get(year, age))
          .sum();
    }
  }

  private final Span years;
  private final Span ages;
  private final Reading into;
  private final List<Part> parts = new ArrayList<>();
  private final Map<Part, AgeTable> scaled = new HashMap<>();
  private final double[] releaseMortality;

  /**
   * Reads from the release mortalities on. The weights are those of catch and discards, fleet by
   * fleet.
   */
  AsapCatch(AsapStream in, Span years, Span ages, List<AgeTable> weights, Reading into) {
    this.years = years;
    this.ages = ages;
    this.into = into;
    int fleets = weights.size() / 2;
    releaseMortality = in.amounts(fleets);
    for (int i = 0; i < 2 * fleets; i++) {
      parts.add(
          new Part(
              i % fleets,
              i >= fleets,
              in.table(years, new Span(1, ages.last() + 1)),
              weights.get(2 * (i % fleets) + i / fleets)));
    }
    in.skip((long) fleets * years.size() * ages.size());
  }

  /** Adds the catch, once the sample sizes near the end of the file are known. */
  void add(AsapSettings settings, double[] firstAges, double[] lastAges) {
    List<AgeTable> numbers = new ArrayList<>();
    List<AgeTable> weights = new ArrayList<>();
    for (Part part : parts) {
      warn(
          year -> part.total(year) == 0 && part.hasAges(year),
          part.name() + " has numbers at age and no total in ",
          ", so those numbers are left out");
      if (part.discards() && where(year -> part.total(year) > 0).isEmpty()) {
        continue;
      }
      warn(
          year -> Double.isNaN(part.given(year)) && total(year) > 0,
          "the total of " + part.name() + " is missing in ",
          ", and counts as zero in the sum of the fleets");
      Span fitted = new Span((int) firstAges[part.fleet()], (int) lastAges[part.fleet()]);
      warn(
          year ->
              ages.toList().stream()
                  .anyMatch(age -> !fitted.contains(age) && part.rows().get(year, age) > 0),
          part.name() + " has fish outside the fleet's ages, " + fitted + ", in ",
          "; all ages are read");
      if (part.discards()) {
        into.notes.add(
            part.name()
                + " are added to the catch as dead discards"
                + (releaseMortality[part.fleet()] > 0
                    ? ""
                    : ", although their release mortality is 0"));
      } else if (settings.catchWeight(part.fleet()) != 1) {
        into.notes.add(
            Notes.warning(
                part.name()
                    + " has a weight (lambda) of "
                    + settings.catchWeight(part.fleet())
                    + " in the file, and counts in full here"));
      }
      numbers.add(scaled(part, settings));
      scaled.put(part, numbers.get(numbers.size() - 1));
      weights.add(part.weights());
    }
    addSum(numbers, weights);
  }

  /** Adds the catch of all fleets together, for a model without fleets. */
  private void addSum(List<AgeTable> numbers, List<AgeTable> weights) {
    Map<Quantity, AgeTable> summed =
        Fleets.sum(
                IntStream.range(0, numbers.size())
                    .mapToObj(
                        i ->
                            new FleetData(
                                "",
                                Map.of(
                                    Quantity.CATCH,
                                    numbers.get(i),
                                    Quantity.CATCH_WEIGHT,
                                    weights.get(i)),
                                List.of(),
                                List.of()))
                    .toList())
            .tables();
    into.tables.putAll(summed);
    AgeTable sum = requireNonNull(summed.get(Quantity.CATCH));
    into.tables.put(
        Quantity.CATCH,
        new AgeTable(
            years, ages, (year, age) -> total(year) > 0 ? sum.get(year, age) : Double.NaN));
    warn(
        year -> total(year) == 0,
        "the total catch is zero or missing in ",
        ", which is read as unknown, not as no fishing");
    if (numbers.size() > 1) {
      into.notes.add(
          "for a model without fleets, the catch of "
              + numbers.size()
              + " fleets is summed, counting discards as a fleet; the catch weights are their"
              + " means, weighted by the numbers");
      warn(
          year ->
              Double.isNaN(sum.get(year, 1))
                  && numbers.stream()
                      .anyMatch(
                          table ->
                              ages.toList().stream().anyMatch(age -> table.get(year, age) > 0)),
          "only a part of the catch has ages in ",
          ", so the sum of the fleets has only its total there");
    }
    where(year -> total(year) > 0)
        .forEach(year -> into.landings.add(new Landing(year, total(year), Double.NaN, Double.NaN)));
  }

  /**
   * Returns the fleets, once the catch is added. Their discards and their own values are kept too.
   */
  List<FleetData> fleets(List<String> names, AsapSettings settings, AsapTables tables) {
    for (Part part : parts.stream().filter(scaled::containsKey).toList()) {
      years.forEach(
          year ->
              tables.addYear(
                  names.get(part.fleet()) + (part.discards() ? " discards" : ""),
                  year,
                  part.given(year),
                  settings.cv(part.discards(), part.fleet(), year),
                  ages.toList().stream().map(age -> part.rows().get(year, age)).toList(),
                  !part.discards() && lacksDiscardAges(part.fleet(), year)
                      ? 0
                      : settings.sampleSize(part.discards(), part.fleet(), year)));
    }
    for (int i = 0; i < names.size(); i++) {
      int fleet = i;
      warn(
          year -> parts.get(fleet).hasAges(year) && lacksDiscardAges(fleet, year),
          "the discards of fleet " + (fleet + 1) + " have no usable ages in ",
          ", so the ages of its landings are left out too, with a sample size of 0: they are not"
              + " those of the whole catch");
    }
    List<FleetData> fleets =
        IntStream.range(0, names.size())
            .mapToObj(i -> fleet(names.get(i), parts.get(i), parts.get(names.size() + i)))
            .toList();
    Fleets.sum(fleets).tables().forEach(into.tables::putIfAbsent);
    return fleets;
  }

  /** A fleet's catch is what it kept and its dead discards. */
  private FleetData fleet(String name, Part kept, Part discarded) {
    List<Part> own = Stream.of(kept, discarded).filter(scaled::containsKey).toList();
    Map<Quantity, AgeTable> tables =
        new EnumMap<>(
            Fleets.sum(
                    own.stream()
                        .map(
                            part ->
                                new FleetData(
                                    name,
                                    Map.of(
                                        Quantity.CATCH,
                                        requireNonNull(scaled.get(part)),
                                        Quantity.CATCH_WEIGHT,
                                        part.weights()),
                                    List.of(),
                                    List.of()))
                        .toList())
                .tables());
    AgeTable caught = requireNonNull(tables.get(Quantity.CATCH));
    IntPredicate known =
        year -> total(year) > 0 && (!Double.isNaN(kept.given(year)) || discarded.total(year) > 0);
    tables.put(
        Quantity.CATCH,
        new AgeTable(
            years, ages, (year, age) -> known.test(year) ? caught.get(year, age) : Double.NaN));
    if (scaled.keySet().stream().anyMatch(Part::discards)) {
      AgeTable landed = requireNonNull(scaled.get(kept));
      tables.put(
          Quantity.LANDED_FRACTION,
          new AgeTable(
              years,
              ages,
              (year, age) ->
                  discarded.total(year) == 0 || caught.get(year, age) == 0
                      ? 1
                      : kept.total(year) == 0 ? 0 : landed.get(year, age) / caught.get(year, age)));
      tables.put(Quantity.LANDINGS_WEIGHT, kept.weights());
      tables.put(Quantity.DISCARD_WEIGHT, discarded.weights());
    }
    return new FleetData(
        name,
        tables,
        where(known).stream()
            .map(
                year ->
                    new Landing(
                        year, kept.total(year) + discarded.total(year), Double.NaN, Double.NaN))
            .toList(),
        List.of());
  }

  /** Discards are small fish, so even a hundredth of the weight can change the catch's ages. */
  private boolean lacksDiscardAges(int fleet, int year) {
    Part discarded = parts.get(releaseMortality.length + fleet);
    AgeTable numbers = scaled.get(discarded);
    return numbers != null
        && Double.isNaN(numbers.get(year, ages.first()))
        && discarded.total(year) > 0.01 * (parts.get(fleet).total(year) + discarded.total(year));
  }

  private double total(int year) {
    return parts.stream().mapToDouble(part -> part.total(year)).reduce(0, Double::sum);
  }

  private AgeTable scaled(Part part, AsapSettings settings) {
    IntPredicate sampled = year -> settings.isSampled(part.discards(), part.fleet(), year);
    Map<Integer, Double> factors = new HashMap<>();
    where(year -> part.total(year) > 0 && sampled.test(year) && part.products(year) > 0)
        .forEach(year -> factors.put(year, part.total(year) / part.products(year)));
    List<Integer> unsampled =
        where(year -> part.total(year) > 0 && part.hasAges(year) && !sampled.test(year));
    if (!unsampled.isEmpty()) {
      into.notes.add(
          "the ages of "
              + part.name()
              + " have a sample size of 0 in "
              + Span.describe(unsampled)
              + ", so they are gaps and only the total is read");
    }
    warn(
        year ->
            part.total(year) > 0
                && part.hasAges(year)
                && sampled.test(year)
                && !factors.containsKey(year),
        "the ages of " + part.name() + " cannot be scaled to the total in ",
        ", because a number or a weight is missing, so only the total is read");
    double typical = factors.values().stream().mapToDouble(Math::log10).average().orElse(0);
    into.notes.add(
        Math.abs(Math.abs(typical) - 3) < 0.3
            ? "catch numbers times weights differ from the total catch by a factor of about 1,000,"
                + " so the file mixes units; the numbers are scaled to the totals"
            : "catch numbers are scaled so that, times their weights, they give the total catch");
    return new AgeTable(
        years,
        ages,
        (year, age) ->
            part.total(year) == 0
                ? 0
                : part.rows().get(year, age) * factors.getOrDefault(year, Double.NaN));
  }

  private List<Integer> where(IntPredicate holds) {
    return years.toList().stream().filter(holds::test).toList();
  }

  private void warn(IntPredicate holds, String before, String after) {
    List<Integer> found = where(holds);
    if (!found.isEmpty()) {
      into.notes.add(Notes.warning(before + Span.describe(found) + after));
    }
  }
}
