package hybrid.core.internal.comparison;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a scorecard shows, in a few plain sentences. */
final class Conclusions {
  /** With more rejected variants than this, the reasons are counted and not told one by one. */
  private static final int MOST_TOLD = 5;

  private final Scorecard card;
  private final List<VariantResults> fitted;
  private final List<VariantResults> kept;
  private final List<VariantResults> rejected;
  private final List<String> sentences = new ArrayList<>();

  Conclusions(Scorecard card) {
    this.card = card;
    fitted = card.variants.stream().filter(VariantResults::converged).toList();
    kept = fitted.stream().filter(card::passes).toList();
    rejected = fitted.stream().filter(variant -> !card.passes(variant)).toList();
  }

  List<String> sentences() {
    headline();
    List<VariantResults> unfitted =
        card.variants.stream().filter(variant -> !variant.converged()).toList();
    if (!unfitted.isEmpty()) {
      sentences.add(
          "There is no converged fit of "
              + names(unfitted)
              + ", which is no evidence for or against the hypothesis.");
    }
    rejections();
    slots();
    ties();
    cautions();
    sentences.addAll(
        new Consequences(kept.isEmpty() ? fitted : kept, fitted, !kept.isEmpty()).sentences());
    notRun();
    return sentences;
  }

  private void headline() {
    int count = card.variants.size();
    if (kept.isEmpty()) {
      sentences.add(
          count == 1 ? "The model does not pass." : "None of the " + count + " variants passes.");
    } else if (kept.stream().noneMatch(card::isTested) && rejected.isEmpty()) {
      sentences.add("No check that could reject a converged fit was run.");
    } else if (count == 1) {
      sentences.add("No check that was run rejects the model.");
    } else {
      sentences.add(
          kept.size() == count
              ? "No check that was run rejects any of the " + count + " variants."
              : "Of the "
                  + count
                  + " variants, "
                  + kept.size()
                  + (kept.size() == 1 ? " is" : " are")
                  + " not rejected"
                  + (kept.size() <= 4 ? ": " + names(kept) : "")
                  + ".");
    }
  }

  private void rejections() {
    if (rejected.size() <= MOST_TOLD) {
      rejected.forEach(
          variant ->
              sentences.add(
                  "The data reject "
                      + Wording.quoted(variant.name)
                      + ": "
                      + reasons(variant, Check.Outcome.REJECTS)
                      + "."));
      return;
    }
    List<String> counts = new ArrayList<>();
    for (Check.Kind kind : Check.Kind.values()) {
      long count =
          rejected.stream().filter(variant -> has(variant, kind, Check.Outcome.REJECTS)).count();
      if (count > 0) {
        counts.add(count + " by " + kind.phrase);
      }
    }
    sentences.add("The data reject " + rejected.size() + " variants: " + Wording.and(counts) + ".");
  }

  /** Tells the worst finding of each kind, which comes first among its checks. */
  private String reasons(VariantResults variant, Check.Outcome outcome) {
    Map<Check.Kind, List<Check>> byKind =
        card.checks(variant).stream()
            .filter(check -> check.outcome() == outcome)
            .collect(Collectors.groupingBy(Check::kind, TreeMap::new, Collectors.toList()));
    return byKind.values().stream()
        .map(
            checks ->
                checks.get(0).note()
                    + (checks.size() == 1
                        ? ""
                        : " (also flagged: "
                            + checks.stream()
                                .skip(1)
                                .map(Check::subject)
                                .collect(Collectors.joining(", "))
                            + ")"))
        .collect(Collectors.joining("; "));
  }

  /** Says of each slot of a grid which of its options survive in some combination. */
  private void slots() {
    Map<String, Map<String, Boolean>> survives = new LinkedHashMap<>();
    fitted.forEach(
        variant ->
            variant
                .summary
                .get("levels")
                .members()
                .forEach(
                    (slot, label) ->
                        survives
                            .computeIfAbsent(slot, key -> new LinkedHashMap<>())
                            .merge(label.text(), card.passes(variant), Boolean::logicalOr)));
    survives.forEach(
        (slot, options) -> {
          List<String> left =
              options.entrySet().stream()
                  .filter(Map.Entry::getValue)
                  .map(Map.Entry::getKey)
                  .toList();
          List<String> gone =
              options.keySet().stream().filter(label -> !left.contains(label)).toList();
          if (options.size() > 1 && !left.isEmpty() && !rejected.isEmpty()) {
            sentences.add(
                "For "
                    + slot
                    + ", "
                    + (gone.isEmpty()
                        ? "no option is ruled out: each is in a variant that is not rejected"
                        : "every fitted variant with "
                            + Wording.names(gone).replace("\" and ", "\" or ")
                            + " is rejected, which leaves "
                            + Wording.names(left))
                    + ".");
          }
        });
  }

