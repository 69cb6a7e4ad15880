package hybrid.plugins.fishing;

import hybrid.api.data.StockData;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Range;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Fishing;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** F whose level and whose pattern over the ages each return to a mean. */
@Extension
@Option(
    type = "separable-ar1",
    summary =
        "Log F is a level plus a selectivity at each age, and each is an AR(1) over the years.",
    equation =
        """
        log F[k,y] = v[y] + u[k,y]
        v[y] ~ Normal(levelIntercept + levelPhi v[y-1], levelSd)
        u[k,y] ~ Normal(selectivityIntercept[k] + selectivityPhi u[k,y-1], selectivitySd)

        Here k numbers the groups of `ages`. The level v is the year's mean of log F over the
        groups, and the log selectivity u is a group's difference from it. The u of a year sum
        to 0, so that of the last group follows from the others. The first year is diffuse.

        The six named terms are parameters. `levelPhi` and `selectivityPhi` are the correlations
        of successive years, and `levelSd` and `selectivitySd` are the standard deviations of
        each year's new deviation. `levelIntercept` and `selectivityIntercept` set the long-run
        means, each of which is the intercept divided by 1 minus the correlation.\
        """)
final class SeparableAr1 implements Fishing {
  record Settings(
      @Setting(value = AgeGroups.EACH, example = "[2, 3, 4, 5, \"6+\"]") @Nullable Grouping ages,
      @Setting(value = AgeGroups.STATES, example = AgeGroups.STATES_EXAMPLE)
          @Nullable List<List<Range>> states) {}

  private static final double START_PHI = 0.8;

  /** One series with a diffuse start. */
  private final class Series {
    private final Key key;
    private final Expr intercept;
    private final Expr phi;
    private final Expr sd;
    private @Nullable Expr last;

    Series(Key key, Expr intercept, Expr phi, Expr sd) {
      this.key = key;
      this.intercept = intercept;
      this.phi = phi;
      this.sd = sd;
    }

    Expr next(int year, double start) {
      last =
          model.state(
              key.inYear(year),
              last == null ? Diffuse.flat() : Normal.of(intercept.plus(phi.times(last)), sd),
              start);
      return last;
    }
  }

  private final Model model;
  private final AgeGroups groups;
  private final Series level;
  private final List<Series> selectivities = new ArrayList<>();

  @Inject
  SeparableAr1(Settings settings, Model model, Parameters parameters, StockData data) {
    this.model = model;
    groups = new AgeGroups(settings.ages(), settings.states(), data, model);
    level =
        new Series(
            Key.of("logF"),
            parameters.real("levelIntercept", (1 - START_PHI) * AgeGroups.START_LOG_F),
            parameters.correlation("levelPhi", START_PHI),
            parameters.positive("levelSd", 0.25));
    List<Integer> ages = groups.firstAges();
    if (ages.size() > 1) {
      Expr phi = parameters.correlation("selectivityPhi", START_PHI);
      Expr sd = parameters.positive("selectivitySd", 0.25);
      for (int age : ages.subList(0, ages.size() - 1)) {
        selectivities.add(
            new Series(
                Key.of("logSelectivity").atAge(age),
                parameters.real(Key.of("selectivityIntercept").atAge(age), 0),
                phi,
                sd));
      }
    }
  }

  @Override
  public AtAge logF(int year, StockHistory past) {
    Expr mean = level.next(year, AgeGroups.START_LOG_F);
    List<Expr> pattern = new ArrayList<>();
    selectivities.forEach(series -> pattern.add(series.next(year, 0)));
    pattern.add(Expr.sum(pattern).negated());
    return groups.spread(pattern.stream().map(mean::plus).toList());
  }

  @Override
  public boolean fishes(int age) {
    return groups.fishes(age);
  }
}
