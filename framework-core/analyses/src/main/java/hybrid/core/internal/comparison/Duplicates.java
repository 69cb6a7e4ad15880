package hybrid.core.internal.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Finds variants that came to the same fit, which an ensemble would count more than once. */
final class Duplicates {
  private Duplicates() {}

  static List<String> warnings(Group group, boolean stacked) {
    List<List<VariantResults>> sets = new ArrayList<>();
    for (VariantResults variant : group.members()) {
      sets.stream()
          .filter(set -> same(set.get(0), variant))
          .findFirst()
          .ifPresentOrElse(
              set -> set.add(variant), () -> sets.add(new ArrayList<>(List.of(variant))));
    }
    return sets.stream()
        .filter(set -> set.size() > 1)
        .map(
            set ->
                "These variants give the identical fit, and "
                    + (stacked
                        ? "share one weight: "
                        : "the ensemble weights each as a model of its own: ")
                    + set.stream()
                        .map(variant -> variant.name)
                        .sorted()
                        .collect(Collectors.joining("; "))
                    + ". Check that their settings take effect, or keep one.")
        .toList();
  }

  private static boolean same(VariantResults one, VariantResults other) {
    return Math.abs(one.number("nll") - other.number("nll")) < 1e-7
        && one.number("fixedEffects") == other.number("fixedEffects")
        && one.quantities().equals(other.quantities())
        && one.quantities().stream()
            .allMatch(
                quantity ->
                    one.series(quantity).keySet().stream()
                        .allMatch(
                            year ->
                                Math.abs(
                                        one.estimate(quantity, year)
                                            - other.estimate(quantity, year))
                                    <= 1e-5 * Math.abs(one.estimate(quantity, year))));
  }
}
