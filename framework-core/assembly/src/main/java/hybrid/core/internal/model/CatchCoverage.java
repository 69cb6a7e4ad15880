package hybrid.core.internal.model;

import hybrid.api.data.Cell;
import hybrid.api.data.Span;
import hybrid.core.internal.data.ModelFleet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Warns of years in which a model fishes with no catch to show for it, or counts a catch twice. */
final class CatchCoverage {
  private CatchCoverage() {}

  static List<String> warnings(DeclaredModel model) {
    List<String> warnings = new ArrayList<>();
    Span years = model.data().fittedYears();
    int last = model.lastCatchYear();
    if (last < years.last()) {
      warnings.add(
          "No catch is fitted for "
              + new Span(last + 1, years.last())
              + ", so the F and the catch shown there are the model's forecast, not estimates from"
              + " the fishery.");
    }
    Map<String, Set<Integer>> fitted =
        model
            .catchCells()
            .collect(
                Collectors.groupingBy(
                    Cell::source, Collectors.mapping(Cell::year, Collectors.toSet())));
    for (ModelFleet fleet : model.data().catchSources()) {
      if (fleet.isAll() || !fleet.members().isEmpty()) {
        continue;
      }
      Set<Integer> own = fitted.getOrDefault(fleet.name(), Set.of());
      Set<Integer> summed =
          model.data().catchSources().stream()
              .filter(sum -> sum.members().contains(fleet))
              .flatMap(sum -> fitted.getOrDefault(sum.name(), Set.of()).stream())
              .collect(Collectors.toSet());
      List<Integer> unseen =
          new Span(years.first(), last)
              .toList().stream()
                  .filter(
                      year -> fleet.isActive(year) && !own.contains(year) && !summed.contains(year))
                  .toList();
      if (!unseen.isEmpty()) {
        warnings.add(
            "The fleet "
                + fleet.name()
                + " has no fitted catch in "
                + Span.describe(unseen)
                + ", and still fishes then. If it did not, give the years in which it did as its"
                + " \"years\".");
      }
      summed.retainAll(own);
      if (!summed.isEmpty()) {
        warnings.add(
            "The catch of the fleet "
                + fleet.name()
                + " in "
                + Span.describe(summed)
                + " is fitted both by itself and in a sum of fleets, as if the two were"
                + " independent.");
      }
    }
    return warnings;
  }
}
