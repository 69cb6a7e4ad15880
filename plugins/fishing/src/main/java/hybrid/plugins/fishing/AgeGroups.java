package hybrid.plugins.fishing;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Model;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The fished ages, in groups that share one F. A group goes by its first age. */
final class AgeGroups {
  static final String MEANING =
      "Ages that share one F or selectivity. Ages left out are not fished.";
  static final String EACH = MEANING + " By default each age has its own.";
  static final String STATES =
      "In place of ages: a list of age ranges for each F, so that ages that are not neighbours can"
          + " share one. The groups are counted in this order.";
  static final String STATES_EXAMPLE = "[[2], [3], [4], [5, \"9+\"], [\"6-8\"]]";
  static final double START_LOG_F = Math.log(0.2);

  private final List<Integer> firstAges = new ArrayList<>();
  private final Map<Integer, Integer> groupOfAge = new HashMap<>();

  /** Groups the ages by ranges. */
  AgeGroups(Grouping grouping, StockData data, Model model) {
    this(grouping, null, data, model);
  }

  /** Groups the ages by the lists in {@code states}, in their order, or else by ranges. */
  AgeGroups(
      @Nullable Grouping grouping,
      @Nullable List<List<Range>> states,
      StockData data,
      Model model) {
    if (states == null) {
      addRanges(grouping == null ? Grouping.each() : grouping, data.ages());
    } else {
      if (grouping != null) {
        model.warn(
            "\"states\" takes the place of \"ages\", which is not used. Set \"ages\": null.");
      }
      states.forEach(state -> addState(state, data.ages(), model));
    }
    if (firstAges.isEmpty()) {
      throw model.refuse(
          states == null ? "ages" : "states",
          "none of the model's ages, "
              + data.ages()
              + ", is fished. Give ranges that hold some of them.");
    }
    if (groupOfAge.size() < data.ages().size()) {
      model.note(
          "ages "
              + Span.describe(data.ages().toList().stream().filter(age -> !fishes(age)).toList())
              + " are not fished, and their catch is not fitted");
    }
  }

  private void addRanges(Grouping grouping, Span ages) {
    List<Integer> fished = ages.toList().stream().filter(grouping::covers).toList();
    AtomicInteger count = new AtomicInteger();
    IntFunction<Integer> group = grouping.share(fished, label -> count.getAndIncrement());
    for (int age : fished) {
      groupOfAge.put(age, group.apply(age));
      if (group.apply(age) == firstAges.size()) {
        firstAges.add(age);
      }
    }
  }

  private void addState(List<Range> state, Span ages, Model model) {
    List<Integer> held =
        ages.toList().stream()
            .filter(age -> state.stream().anyMatch(range -> range.contains(age)))
            .toList();
    if (held.isEmpty()) {
      model.note("the state " + state + " holds none of the model's ages and is dropped");
      return;
    }
    for (int age : held) {
      if (groupOfAge.put(age, firstAges.size()) != null) {
        throw model.refuse(
            "states", "age " + age + " is in two states. Put each age in one list only.");
      }
    }
    firstAges.add(held.get(0));
  }

  List<Integer> firstAges() {
    return firstAges;
  }

  boolean fishes(int age) {
    return groupOfAge.containsKey(age);
  }

  /** Returns the number of an age's group, from 0. */
  int of(int age) {
    return requireNonNull(groupOfAge.get(age), "this age is not fished");
  }

  /** Gives each age its group's value. */
  AtAge spread(List<Expr> byGroup) {
    return age -> byGroup.get(of(age));
  }
}
