package hybrid.plugins.population;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Fleet;
import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Management;
import hybrid.api.model.StockHistory;
import hybrid.api.slots.Fisheries;
import hybrid.api.slots.Fishing;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Each fleet's F: its fishing option's, or in a projection a recent pattern scaled to the Fbar that
 * is set.
 */
final class ManagedFishing {
  private final List<Fleet> fleets;
  private final Map<String, Fishing> options = new LinkedHashMap<>();
  private final Management management;

  /** Each year's F by active fleet, as the fishing options gave it. */
  private final Map<Integer, Map<String, AtAge>> unmanaged = new HashMap<>();

  ManagedFishing(List<Fleet> fleets, Fisheries fisheries, Management management) {
    this.fleets = fleets;
    this.management = management;
    fleets.forEach(fleet -> options.put(fleet.name(), fisheries.of(fleet)));
  }

  /** Returns the ages that each fleet catches, by its name. */
  Map<String, List<Integer>> fished(Span ages) {
    Map<String, List<Integer>> fished = new LinkedHashMap<>();
    options.forEach(
        (fleet, option) ->
            fished.put(fleet, ages.toList().stream().filter(option::fishes).toList()));
    return fished;
  }

  /** Declares a year, and returns log F by the name of each active fleet. */
  Map<String, AtAge> logF(int year, StockHistory past, Function<AtAge, Expr> fbarOf) {
    Map<String, AtAge> logF = new LinkedHashMap<>();
    Map<String, AtAge> own = new LinkedHashMap<>();
    for (Fleet fleet : fleets) {
      Fishing option = requireNonNull(options.get(fleet.name()));
      AtAge given = option.logF(year, past);
      if (fleet.isActive(year)) {
        logF.put(fleet.name(), given);
        own.put(
            fleet.name(), remembered(age -> option.fishes(age) ? given.at(age).exp() : Expr.of(0)));
      }
    }
    unmanaged.put(year, own);
    management
        .fbar(year)
        .filter(fbar -> !own.isEmpty())
        .ifPresent(
            fbar -> {
              Map<String, AtAge> patterns = new LinkedHashMap<>();
              for (Fleet fleet : fleets) {
                if (own.containsKey(fleet.name())) {
                  AtAge pattern = pattern(fleet.name(), year, fbarOf);
                  Expr effort = management.effort(fleet, year);
                  patterns.put(fleet.name(), remembered(age -> pattern.at(age).times(effort)));
                }
              }
              Expr logScale = fbar.dividedBy(fbarOf.apply(total(patterns))).log();
              patterns.forEach(
                  (fleet, pattern) -> logF.put(fleet, age -> logScale.plus(pattern.at(age).log())));
            });
    return logF;
  }

  /** Returns a fleet's mean F over Fbar, in those of the chosen years in which it fished. */
  private AtAge pattern(String fleet, int year, Function<AtAge, Expr> fbarOf) {
    List<Integer> chosen =
        management.selectivityYears().stream()
            .filter(each -> unmanaged.getOrDefault(each, Map.of()).containsKey(fleet))
            .toList();
    List<Map<String, AtAge>> years =
        (chosen.isEmpty() ? List.of(year) : chosen)
            .stream().map(each -> requireNonNull(unmanaged.get(each))).toList();
    List<Expr> levels = years.stream().map(rates -> fbarOf.apply(total(rates))).toList();
    return age ->
        Expr.sum(
                IntStream.range(0, years.size())
                    .mapToObj(
                        i ->
                            requireNonNull(years.get(i).get(fleet))
                                .at(age)
                                .dividedBy(levels.get(i)))
                    .toList())
            .dividedBy(years.size());
  }

  private static AtAge total(Map<String, AtAge> byFleet) {
    return age -> Expr.sum(byFleet.values().stream().map(rates -> rates.at(age)).toList());
  }

  private static AtAge remembered(AtAge values) {
    Map<Integer, Expr> known = new HashMap<>();
    return age -> known.computeIfAbsent(age, values::at);
  }
}
