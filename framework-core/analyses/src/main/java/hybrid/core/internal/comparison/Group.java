package hybrid.core.internal.comparison;

import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.json.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * Variants that fit the same observations on the same scales, best first. Only within one does AIC
 * compare.
 */
record Group(String label, List<VariantResults> members) {
  static List<Group> of(List<VariantResults> variants) {
    List<Group> groups = new ArrayList<>();
    variants.stream()
        .filter(VariantResults::isModel)
        .collect(
            Collectors.groupingBy(
                variant -> variant.summary.get("fitted").toString(),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .forEach(
            members ->
                groups.add(
                    new Group(
                        (char) ('A' + groups.size() % 26)
                            + (groups.size() < 26 ? "" : Integer.toString(groups.size() / 26)),
                        members.stream()
                            .sorted(
                                Comparator.comparingDouble(variant -> diffuseAic(variant, members)))
                            .toList())));
    return groups;
  }

  /**
   * The AIC that treats diffuse states as fixed effects: 2 nll + log det(2 pi V) + 2 (fixed effects
   * + diffuse states). If one member lacks the determinant, all go without it.
   */
  private static double diffuseAic(VariantResults variant, List<VariantResults> members) {
    return variant.number("aic")
        + 2 * variant.number("diffuseStates")
        + (incomplete(members).isEmpty() ? variant.number("diffuseLogDet") : 0);
  }

  double diffuseAic(VariantResults variant) {
    return diffuseAic(variant, members);
  }

  private static List<String> incomplete(List<VariantResults> members) {
    return members.stream()
        .filter(variant -> Double.isNaN(variant.number("diffuseLogDet")))
        .map(variant -> variant.name)
        .toList();
  }

  double deltaAic(VariantResults variant) {
    return diffuseAic(variant) - diffuseAic(members.get(0));
  }

  /** Says so if the ranks had to do without the determinant. */
  void judgeRanks(AnalysisResults into) {
    List<String> old = incomplete(members);
    if (old.isEmpty() || members.size() < 2) {
      return;
    }
    String cause =
        "the results of "
            + VariantResults.some(old)
            + " lack the term diffuseLogDet, as all from release 1.0.0 do";
    if (!ranksHold()) {
      into.warnings.add(
          "The AIC ranks and AIC weights of group "
              + label
              + " cannot be trusted: its variants' diffuse states differ, and "
              + cause
              + ". Without it, AIC favours fixed effects over diffuse states. Fit those variants"
              + " again.");
    } else {
      into.notes.add(
          "the AIC differences of group "
              + label
              + " are approximate, since "
              + cause
              + ". Its variants have the same diffuse states");
    }
  }

  /** Says how this group's observations differ from another's. */
  String differenceFrom(Group other) {
    Map<String, Json> own = fitted();
    Map<String, Json> theirs = other.fitted();
    StringJoiner differences = new StringJoiner("; ");
    theirs.keySet().stream()
        .filter(part -> !own.containsKey(part))
        .forEach(part -> differences.add("it leaves out " + part));
    own.forEach(
        (part, json) -> {
          Json counterpart = theirs.get(part);
          if (counterpart == null) {
            differences.add("it adds " + part);
          } else if (!json.get("scale").text().equals(counterpart.get("scale").text())) {
            differences.add(
                "it fits "
                    + part
                    + " as "
                    + json.get("scale").text()
                    + ", not as "
                    + counterpart.get("scale").text());
          } else if (json.get("count").integer() != counterpart.get("count").integer()) {
            differences.add(
                "it fits " + describe(json) + " of " + part + ", not " + describe(counterpart));
          } else if (!json.toString().equals(counterpart.toString())) {
            differences.add("it has other values, limits or bounds for " + part);
          }
        });
    return differences.toString();
  }

  private static String describe(Json part) {
    return part.get("count")
        + " values"
        + (part.get("censored").integer() > 0
            ? " (" + part.get("censored") + " of them censored zeros)"
            : "");
  }

  private Map<String, Json> fitted() {
    return members.get(0).summary.get("fitted").members();
  }

  /** Returns false if AIC differences lack a term that does not cancel between these variants. */
  boolean ranksHold() {
    return incomplete(members).isEmpty()
        || members.stream().map(VariantResults::diffuseStates).distinct().count() == 1;
  }
}
