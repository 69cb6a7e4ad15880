package hybrid.plugins.formats;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.FleetData;
import hybrid.api.data.InputException;
import hybrid.api.data.Landing;
import hybrid.api.data.Limits;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The tables and landings of each fleet, while they are being read. */
final class Fleets {
  /** Stands for the fleet of a table, or of rows, that name none. */
  static final String ALL = "";

  private final Reading into;
  private final Map<String, String> spellings = new HashMap<>();
  private final Map<String, Map<Quantity, AgeTable>> tables = new LinkedHashMap<>();
  private final Map<String, List<Landing>> landings = new LinkedHashMap<>();
  private final Map<String, List<String>> sums = new LinkedHashMap<>();

  Fleets(Reading into) {
    this.into = into;
  }

  /** Returns a fleet's name as it was first spelled. */
  String name(String given) {
    return spellings.computeIfAbsent(Survey.canonical(given), key -> given);
  }

  /** Returns the fleets that fish, in the order of the data. */
  List<String> fishing() {
    return names().stream().filter(name -> !sums.containsKey(name)).toList();
  }

  List<String> sums() {
    return List.copyOf(sums.keySet());
  }

  private List<String> names() {
    return Stream.concat(tables.keySet().stream(), landings.keySet().stream()).distinct().toList();
  }

  /** Adds the catch at age, which says what fleets there are. */
  void addCatch(Map<String, AgeTable> byFleet) {
    if (byFleet.keySet().equals(Set.of(ALL))) {
      into.tables.put(Quantity.CATCH, requireNonNull(byFleet.get(ALL)));
    } else {
      byFleet.forEach((name, table) -> put(named(name), Quantity.CATCH, table));
    }
  }

  private String named(String name) {
    if (name.equals(ALL)) {
      into.notes.add(
          Notes.warning(
              "some rows of the catch or landings name no fleet, and are read as the fleet"
                  + " \"unnamed\""));
    }
    return name.equals(ALL) ? name("unnamed") : name;
  }

  private void put(String fleet, Quantity quantity, AgeTable table) {
    tables.computeIfAbsent(fleet, key -> new EnumMap<>(Quantity.class)).put(quantity, table);
  }

  void addLandings(Map<String, List<Landing>> byFleet) {
    if (byFleet.keySet().equals(Set.of(ALL))) {
      requireNonNull(byFleet.get(ALL)).stream().filter(Fleets::isKnown).forEach(into.landings::add);
      return;
    }
    Map<String, List<Landing>> rows = new LinkedHashMap<>();
    byFleet.forEach((name, own) -> rows.put(named(name), completed(name, own, byFleet.values())));
    if (tables.isEmpty() || !Collections.disjoint(tables.keySet(), rows.keySet())) {
      landings.putAll(rows);
    } else {
      into.notes.add("the landings have other fleets than the catch, so only their sum is read");
      into.landings.addAll(
          sum(rows.entrySet().stream()
                  .map(each -> new FleetData(each.getKey(), Map.of(), each.getValue(), List.of()))
                  .toList())
              .landings());
    }
  }

  /**
   * A fleet without a row, in a year for which others have one, landed nothing unless it has a
   * catch at age. A row that is a gap is kept only where nothing else shows that the fleet was
   * fishing.
   */
  private List<Landing> completed(String fleet, List<Landing> own, Collection<List<Landing>> all) {
    AgeTable caught = tables.getOrDefault(fleet, Map.of()).get(Quantity.CATCH);
    Span known =
        Span.covering(
            Stream.concat(
                    own.stream().filter(Fleets::isKnown).map(Landing::year),
                    caught == null ? Stream.empty() : caught.years().toList().stream())
                .toList());
    SortedMap<Integer, Landing> rows = new TreeMap<>();
    own.forEach(row -> rows.put(row.year(), row));
    Span span =
        Span.covering(Stream.concat(rows.keySet().stream(), known.toList().stream()).toList());
    for (Landing other : all.stream().flatMap(List::stream).filter(Fleets::isKnown).toList()) {
      int year = other.year();
      if (span.contains(year)
          && !rows.containsKey(year)
          && (caught == null
              || caught.ages().toList().stream().noneMatch(age -> caught.get(year, age) > 0))) {
        rows.put(year, new Landing(year, 0, other.lower() * 0, other.upper() * 0));
        into.notes.add(
            "fleet "
                + fleet
                + " has no row of landings in some of its years, which count as zero; write NA for"
                + " a gap");
      }
    }
    return rows.values().stream()
        .filter(row -> isKnown(row) || !known.contains(row.year()))
        .toList();
  }

  private static boolean isKnown(Landing row) {
    return !Double.isNaN(row.value()) || !Double.isNaN(row.upper());
  }

