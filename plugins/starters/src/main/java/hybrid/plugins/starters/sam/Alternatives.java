package hybrid.plugins.starters.sam;

import static hybrid.plugins.starters.Drafts.object;
import static java.util.Objects.requireNonNull;

import hybrid.api.data.DataSet;
import hybrid.api.data.Quantity;
import hybrid.plugins.starters.CovariateVariants;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The questions that a working group asks of its accepted model, each as one change to the spec.
 */
final class Alternatives {
  private static final int RECENT_YEARS = 5;

  private final Map<String, Object> spec;
  private final Map<String, Object> variants = object("base", object());

  private Alternatives(Map<String, Object> spec) {
    this.spec = spec;
  }

  /** Returns the variants of a first comparison, by label. All of them fit the same data. */
  static Map<String, Object> around(Map<String, Object> spec, DataSet data) {
    Alternatives alternatives = new Alternatives(spec);
    alternatives.fishing();
    alternatives.recruitment();
    alternatives.mortality(data);
    alternatives.misreporting(data);
    alternatives.surveyErrors();
    return alternatives.variants;
  }

  private void fishing() {
    if (spec.containsKey("fleets")) {
      return;
    }
    Map<String, Object> fishing = members(spec.get("fishing"));
    Object ages =
        fishing.containsKey("states")
            ? ((List<?>) requireNonNull(fishing.get("states")))
                .stream().flatMap(state -> ((List<?>) state).stream()).toList()
            : requireNonNull(fishing.get("ages"));
    replace("constant selectivity", "fishing", object("type", "separable", "ages", ages));
    replace("F about a mean", "fishing", object("type", "ar1-ar1", "ages", ages));
  }

  private void recruitment() {
    if (List.of("ar1", "mean").contains(members(spec.get("recruitment")).get("type"))) {
      replace("recruitment drifts", "recruitment", object("type", "random-walk"));
    } else {
      replace("recruitment about a mean", "recruitment", object("type", "ar1"));
    }
  }

  private void mortality(DataSet data) {
    if (!members(spec.get("biology")).containsKey("naturalMortality")) {
      variants.put(
          "M varies",
          object("naturalMortality", object("variation", object("type", "ar1", "ages", "all"))));
      variants.putAll(CovariateVariants.of(data, spec));
    }
  }

  /** Gives the last years' catch one multiplier, unless the model already has any. */
  private void misreporting(DataSet data) {
    List<Integer> years = requireNonNull(data.tables().get(Quantity.CATCH)).yearsWithData();
    Map<String, Object> fleets = members(spec.get("fleets"));
    Map<String, Map<String, Object>> entries = new LinkedHashMap<>();
    fleets.forEach((name, entry) -> entries.put(name, members(entry)));
    if (fleets.isEmpty()) {
      entries.put("", spec);
    }
    if (years.size() < 3 * RECENT_YEARS) {
      return;
    }
    int first = years.get(years.size() - RECENT_YEARS);
    entries
        .keySet()
        .removeIf(
            name ->
                data.fleets().stream()
                    .anyMatch(
                        fleet ->
                            fleet.name().equals(name)
                                && (!fleet.sumOf().isEmpty()
                                    || requireNonNull(fleet.tables().get(Quantity.CATCH))
                                        .yearsWithData()
                                        .stream()
                                        .noneMatch(year -> year >= first))));
    Map<String, Object> changed = object();
    Map<String, Object> ties = object();
    UnaryOperator<String> parameter =
        fleet -> "fleets." + fleet + ".catch.numbers-at-age.multiplier[recent]";
    for (Map.Entry<String, Map<String, Object>> entry : entries.entrySet()) {
      Map<String, Object> likelihood =
          members(((List<?>) requireNonNull(entry.getValue().get("catch"))).get(0));
      if (likelihood.put("multipliers", object("recent", List.of(object("years", first + "+"))))
          != null) {
        return;
      }
      changed.keySet().stream()
          .findFirst()
          .ifPresent(
              root ->
                  ties.put(
                      parameter.apply(entry.getKey()), object("sameAs", parameter.apply(root))));
      changed.put(entry.getKey(), object("catch", List.of(likelihood)));
    }
    if (!changed.isEmpty()) {
      variants.put(
          "catch misreported since " + first,
          fleets.isEmpty()
              ? requireNonNull(changed.get(""))
              : object("fleets", changed, "parameters", ties));
    }
  }

  /** Correlates the errors of the surveys that have several ages and plain errors. */
  private void surveyErrors() {
    Map<String, Object> changed = object();
    members(spec.get("surveys"))
        .forEach(
            (name, entry) -> {
              if (members(entry).get("sdAges") instanceof List<?> groups
                  && (groups.size() > 1 || groups.get(0).toString().contains("-"))) {
                changed.put(name, object("correlation", "ar1"));
              }
            });
    if (!changed.isEmpty()) {
      variants.put("correlated survey errors", object("surveys", changed));
    }
  }

  /** Puts another option in a slot. What the spec says of the old one's parameters goes with it. */
  private void replace(String label, String slot, Map<String, Object> option) {
    Map<String, @Nullable Object> dropped = new LinkedHashMap<>();
    members(spec.get("parameters"))
        .forEach(
            (name, entry) -> {
              if (name.startsWith(slot + ".") && !name.equals("recruitment.sd")) {
                dropped.put(name, null);
              }
            });
    variants.put(
        label,
        dropped.isEmpty() ? object(slot, option) : object(slot, option, "parameters", dropped));
  }

  /** Returns a copy of an object's members; none if there is no object. */
  private static Map<String, Object> members(@Nullable Object json) {
    Map<String, Object> members = object();
    if (json instanceof Map<?, ?> map) {
      map.forEach((key, value) -> members.put(key.toString(), value));
    }
    return members;
  }
}
