package hybrid.plugins.variation;

import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Variation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Random deviations from a mean, one for each group of ages, that a subclass gives a distribution.
 */
abstract class Deviations implements Variation {
  static final String AGES = "Ages that share one deviation. Ages left out do not vary.";
  static final String SD_AGES =
      "The ages that share an sd. A group of \"ages\" belongs where its first age does.";
  static final String BIAS =
      "Whether the deviations' mean is minus half their variance, so that a rate on the log scale"
          + " keeps its mean and not its median.";

  enum Over {
    YEARS,
    AGES
  }

  record Settings(
      @Setting(
              value =
                  "\"years\" gives each group of ages a series over the years. \"ages\" gives one"
                      + " series over the groups, which holds in all years.",
              byDefault = "years")
          Over over,
      @Setting(value = AGES, byDefault = "each", example = "[\"2-4\", \"5+\"]") Grouping ages,
      @Setting(value = SD_AGES, byDefault = "all", example = "[\"2-3\", \"4+\"]") Grouping sdAges,
      @Setting(value = BIAS, byDefault = "false") boolean biasCorrection) {}

  /** A deviation that is declared, and the sd of its group. */
  record Deviation(Expr value, Expr sd) {}

  /** The deviations next to one: a year before, a group younger, and both. */
  record Neighbours(
      @Nullable Deviation earlier, @Nullable Deviation younger, @Nullable Deviation both) {}

  final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final List<List<Integer>> groups = new ArrayList<>();
  private final List<Expr> sds = new ArrayList<>();
  private List<Deviation> previous = List.of();

  Deviations(Settings settings, Model model, Parameters parameters) {
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
  }

  /** Declares the parameters other than the sds, once the number of groups is known. */
  void declare(int groupCount) {}

  /** Returns the distribution of the mean plus a deviation. */
  abstract Distribution next(Expr mean, Expr sd, Neighbours neighbours);

  @Override
  public final AtAge vary(int year, List<Integer> ages, AtAge mean) {
    if (groups.isEmpty()) {
      group(ages);
    }
    boolean yearly = settings.over() == Over.YEARS;
    Map<Integer, Expr> varied = new HashMap<>();
    if (yearly || previous.isEmpty()) {
      List<Deviation> current = new ArrayList<>();
      for (List<Integer> group : groups) {
        int i = current.size();
        int age = group.get(0);
        // Where a cell has a state of its own, the state is the varied value. A mean that depends
        // on
        // earlier values, as in a cohort, then links only neighbours, and the Hessian stays sparse.
        boolean own = yearly && group.size() == 1;
        Expr origin = own ? mean.at(age) : Expr.of(0);
        Key key = Key.of(own ? "value" : "deviation");
        key = groups.size() > 1 ? key.atAge(age) : key;
        Neighbours neighbours =
            new Neighbours(at(previous, i), at(current, i - 1), at(previous, i - 1));
        Expr state =
            model.state(yearly ? key.inYear(year) : key, next(origin, sds.get(i), neighbours));
        current.add(new Deviation(state.minus(origin), sds.get(i)));
        if (own) {
          varied.put(age, state);
        }
      }
      previous = current;
    }
    for (int i = 0; i < groups.size(); i++) {
      Expr deviation = previous.get(i).value();
      groups
          .get(i)
          .forEach(each -> varied.computeIfAbsent(each, age -> mean.at(age).plus(deviation)));
    }
    return age -> varied.containsKey(age) ? varied.get(age) : mean.at(age);
  }

  /** Returns an age's deviation in the last year that is declared. */
  final Expr latest(int age) {
    return IntStream.range(0, previous.size())
        .filter(i -> groups.get(i).contains(age))
        .mapToObj(i -> previous.get(i).value())
        .findFirst()
        .orElse(Expr.of(0));
  }

  private void group(List<Integer> ages) {
    List<Integer> covered = VariedAges.of(settings.ages(), ages, "ages", model);
    IntFunction<List<Integer>> members =
        settings
            .ages()
            .share(
                covered,
                label -> {
                  List<Integer> group = new ArrayList<>();
                  groups.add(group);
                  return group;
                });
    covered.forEach(age -> members.apply(age).add(age));
    if (settings.over() == Over.AGES && groups.size() < 2) {
      throw model.refuse(
          "over",
          "a series over ages needs at least two groups of ages, and there is one. Use \"years\","
              + " or split \"ages\".");
    }
    List<Integer> firstAges = groups.stream().map(group -> group.get(0)).toList();
    IntFunction<Expr> sd = parameters.positive("sd", settings.sdAges(), firstAges, 0.3);
    firstAges.forEach(age -> sds.add(sd.apply(age)));
    declare(groups.size());
  }

  private static @Nullable Deviation at(List<Deviation> row, int index) {
    return index >= 0 && index < row.size() ? row.get(index) : null;
  }
}