  /** Says that one fleet's data are the summed catch of others. */
  void addSum(String fleet, List<String> members, Object place) {
    for (String name : Stream.concat(Stream.of(fleet), members.stream()).toList()) {
      if (!names().contains(name)) {
        throw new InputException(
            place,
            "the catch and landings have no fleet \""
                + name
                + "\". "
                + InputException.suggest(name, names()));
      }
    }
    sums.put(fleet, members.stream().distinct().toList());
    sums.values().stream()
        .flatMap(List::stream)
        .filter(sums::containsKey)
        .findFirst()
        .ifPresent(
            name -> {
              throw new InputException(
                  place,
                  "\""
                      + name
                      + "\" is both a sum and a member of one. List only fleets that fish as"
                      + " members.");
            });
  }

  /** Adds a table that is not the catch: one for all fleets, or one for each. */
  void add(Quantity quantity, Map<String, AgeTable> byFleet, Object place) {
    boolean several = fishing().size() > 1;
    boolean servesAll =
        !several
            || byFleet.containsKey(ALL)
            || quantity == Quantity.CATCH_WEIGHT
            || quantity == Quantity.PROP_F;
    if (byFleet.size() == 1 && servesAll && !names().equals(List.copyOf(byFleet.keySet()))) {
      byFleet.forEach(
          (name, table) -> {
            into.tables.put(quantity, table);
            if (several && !name.equals(ALL)) {
              into.notes.add(
                  Notes.warning(
                      quantity.tableName()
                          + " is named for one fleet, "
                          + name
                          + ", and serves all"));
            }
          });
      return;
    }
    List<String> needed =
        fishing().stream()
            .filter(name -> tables.getOrDefault(name, Map.of()).containsKey(Quantity.CATCH))
            .toList();
    if (!byFleet.isEmpty()
        && (!byFleet.keySet().stream().allMatch(name -> name.equals(ALL) || names().contains(name))
            || !(byFleet.containsKey(ALL) || byFleet.keySet().containsAll(needed)))) {
      throw new InputException(
          place,
          "catch has the fleets "
              + names()
              + " and "
              + quantity.tableName()
              + " "
              + byFleet.keySet()
              + ". Give both the same, or one table for all.");
    }
    for (String name : names()) {
      Optional.ofNullable(byFleet.getOrDefault(name, byFleet.get(ALL)))
          .ifPresent(table -> put(name, quantity, table));
    }
  }

  /** Returns the data with these fleets and their sum. */
  DataSet summedInto(DataSet data, Object place) {
    List<FleetData> fleets =
        Stream.concat(fishing().stream(), sums().stream())
            .map(
                name ->
                    new FleetData(
                        name,
                        tables.getOrDefault(name, Map.of()),
                        landings.getOrDefault(name, List.of()),
                        sums.getOrDefault(name, List.of())))
            .toList();
    if (fleets.isEmpty()) {
      return data;
    }
    List<AgeTable> all = tables.values().stream().flatMap(own -> own.values().stream()).toList();
    Limits.years(
        Span.covering(all.stream().flatMap(table -> table.years().toList().stream()).toList()),
        place);
    Limits.ages(
        Span.covering(all.stream().flatMap(table -> table.ages().toList().stream()).toList()),
        place);
    DataSet summed = data.withSummedFleets(fleets);
    if (fleets.size() > 1) {
      describe(fleets, summed);
    }
    return summed;
  }

  private void describe(List<FleetData> fleets, DataSet summed) {
    AgeTable total = summed.tables().get(Quantity.CATCH);
    if (total != null
        && fleets.stream().anyMatch(fleet -> fleet.tables().containsKey(Quantity.CATCH))) {
      into.notes.add(
          "for a model without fleets, the catch of "
              + fishing().size()
              + " fleets is summed; a fleet counts as zero outside its own years and ages, and a"
              + " gap within them is a gap in the sum");
      warnOfLost(
          "catch at age",
          fleets.stream()
              .flatMap(fleet -> Stream.ofNullable(fleet.tables().get(Quantity.CATCH)))
              .flatMap(table -> table.yearsWithData().stream()),
          total.yearsWithData());
    }
    if (fleets.stream().anyMatch(fleet -> fleet.tables().containsKey(Quantity.CATCH_WEIGHT))) {
      into.notes.add(
          "the catch weights are the means of the fleets' weights, weighted by their catch in"
              + " numbers");
    }
    if (!landings.isEmpty()) {
      into.notes.add("for a model without fleets, the landings of several fleets are summed");
      warnOfLost(
          "landings",
          landings.values().stream()
              .flatMap(List::stream)
              .filter(Fleets::isKnown)
              .map(Landing::year),
          summed.landings().stream().map(Landing::year).toList());
    }
  }

  private void warnOfLost(String what, Stream<Integer> given, List<Integer> kept) {
    List<Integer> lost = given.distinct().filter(year -> !kept.contains(year)).sorted().toList();
    if (!lost.isEmpty()) {
      into.notes.add(
          Notes.warning(
              "only some fleets have "
                  + what
                  + " in "
                  + Span.describe(lost)
                  + ", so the sum of the fleets has a gap there"));
    }
  }

  /** Returns data that hold only these fleets and their sum. */
  static DataSet sum(List<FleetData> fleets) {
    return new DataSet(Map.of(), List.of(), List.of(), Map.of(), List.of(), List.of(), Map.of())
        .withSummedFleets(fleets);
  }
}