  private void ties() {
    List<VariantResults> tested = kept.stream().filter(card::isTested).toList();
    if (tested.size() < 2) {
      return;
    }
    boolean ranked =
        tested.stream().map(card::groupOf).distinct().count() == 1
            && tested.stream().allMatch(variant -> card.ran(variant, Check.Kind.RANK));
    String who =
        tested.size() <= 4
            ? names(tested)
            : "the " + tested.size() + " that were tested and remain";
    if (ranked) {
      Group group = card.groupOf(tested.get(0)).orElseThrow();
      List<VariantResults> order = group.members().stream().filter(tested::contains).toList();
      double lead = group.deltaAic(order.get(1)) - group.deltaAic(order.get(0));
      sentences.add(
          "These checks cannot tell "
              + who
              + " apart at their thresholds. "
              + Wording.quoted(order.get(0).name)
              + (lead < 0.05
                  ? " ties with " + Wording.quoted(order.get(1).name) + " for the lowest AIC."
                  : " has the lowest AIC of them, by " + Wording.decimals(lead, 1) + "."));
    } else {
      sentences.add(
          "These checks cannot tell "
              + who
              + " apart, and AIC cannot rank "
              + (tested.size() == 2 ? "one against the other." : "them all together."));
    }
  }

  private void cautions() {
    List<VariantResults> flagged =
        kept.stream()
            .filter(variant -> !reasons(variant, Check.Outcome.CAUTION).isEmpty())
            .toList();
    if (flagged.size() > 3) {
      sentences.add(
          "Of those that remain, " + flagged.size() + " have flags that ask for caution.");
    } else {
      flagged.forEach(
          variant ->
              sentences.add(
                  "Take care with "
                      + Wording.quoted(variant.name)
                      + ": "
                      + reasons(variant, Check.Outcome.CAUTION)
                      + "."));
    }
    Map<String, List<Check>> bySurvey =
        fitted.stream()
            .flatMap(variant -> card.checks(variant).stream())
            .filter(
                check ->
                    check.kind() == Check.Kind.HINDCAST && check.outcome() != Check.Outcome.NOT_RUN)
            .collect(Collectors.groupingBy(Check::subject, TreeMap::new, Collectors.toList()));
    bySurvey
        .values()
        .removeIf(
            checks ->
                checks.size() < 2
                    || checks.stream().anyMatch(check -> check.outcome() == Check.Outcome.PASSED));
    if (!bySurvey.isEmpty()) {
      sentences.add(
          "Every variant that predicts "
              + Wording.names(List.copyOf(bySurvey.keySet()))
              + " has a MASE over "
              + Wording.exact(card.limits.mase())
              + " there, which says more about the survey than about the choice of variant.");
    }
  }

  private void notRun() {
    List<String> missing =
        Stream.of(Check.Kind.RESIDUALS, Check.Kind.RHO, Check.Kind.HINDCAST)
            .filter(kind -> fitted.stream().anyMatch(variant -> !card.ran(variant, kind)))
            .map(
                kind ->
                    kind.phrase
                        + (fitted.stream().anyMatch(variant -> card.ran(variant, kind))
                            ? " (for some variants)"
                            : ""))
            .toList();
    if (!missing.isEmpty()) {
      sentences.add("Not checked: " + Wording.and(missing) + ".");
    }
  }

  private boolean has(VariantResults variant, Check.Kind kind, Check.Outcome outcome) {
    return card.checks(variant).stream()
        .anyMatch(check -> check.kind() == kind && check.outcome() == outcome);
  }

  private static String names(List<VariantResults> variants) {
    return Wording.names(variants.stream().map(variant -> variant.name).toList());
  }
}
