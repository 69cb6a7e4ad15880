package hybrid.core.internal.comparison;

import hybrid.core.internal.diagnostics.Hindcast;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Whether the variants' hindcasts knew the same about the years that they predicted. */
final class HindcastTerms {
  private HindcastTerms() {}

  /**
   * Returns a warning for each setting, or else for the later inputs, that only some variants had.
   */
  static List<String> warnings(List<VariantResults> models) {
    List<VariantResults> scored =
        models.stream().filter(each -> !each.files.rows("hindcast.csv").isEmpty()).toList();
    List<String> warnings = new ArrayList<>();
    setting(scored, "keepCatch", "--keep-catch").ifPresent(warnings::add);
    setting(scored, "unknownCovariates", "--unknown-covariates").ifPresent(warnings::add);
    if (warnings.isEmpty()) {
      // Results of release 1.0.0 do not record their inputs.
      inputs(scored.stream().filter(each -> each.files.has(Hindcast.RECORD)).toList())
          .ifPresent(warnings::add);
    }
    return warnings;
  }

  private static Optional<String> setting(List<VariantResults> scored, String key, String flag) {
    Map<Boolean, List<String>> names =
        scored.stream()
            .collect(
                Collectors.partitioningBy(
                    each ->
                        each.files
                            .json(Hindcast.RECORD)
                            .map(json -> json.get(key).bool())
                            .orElse(false),
                    Collectors.mapping(each -> each.name, Collectors.toList())));
    List<String> with = names.getOrDefault(true, List.of());
    List<String> without = names.getOrDefault(false, List.of());
    return with.isEmpty() || without.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The hindcasts were run under different settings: ["
                + VariantResults.some(with)
                + "] with "
                + flag
                + ", and ["
                + VariantResults.some(without)
                + "] without it. Their scores, and any weights from them, cannot be compared. Run"
                + " them again with the same flags.");
  }

  private static Optional<String> inputs(List<VariantResults> recorded) {
    Map<String, List<String>> readers = new TreeMap<>();
    recorded.forEach(
        variant ->
            variant
                .files
                .json(Hindcast.RECORD)
                .orElseThrow()
                .get("laterInputs")
                .items()
                .forEach(
                    input ->
                        readers
                            .computeIfAbsent(input.text(), key -> new ArrayList<>())
                            .add(variant.name)));
    readers.values().removeIf(names -> names.size() == recorded.size());
    if (readers.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "Some hindcasts know more than others about the years that they predict. "
            + readers.entrySet().stream()
                .map(
                    each ->
                        "Only ["
                            + VariantResults.some(each.getValue())
                            + "] read the later "
                            + each.getKey()
                            + ". ")
                .collect(Collectors.joining())
            + "That can favour them in the hindcast scores, and in any weights from them."
            + (readers.keySet().stream().anyMatch(input -> input.startsWith("covariate "))
                ? " Add --unknown-covariates to forecast the covariates instead."
                : ""));
  }
}
