package hybrid.plugins.fishing;

import hybrid.api.data.Fleet;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** Free selectivity at age, constant within blocks. */
@Extension
@Option(
    type = "separable",
    summary = "F is an age effect times a year effect, with a smooth age effect per block.",
    equation =
        """
        F[a,y] = s[a,block] f[y]

        The selectivity s is 1 at `referenceAge`, and each period of `blocks` has its own. From
        that age outwards, log s is a random walk over the groups of `ages`. Its steps have the
        standard deviation `selectivitySd`, a parameter that is small if the pattern is smooth.

        The year's level of fishing is f. Its log is a random walk with a diffuse start, and the
        steps have the standard deviation `sd`, a parameter.\
        """)
final class Separable extends SelectiveFishing {
  record Settings(
      @Setting(
              value = AgeGroups.MEANING,
              byDefault = "each",
              example = "[\"2\", \"3\", \"4\", \"5+\"]")
          Grouping ages,
      @Setting(value = Blocks.MEANING, byDefault = "all", example = "[\"1985-2015\", \"2016+\"]")
          Grouping blocks,
      @Setting(
              value = "The age whose group has selectivity 1. Without it, the oldest fished age.",
              example = "5")
          @Nullable Integer referenceAge) {}

  private final IntFunction<List<Expr>> patterns;

  @Inject
  Separable(Settings settings, Model model, Parameters parameters, StockData data, Fleet fleet) {
    super(settings.ages(), model, parameters, data);
    List<Integer> ages = groups.firstAges();
    Integer age = settings.referenceAge();
    if (age != null && !groups.fishes(age)) {
      throw model.refuse(
          "referenceAge",
          "age "
              + age
              + " is not a fished age of the model. Choose one, such as "
              + ages.get(ages.size() - 1)
              + ".");
    }
    int reference = age == null ? ages.size() - 1 : groups.of(age);
    Expr sd = ages.size() > 1 ? parameters.positive("selectivitySd", 0.7) : Expr.of(1);
    patterns =
        Blocks.of(
            settings.blocks(),
            fleet,
            data,
            block -> {
              List<Expr> pattern = new ArrayList<>(Collections.nCopies(ages.size(), Expr.of(0)));
              // The walk runs outwards from the reference group, in both directions.
              for (int step : List.of(-1, 1)) {
                for (int group = reference + step;
                    group >= 0 && group < ages.size();
                    group += step) {
                  pattern.set(
                      group,
                      model.state(
                          Key.of("logSelectivity").in(block).atAge(ages.get(group)),
                          Normal.of(pattern.get(group - step), sd)));
                }
              }
              return pattern;
            });
  }

  @Override
  List<Expr> logSelectivity(int year) {
    return patterns.apply(year);
  }
}
