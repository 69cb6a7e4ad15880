package hybrid.plugins.starters.sam;

import static hybrid.plugins.starters.Drafts.object;
import static java.util.Objects.requireNonNull;

import hybrid.api.data.AgeTable;
import hybrid.api.data.FleetData;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Translates the catch fleets, and the sums of fleets. */
final class SamCatch {
  private static final String LIKELIHOOD = "numbers-at-age";

  private final Configuration sam;
  private final SamErrors errors;
  private final SamFishing fishing;
  private final Set<Integer> scaledYears = new TreeSet<>();
  private final Set<Integer> scaledCatches = new HashSet<>();

  SamCatch(Configuration sam, SamErrors errors) {
    this.sam = sam;
    this.errors = errors;
    fishing = new SamFishing(sam);
  }

  /** Returns the spec's "fishing" and "catch", or else its "fleets". */
  Map<String, Object> entries() {
    Map<String, Object> entries = fleets();
    scaledYears.removeAll(scaledCatches);
    if (!scaledYears.isEmpty()) {
      sam.notes.add(
          Notes.warning(
              "$keyScaledYears has no effect in "
                  + Span.describe(scaledYears)
                  + ", where no single fleet has a catch at age; as in SAM, a sum of fleets is not"
                  + " scaled"));
    }
    return entries;
  }

  private Map<String, Object> fleets() {
    List<FleetData> given =
        sam.data.fleets().stream().filter(fleet -> fleet.sumOf().isEmpty()).toList();
    if (sam.fleets.catches() == 1 && sam.fleets.sums().isEmpty()) {
      if (given.size() > 1) {
        sam.notes.add(
            Notes.warning(
                "the configuration has one catch fleet, so the data's "
                    + given.size()
                    + " are summed"));
      }
      return fleet(0, "catch", "", requireNonNull(sam.data.tables().get(Quantity.CATCH)));
    }
    Map<String, Object> fleets = object();
    for (int row = 0; row < given.size(); row++) {
      FleetData fleet = given.get(row);
      String prefix = "fleets." + fleet.name() + ".";
      Map<String, Object> entry = fleet(row, fleet.name(), prefix, numbers(fleet));
      new SamBiology(sam)
          .catchWeight(row, prefix)
          .ifPresent(field -> entry.put("catchWeight", field));
      fleets.put(fleet.name(), entry);
    }
    sam.fleets
        .sums()
        .forEach(
            (row, sum) -> {
              Series series =
                  new Series(
                      row,
                      sum.name(),
                      "fleets." + sum.name() + ".catch." + LIKELIHOOD + ".",
                      numbers(sum),
                      sam.ages);
              fleets.put(
                  sum.name(),
                  object(
                      "sumOf",
                      sum.sumOf(),
                      "catch",
                      List.of(object("type", LIKELIHOOD, "errors", errors.ofSum(series)))));
            });
    return object("fleets", fleets);
  }

  private AgeTable numbers(FleetData fleet) {
    return Optional.ofNullable(fleet.tables().get(Quantity.CATCH))
        .orElseThrow(
            () ->
                sam.file.refuse(
                    "keyLogFsta",
                    "the fleet " + fleet.name() + " has no catch at age in the data."));
  }

  private Map<String, Object> fleet(int row, String name, String prefix, AgeTable numbers) {
    Keys states = sam.row("keyLogFsta", row);
    List<Integer> fished = sam.ages.toList().stream().filter(age -> states.at(age) >= 0).toList();
    Span ages = Span.covering(fished.stream().filter(numbers.ages()::contains).toList());
    if (ages.size() == 0) {
      throw sam.file.refuse(
          "keyLogFsta",
          "row " + (row + 1) + " has no key at the ages of its catch, " + numbers.ages() + ".");
    }
    AgeTable fitted =
        new AgeTable(
            numbers.years(),
            numbers.ages(),
            (year, age) -> states.at(age) < 0 ? Double.NaN : numbers.get(year, age));
    Series series = new Series(row, name, prefix + "catch." + LIKELIHOOD + ".", fitted, ages);
    Map<String, Object> process = fishing.of(row, prefix + "fishing.");
    Map<String, Object> likelihood = object("type", LIKELIHOOD);
    if (!ages.equals(Span.covering(fished))) {
      likelihood.put("ages", ages.toString());
    }
    errors.addTo(likelihood, series);
    Map<String, Object> multipliers = multipliers(series);
    if (!multipliers.isEmpty()) {
      likelihood.put("multipliers", multipliers);
    }
    return object("fishing", process, "catch", List.of(likelihood));
  }

  private Map<String, Object> multipliers(Series series) {
    int count = sam.file.keys("noScaledYears", List.of(0)).get(0);
    if (count <= 0) {
      return Map.of();
    }
    Stream.of("keyScaledYears", "keyParScaledYA").forEach(sam.file::require);
    List<Integer> years = sam.file.keys("keyScaledYears", Collections.nCopies(count, 0));
    List<List<Integer>> keys = sam.file.matrix("keyParScaledYA", sam.ages.size());
    if (keys.size() < count) {
      throw sam.file.refuse(
          "keyParScaledYA",
          "there are " + keys.size() + " rows, and $noScaledYears asks for " + count + ".");
    }
    CellGroups cells = new CellGroups();
    for (int i = 0; i < count; i++) {
      int year = years.get(i);
      Keys row = new Keys(sam.ages, keys.get(i));
      Set<Integer> used =
          series.ages().toList().stream()
              .filter(age -> series.has(year, age))
              .map(row::at)
              .collect(Collectors.toSet());
      if (!row.isEmpty()) {
        scaledYears.add(year);
      }
      if (used.stream().anyMatch(key -> key >= 0)) {
        scaledCatches.add(year);
      }
      series.ages().toList().stream()
          .filter(age -> used.contains(row.at(age)))
          .forEach(age -> cells.add(year, age, row.at(age)));
    }
    return cells.setting(
        series.ages(),
        (name, key) ->
            sam.parameters.add("logScale", key, series.prefix() + "multiplier[" + name + "]"));
  }
}
