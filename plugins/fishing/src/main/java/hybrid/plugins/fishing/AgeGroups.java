package hybrid.plugins.fishing;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Model;
import hybrid.api.settings.Grouping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/** The fished ages, in groups that share one F. A group goes by its first age. */
final class AgeGroups {
  static final String MEANING =
      "Ages that share one F or selectivity. Ages left out are not fished.";
  static final double START_LOG_F = Math.log(0.2);

  private final List<Integer> firstAges = new ArrayList<>();
  private final Map<Integer, Integer> groupOfAge = new HashMap<>();

  AgeGroups(Grouping grouping, StockData data, Model model) {
    List<Integer> fished = data.ages().toList().stream().filter(grouping::covers).toList();
    if (fished.isEmpty()) {
      throw model.refuse(
          "ages",
          "none of the model's ages, "
              + data.ages()
              + ", is fished. Give ranges that hold some of them.");
    }
    AtomicInteger count = new AtomicInteger();
    IntFunction<Integer> group = grouping.share(fished, label -> count.getAndIncrement());
    for (int age : fished) {
      groupOfAge.put(age, group.apply(age));
      if (group.apply(age) == firstAges.size()) {
        firstAges.add(age);
      }
    }
    if (fished.size() < data.ages().size()) {
      model.note(
          "ages "
              + Span.describe(data.ages().toList().stream().filter(age -> !fishes(age)).toList())
              + " are not fished, and their catch is not fitted");
    }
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
