package hybrid.core.internal.model;

import hybrid.api.data.Survey;
import hybrid.core.internal.engine.Domain;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.spec.Spec;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The "parameters" of a spec: starts, fixed values, priors and ties, by name. */
public final class Overrides {
  private final Map<String, Json> entries;
  private final Set<String> used = new HashSet<>();

  Overrides(Spec spec) {
    entries = spec.parameters();
    entries
        .values()
        .forEach(
            entry -> {
              entry.allowing(List.of("start", "fixed", "prior", "sameAs"));
              if (entry.find("sameAs").isPresent() && entry.members().size() > 1) {
                throw entry.refuse(
                    "a parameter that is the same as another takes that one's start, fixed value"
                        + " and prior. Give them there.");
              }
              if (entry.find("fixed").isPresent() && entry.find("prior").isPresent()) {
                throw entry.refuse("a fixed parameter cannot have a prior. Remove one of them.");
              }
            });
  }

  /** Returns the entry for a name. A name without brackets covers all of its groups. */
  Optional<Json> find(String name, boolean withGroups) {
    if (entries.isEmpty()) {
      return Optional.empty();
    }
    String exact = Survey.canonical(name);
    String family = withGroups ? exact.replaceFirst("\\[[^\\[]*]$", "") : exact;
    Json found = null;
    for (Map.Entry<String, Json> entry : entries.entrySet()) {
      String given = Survey.canonical(entry.getKey());
      if (given.equals(exact) || given.equals(family)) {
        used.add(entry.getKey());
        found = found == null || given.equals(exact) ? entry.getValue() : found;
      }
    }
    return Optional.ofNullable(found);
  }

  /** Returns the name at the end of a parameter's chain of "sameAs"; its own if it has none. */
  String root(String name) {
    Set<String> seen = new HashSet<>();
    String root = name;
    for (Optional<Json> next = sameAs(root); next.isPresent(); next = sameAs(root)) {
      // A whole family may be tied to one of its own members.
      if (Survey.canonical(next.get().text()).equals(Survey.canonical(root))) {
        break;
      }
      if (!seen.add(Survey.canonical(root))) {
        throw next.get().refuse("these parameters are tied in a circle. Remove one \"sameAs\".");
      }
      root = next.get().text();
    }
    return root;
  }

  Optional<Json> sameAs(String name) {
    return find(name, true).flatMap(entry -> entry.find("sameAs"));
  }

  /** Returns the entries that named nothing. */
  Map<String, Json> unused() {
    Map<String, Json> unused = new LinkedHashMap<>(entries);
    unused.keySet().removeAll(used);
    return unused;
  }

  /** Returns a natural value on the working scale, or refuses one outside the domain. */
  public static double working(Json value, Domain domain) {
    double working = domain.working(value.number());
    if (!Double.isFinite(working)) {
      throw value.expected(
          domain == Domain.POSITIVE
              ? "greater than 0"
              : "between " + (domain == Domain.PROPORTION ? 0 : -1) + " and 1, the ends excluded");
    }
    return working;
  }
}
