package hybrid.core.internal.comparison;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.settings.Shapes;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Variant;
import hybrid.core.internal.spec.Variants;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How variants are judged and weighted.
 *
 * @param rule the rule for the weights, unless the user gives them
 * @param own the user's weights by variant; null if there are none
 */
public record ComparisonSettings(Ensemble.Weights rule, @Nullable Json own, Thresholds thresholds) {

  /** The word under which the user's own weights are stored. */
  private static final String OWN = "own";

  /** Returns a rule with the default thresholds. */
  public static ComparisonSettings of(Ensemble.Weights rule) {
    return new ComparisonSettings(rule, null, Thresholds.read(Json.object()));
  }

  /** Reads the keys "weights" and "scorecard", as a comparison file has them. */
  public static ComparisonSettings read(Json given) {
    Optional<Json> weights = given.find("weights");
    return new ComparisonSettings(
        weights
            .filter(each -> !each.isObject())
            .map(ComparisonSettings::rule)
            .orElse(Ensemble.Weights.EQUAL),
        weights.filter(Json::isObject).orElse(null),
        Thresholds.read(given.find("scorecard").orElse(Json.object())));
  }

  /** Returns the words for the rules. */
  public static List<String> rules() {
    return Arrays.stream(Ensemble.Weights.values()).map(Shapes::word).toList();
  }

  private static Ensemble.Weights rule(Json word) {
    return Arrays.stream(Ensemble.Weights.values())
        .filter(rule -> word.isText() && Shapes.word(rule).equalsIgnoreCase(word.text()))
        .findFirst()
        .orElseThrow(
            () ->
                word.expected(
                    "one of "
                        + String.join(", ", rules())
                        + ", or a weight for each variant by name"));
  }

  String word() {
    return own == null ? Shapes.word(rule) : OWN;
  }

  /** Returns whether a variant that is left out of the ensemble was given no weight on purpose. */
  boolean selects() {
    return own != null || rule == Ensemble.Weights.SCREENED;
  }

  /** Returns the settings of a comparison file, with those of the command line in their place. */
  public static ComparisonSettings of(Variants variants, Json flags) {
    ComparisonSettings settings =
        read(
            Inheritance.merge(
                flags.find("weights").isPresent()
                    ? variants.settings().without("weights")
                    : variants.settings(),
                flags));
    if (settings.own != null && !variants.isComparison()) {
      throw settings.own.refuse(
          "weights by name need several variants, and this is one spec. Name a comparison file, or"
              + " more specs.");
    }
    if (settings.own != null) {
      OwnWeights.check(settings.own, variants.list().stream().map(Variant::name).toList());
    }
    return settings;
  }

  /**
   * Returns one variant's part of a weight, where there are no results from which a rule could find
   * it.
   */
  public static double share(double whole, Variants variants, String name) {
    ComparisonSettings settings = of(variants, Json.object());
    if (settings.own != null) {
      return whole * OwnWeights.share(settings.own, name);
    }
    if (settings.rule != Ensemble.Weights.EQUAL) {
      throw variants
          .settings()
          .get("weights")
          .refuse(
              "a closed loop cannot work out "
                  + settings.word()
                  + " weights. Run the comparison, and give the weights in its comparison.csv by"
                  + " name, here or as the operating model's \"weight\".");
    }
    return whole / variants.list().size();
  }
}
