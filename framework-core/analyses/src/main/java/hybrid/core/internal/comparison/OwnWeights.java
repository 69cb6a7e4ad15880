package hybrid.core.internal.comparison;

import hybrid.api.data.InputException;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.PlainText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The weights that a user gives to variants by name. */
final class OwnWeights {
  private OwnWeights() {}

  static void check(Json given, List<String> names) {
    given
        .members()
        .forEach(
            (name, weight) -> {
              if (!names.contains(name)) {
                throw weight.refuse(
                    "there is no variant \""
                        + name
                        + "\" to weight. "
                        + InputException.suggest(name, names));
              }
              if (!weight.isNumber() || weight.number() < 0) {
                throw weight.expected("a weight of 0 or more");
              }
            });
    double sum = sum(given, names);
    if (sum == 0 || !Double.isFinite(sum)) {
      throw given.refuse(
          "the weights sum to "
              + (sum == 0 ? "0" : "too large a number")
              + ". Give at least one variant a positive weight, such as 1.");
    }
  }

  /**
   * Returns the positive weights of the variants that can be pooled, scaled to sum to 1, and says
   * what that changed.
   */
  static Map<String, Double> of(Json given, List<VariantResults> variants, AnalysisResults into) {
    List<String> names = variants.stream().map(variant -> variant.name).toList();
    check(given, names);
    List<String> unnamed = names.stream().filter(name -> given.find(name).isEmpty()).toList();
    if (!unnamed.isEmpty()) {
      into.warnings.add(
          "Your weights do not name "
              + Wording.names(unnamed)
              + ", so the ensemble leaves "
              + (unnamed.size() == 1 ? "it" : "them")
              + " out. If you mean that, give a weight of 0.");
    }
    double total = sum(given, names);
    if (Math.abs(total - 1) > 1e-9) {
      into.notes.add(
          "your weights sum to " + PlainText.number(total) + ", and are rescaled to sum to 1");
    }
    List<String> kept = new ArrayList<>();
    List<String> lost = new ArrayList<>();
    variants.stream()
        .filter(variant -> weight(given, variant.name) > 0)
        .forEach(variant -> (variant.isModel() ? kept : lost).add(variant.name));
    if (!lost.isEmpty()) {
      into.warnings.add(
          "You gave "
              + Wording.percent(sum(given, lost) / total)
              + " of the weight to "
              + Wording.names(lost)
              + ", which did not converge or cannot be pooled for lack of a likelihood. "
              + (kept.isEmpty()
                  ? "There is no ensemble."
                  : "The other weights are rescaled to sum to 1, so this is not the ensemble that"
                      + " you asked for."));
    }
    double sum = sum(given, kept);
    Map<String, Double> weights = new LinkedHashMap<>();
    kept.forEach(name -> weights.put(name, weight(given, name) / sum));
    return weights;
  }

  static double share(Json given, String name) {
    return weight(given, name) / sum(given, List.copyOf(given.members().keySet()));
  }

  private static double weight(Json given, String name) {
    return given.find(name).map(Json::number).orElse(0.0);
  }

  private static double sum(Json given, List<String> names) {
    return names.stream().mapToDouble(name -> weight(given, name)).sum();
  }
}
