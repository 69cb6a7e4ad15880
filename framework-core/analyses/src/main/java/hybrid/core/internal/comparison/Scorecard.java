package hybrid.core.internal.comparison;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.Shapes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The checks of each variant, and whether they reject it. */
public final class Scorecard {
  public static final String TABLE = "scorecard.csv";
  public static final String SUMMARY = "scorecard.json";

  final List<VariantResults> variants;
  final List<Group> groups;
  final Thresholds limits;
  private final Map<String, List<Check>> checks = new LinkedHashMap<>();

  Scorecard(List<VariantResults> variants, List<Group> groups, Thresholds limits) {
    this.variants = variants;
    this.groups = groups;
    this.limits = limits;
    variants.forEach(
        variant -> checks.put(variant.name, new Checks(variant, limits).all(groupOf(variant))));
  }

  /** Returns the scorecard's files for the variants of a run, or for its one fit. */
  public static Results of(Results run, Thresholds limits) {
    List<VariantResults> variants = VariantResults.in(run);
    return new Scorecard(variants, Group.of(variants), limits).files();
  }

  Optional<Group> groupOf(VariantResults variant) {
    return groups.stream().filter(group -> group.members().contains(variant)).findFirst();
  }

  List<Check> checks(VariantResults variant) {
    return checks.getOrDefault(variant.name, List.of());
  }

  boolean passes(VariantResults variant) {
    return checks(variant).stream().noneMatch(Check::rejects);
  }

  /** Returns whether any check was run that could have rejected a converged variant. */
  boolean isTested(VariantResults variant) {
    return Stream.of(Check.Kind.RESIDUALS, Check.Kind.RHO, Check.Kind.RANK)
        .anyMatch(kind -> ran(variant, kind));
  }

  boolean ran(VariantResults variant, Check.Kind kind) {
    return checks(variant).stream()
        .anyMatch(check -> check.kind() == kind && check.outcome() != Check.Outcome.NOT_RUN);
  }

  private String verdict(VariantResults variant) {
    if (!passes(variant)) {
      return variant.converged() ? "rejected" : "no fit";
    }
    // The best of a group by AIC can still fit badly, so a rank alone is no pass.
    if (ran(variant, Check.Kind.RESIDUALS) && ran(variant, Check.Kind.RHO)) {
      return "passed";
    }
    return isTested(variant) ? "partly tested" : "not tested";
  }

  /**
   * Says if an ensemble rests on variants that are rejected. A share under a half percent is not
   * worth a warning.
   */
  Optional<String> warning(String ensemble, Map<String, Double> weights) {
    List<String> rejected =
        variants.stream()
            .filter(variant -> !passes(variant) && weights.getOrDefault(variant.name, 0.0) > 0)
            .map(variant -> variant.name)
            .toList();
    double share = rejected.stream().mapToDouble(name -> weights.getOrDefault(name, 0.0)).sum();
    if (share < 0.005) {
      return Optional.empty();
    }
    return Optional.of(
        "The ensemble of "
            + ensemble
            + " gives "
            + Wording.percent(share)
            + " of its weight to what the scorecard rejects: "
            + Wording.names(rejected)
            + ". "
            + (variants.stream().anyMatch(variant -> variant.isModel() && passes(variant))
                ? "To pool only the variants that pass, use --weights screened."
                : "No variant passes, so its intervals may be too narrow and its advice biased."));
  }

  /** Says what weights that rest on the scorecard could not take into account. */
  List<String> screeningWarnings() {
    List<VariantResults> kept =
        variants.stream().filter(variant -> variant.isModel() && passes(variant)).toList();
    if (kept.isEmpty()) {
      return List.of(
          "No variant passes the scorecard, so screened weights give no ensemble and no joint"
              + " advice. Improve the models, set other thresholds, or choose other weights.");
    }
    List<String> warnings = new ArrayList<>();
    for (Check.Kind kind : List.of(Check.Kind.RESIDUALS, Check.Kind.RHO)) {
      List<String> unchecked =
          kept.stream()
              .filter(variant -> !ran(variant, kind))
              .map(variant -> variant.name)
              .toList();
      if (!unchecked.isEmpty()) {
        warnings.add(
            "Screened weights keep "
                + Wording.names(unchecked)
                + " without the check of "
                + kind.phrase
                + ", which was not run.");
      }
    }
    List<String> unranked =
        kept.stream()
            .filter(variant -> !ran(variant, Check.Kind.RANK))
            .map(variant -> variant.name)
            .toList();
    boolean rankRejects =
        checks.values().stream()
            .flatMap(List::stream)
            .anyMatch(check -> check.kind() == Check.Kind.RANK && check.rejects());
    if (rankRejects && !unranked.isEmpty()) {
      warnings.add(
          "Screened weights keep "
              + Wording.names(unranked)
              + " without a rank by AIC, which rejected other variants. A variant has no rank if"
              + " its data or priors are unlike all others. To test it, add a rival with the same"
              + " data and priors.");
    }
    return warnings;
  }

  Results files() {
    Table table =
        new Table(
            "variant", "check", "subject", "value", "threshold", "verdict", "rejects", "note");
    checks.forEach(
        (name, own) ->
            own.forEach(
                check ->
                    table.add(
                        name,
                        Shapes.word(check.kind()),
                        check.subject(),
                        check.value(),
                        check.threshold(),
                        check.outcome().verdict,
                        check.rejects(),
                        check.note())));
    return new Results()
        .put(TABLE, table)
        .put(
            SUMMARY,
            Json.object(
                "formatVersion", Results.FORMAT_VERSION,
                "sentences", new Conclusions(this).sentences(),
                "thresholds", limits.json(),
                "rules", rules(),
                "variants",
                    variants.stream()
                        .map(
                            variant ->
                                Json.object("name", variant.name, "verdict", verdict(variant)))
                        .toList()));
  }

  private List<String> rules() {
    return List.of(
        "A variant is rejected if a residual test has p under "
            + Wording.exact(limits.residualP())
            + " after Holm's adjustment for the number of tests; if Mohn's rho is outside "
            + Wording.exact(limits.rhoLower())
            + " to "
            + Wording.exact(limits.rhoUpper())
            + " and beyond the fit's own uncertainty; or if it is over "
            + Wording.exact(limits.deltaAic())
            + " AIC units behind the best of its group.",
        "A parameter at a boundary, a MASE over "
            + Wording.exact(limits.mase())
            + ", and a rho outside those limits but within the uncertainty only ask for caution.");
  }
}
