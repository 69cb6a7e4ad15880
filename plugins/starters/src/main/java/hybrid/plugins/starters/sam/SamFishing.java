package hybrid.plugins.starters.sam;

import static hybrid.plugins.starters.Drafts.object;
import static hybrid.plugins.starters.sam.SamFile.NONE;

import hybrid.api.data.Span;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** Translates each catch fleet's process of F. */
final class SamFishing {
  /** The correlation that corFlag 4 holds. */
  private static final double NEARLY_ONE = 0.99;

  private final Configuration sam;
  private final Set<Integer> taken = new HashSet<>();
  private int correlations;

  SamFishing(Configuration sam) {
    this.sam = sam;
  }

  /** Returns a fleet's fishing option. Fleets are asked for in the order of their rows. */
  Map<String, Object> of(int fleet, String prefix) {
    Keys states = sam.row("keyLogFsta", fleet);
    SortedMap<Integer, List<Span>> byKey =
        states.runs().stream()
            .collect(
                Collectors.groupingBy(
                    run -> states.at(run.first()), TreeMap::new, Collectors.toList()));
    if (!Collections.disjoint(taken, byKey.keySet())) {
      sam.lacks("keyLogFsta", "each fleet has its own states of F here");
    }
    taken.addAll(byKey.keySet());
    boolean inOrder =
        byKey.size() == states.runs().size()
            && byKey.values().stream().flatMap(List::stream).toList().equals(states.runs());
    String flag = sam.choose("corFlag", fleet, "2", "0", "1", "3", "4");
    Map<String, Object> fishing =
        object("type", flag.equals("3") ? "separable-ar1" : "mvn-random-walk");
    if (inOrder) {
      fishing.put("ages", states.groups());
    } else {
      fishing.put(
          "states",
          byKey.values().stream().map(runs -> runs.stream().map(Span::toString).toList()).toList());
    }
    if (flag.equals("3")) {
      addSeparable(byKey.values().stream().map(runs -> runs.get(0).first()).toList(), prefix);
      return fishing;
    }
    fishing.put("sdAges", sds(fleet, states, prefix));
    fishing.put(
        "correlation",
        flag.equals("0") ? "independent" : flag.equals("2") ? "ar1" : "compound-symmetry");
    if (flag.equals("4") && byKey.size() > 1) {
      fishing.put("rho", NEARLY_ONE);
    } else if (!flag.equals("0") && byKey.size() > 1) {
      sam.parameters.add("itrans_rho", correlations++, prefix + "rho", Math::tanh);
    }
    if (flag.equals("2") && byKey.lastKey() - byKey.firstKey() >= byKey.size()) {
      sam.lacks(
          "keyLogFsta", "a gap in a fleet's keys does not weaken the correlation of its F here");
    }
    if (sam.mixture("fracMixF", 0) > 0) {
      fishing.put("heavyTails", sam.mixture("fracMixF", 0));
    }
    if (SamStock.estimatesStart(sam)) {
      fishing.put("start", "estimated-mean");
    }
    return fishing;
  }

  /** A state takes the sd of the first age that holds it. */
  private List<String> sds(int fleet, Keys states, String prefix) {
    Keys given = sam.row("keyVarF", fleet);
    IntUnaryOperator first = age -> sam.ages.first() + states.keys().indexOf(states.at(age));
    if (!states
        .where(age -> states.at(age) >= 0 && given.at(first.applyAsInt(age)) < 0)
        .isEmpty()) {
      sam.lacks("keyVarF", "a state of F has no key, and takes the sd of key 0 here");
    }
    Keys sds =
        Keys.of(
            sam.ages,
            age -> states.at(age) < 0 ? NONE : Math.max(0, given.at(first.applyAsInt(age))));
    return sam.parameters.groups(
        "logSdLogFsta", sds, age -> first.applyAsInt(age) == age, prefix + "sd", Math::exp);
  }

  private void addSeparable(List<Integer> firstAges, String prefix) {
    if (SamStock.estimatesStart(sam)) {
      sam.lacks("initState", "the separable AR(1) starts freely here");
    }
    int last = firstAges.size() - 1;
    for (int k = 0; k < last; k++) {
      sam.parameters.add(
          "sepFalpha",
          k,
          prefix + "selectivityIntercept[" + firstAges.get(k) + "]",
          value -> value);
    }
    sam.parameters.add("sepFalpha", last, prefix + "levelIntercept", value -> -value);
    List<String> series = List.of("selectivity", "level");
    for (int k = last > 0 ? 0 : 1; k < series.size(); k++) {
      sam.parameters.add("sepFlogitRho", k, prefix + series.get(k) + "Phi", Math::tanh);
      sam.parameters.add("sepFlogSd", k, prefix + series.get(k) + "Sd");
    }
  }
}
